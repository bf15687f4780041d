"""Pairs the verses of two Bibles, which may join verses or number them differently."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bilex_gui.formats.bitext.lengths import LengthModel
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.pairs import Languages, Segment, Side
from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.languages.tags import name_of

_LEAST_VERSES_COMPARED = 4
_CLEARLY_BETTER = 0.7
_MISFIT_OF_STRANGERS = 0.35


class Verse(NamedTuple):
    first: int
    last: int
    """Greater than `first` where several verses were translated as one."""
    text: str


Chapters = dict[tuple[str, int], list[Verse]]
"""The verses, by book and chapter."""
_Group = tuple[list[Verse], list[Verse]]


def paired_verses(
    source: Chapters, target: Chapters, languages: Languages, log: ImportLog
) -> Iterator[Segment]:
    """Yield a segment for each verse, or for each range of verses that either side has joined."""
    chapters = {key: _groups(source.get(key, []), target.get(key, [])) for key in source | target}
    model = LengthModel(
        *_lengths([one for groups in chapters.values() for one in groups if all(one)])
    )
    for (book, chapter), groups in chapters.items():
        if not all(groups[-1]) and any(map(all, groups)):
            if _is_numbered_otherwise(groups, model):
                log.note(f"Left out {book} {chapter}, whose verses are numbered differently.")
                log.skipped["in chapters that are numbered differently"] += len(groups)
                continue
            if _ends_in_a_split_verse(groups, model):
                groups[-2:] = [_joined(*groups[-2:])]
                log.note(
                    f"Joined the last two verses of {book} {chapter}, which one text has as one."
                )
        for group in groups:
            if (numbers := _numbers(group[0])) == _numbers(group[1]):
                last = f"-{max(numbers)}" if len(numbers) > 1 else ""
                log.verses.append(f"{book} {chapter}:{min(numbers)}{last}")
                yield _segment(group)
            else:
                lacking = min(Side, key=lambda side: len(_numbers(group[side])))
                log.skipped[f"with no {name_of(languages[lacking])} text"] += 1


def _groups(source: list[Verse], target: list[Verse]) -> list[_Group]:
    """Gather the verses whose ranges overlap."""
    verses = [(verse, side) for side, own in enumerate((source, target)) for verse in own]
    groups: list[_Group] = []
    reached = -1
    for verse, side in sorted(verses, key=lambda one: one[0].first):
        if verse.first > reached:
            groups.append(([], []))
        groups[-1][side].append(verse)
        reached = max(reached, verse.last)
    return groups


def _is_numbered_otherwise(groups: list[_Group], model: LengthModel) -> bool:
    """Whether a chapter that is longer in one text has its further verses before its end.

    So it is where a psalm's title counts as a verse.
    """
    paired = [group for group in groups if all(group)]
    if len(paired) < _LEAST_VERSES_COMPARED:
        return False
    as_numbered = model.misfit(*_lengths(paired))
    ones, others = (lengths[lengths > 0][-len(paired) :] for lengths in _lengths(groups))
    from_the_end = model.misfit(ones, others)
    return as_numbered > _MISFIT_OF_STRANGERS or from_the_end < _CLEARLY_BETTER * as_numbered


def _ends_in_a_split_verse(groups: list[_Group], model: LengthModel) -> bool:
    """Whether one text's last verse is the other's last two, as at the end of 3 John."""
    apart, joined = (model.misfit(*_lengths([one])) for one in (groups[-2], _joined(*groups[-2:])))
    return all(groups[-2]) and apart > _MISFIT_OF_STRANGERS and joined < _CLEARLY_BETTER * apart


def _joined(one: _Group, other: _Group) -> _Group:
    first, last = min(_numbers(one[0] + one[1])), max(_numbers(other[0] + other[1]))
    source, target = _segment((one[0] + other[0], one[1] + other[1]))
    return [Verse(first, last, source)], [Verse(first, last, target)]


def _numbers(verses: list[Verse]) -> set[int]:
    return {number for verse in verses for number in range(verse.first, verse.last + 1)}


def _segment(group: _Group) -> Segment:
    return Segment(*(" ".join(verse.text for verse in verses) for verses in group))


def _lengths(groups: list[_Group]) -> tuple[Ints, Ints]:
    source, target = (
        np.array([sum(len(verse.text) for verse in group[side]) for group in groups], np.int64)
        for side in Side
    )
    return source, target
