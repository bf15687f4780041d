"""Finds the terms of the two sides whose parts translate each other, and describes each match."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.composition.part_pairs import ScoredWords, share_of_best, with_rivals
from bilex_gui.extract.composition.parts import Parts, Reading
from bilex_gui.extract.field_terms.noun_phrases import NOUN
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.runtime.arrays import Ints, best_first, numbered, offsets_of, ranks_within
from bilex_gui.runtime.progress import Advance
from bilex_gui.runtime.worker_pauses import with_pauses

_MOST_TRANSLATIONS_OF_A_PART = 6
_LEAST_CHANCE_OF_A_PART = 0.02
_READINGS_PER_REPORT = 1000

_Translations = Mapping[int, list[tuple[int, float]]]


class Match(NamedTuple):
    source: Reading
    target: Reading
    translations: tuple[int, ...]
    """The target's parts, in the order of the source's."""
    chances: tuple[float, ...]


def find_matches(source: Parts, target: Parts, words: ScoredWords, advance: Advance) -> list[Match]:
    """Return the likeliest match for each pair of terms that has any, ordered by source."""
    translations = _translations(words)
    attested: dict[frozenset[int], list[Reading]] = defaultdict(list)
    together: dict[int, set[int]] = defaultdict(set)
    for reading in with_pauses(target.readings):
        attested[frozenset(reading.parts)].append(reading)
        for part in reading.parts:
            together[part].update(reading.parts)
    best: dict[tuple[int, int], Match] = {}
    for number, reading in enumerate(with_pauses(source.readings)):
        if number % _READINGS_PER_REPORT == 0:
            advance(number / len(source.readings))
        for parts, chances in _translated(reading.parts, translations, together):
            for other in attested.get(frozenset(parts), ()):
                rival = best.get((reading.row, other.row))
                if rival is None or math.prod(chances) > math.prod(rival.chances):
                    best[reading.row, other.row] = Match(reading, other, parts, chances)
    return list(best.values())


def features(source: Parts, target: Parts, matches: Sequence[Match]) -> FeatureTable:
    ones, others = rows_of(matches)
    products = np.array([math.prod(one.chances) for one in matches])
    table = FeatureTable(len(matches))
    # A part is doubtful if either of its words has a much likelier translation.
    sources, targets, chances = (
        np.array([value for one in matches for value in column(one)])
        for column in map(attrgetter, ("source.parts", "translations", "chances"))
    )
    shares = np.minimum(*(share_of_best(chances, words) for words in (sources, targets)))
    starts = offsets_of(np.array([len(one.chances) for one in matches]))[:-1]
    table.add(with_rivals("parts", products, (ones, others)))
    table.add(
        {
            "log parts": np.log(products),
            "weakest part": np.log([min(one.chances) for one in matches]),
            "most rivalled part": np.minimum.reduceat(shares, starts),
            "part count": np.array([len(one.chances) for one in matches]),
            "same head": np.array([one.translations[0] == one.target.parts[0] for one in matches]),
            "source split": np.array([one.source.is_split for one in matches]),
            "target split": np.array([one.target.is_split for one in matches]),
        }
    )
    table.add(_of_terms(source), prefix="source ", through=ones)
    table.add(_of_terms(target), prefix="target ", through=others)
    weights = products * np.log1p(target.inventory.frequencies[others])
    table.add(with_rivals("parts and frequency", weights, (ones, others)))
    return table


def rows_of(matches: Sequence[Match]) -> tuple[Ints, Ints]:
    """Return the matches' rows in the source's inventory, and in the target's."""
    rows = np.array([(one.source.row, one.target.row) for one in matches], np.int64).reshape(-1, 2)
    return rows[:, 0], rows[:, 1]


def _translations(words: ScoredWords) -> _Translations:
    order = best_first(words.pairs.sources, words.scores)
    is_kept = ranks_within(words.pairs.sources[order]) < _MOST_TRANSLATIONS_OF_A_PART
    order = order[is_kept & (words.scores[order] >= _LEAST_CHANCE_OF_A_PART)]
    found = defaultdict(list)
    columns = (column[order].tolist() for column in (*words.pairs, words.scores))
    for word, translation, chance in zip(*columns, strict=True):
        found[word].append((translation, chance))
    return found


def _translated(
    parts: tuple[int, ...], translations: _Translations, together: Mapping[int, set[int]]
) -> Iterator[tuple[tuple[int, ...], tuple[float, ...]]]:
    """Yield the ways to translate parts by words that meet in some term, with their chances."""
    if not parts:
        yield (), ()
        return
    for earlier, chances in _translated(parts[:-1], translations, together):
        for word, chance in translations.get(parts[-1], ()):
            if word not in earlier and together.get(word, set()).issuperset(earlier):
                yield (*earlier, word), (*chances, chance)


def _of_terms(side: Parts) -> Columns:
    """Features of how much each row of an inventory looks like a term in its own right."""
    inventory = side.inventory
    (starts, _), is_whole, roles = inventory.phrases
    rows, size = inventory.usual[inventory.rows], len(inventory.terms)
    counts = np.maximum(np.bincount(rows, minlength=size), 1)
    is_link = (inventory.words != NONE) & ~inventory.is_content
    # "Of" links the parts of a term, while "with" mostly just lies between two.
    _, link_of = numbered(inventory.words[np.arange(size), is_link.argmax(axis=1)])
    link_counts = np.bincount(link_of, is_link.any(axis=1))
    return {
        "frequency": np.log(counts),
        "whole": np.bincount(rows, is_whole, size) / counts,
        "well tagged": np.minimum(counts / inventory.frequencies, 1),
        "noun first": np.bincount(rows, roles[starts] == NOUN, size) / counts,
        "word": inventory.lengths == 1,
        "links": is_link.sum(axis=1),
        "usual link": np.where(
            is_link.any(axis=1), link_counts[link_of] / max(link_counts.max(), 1), 1
        ),
    }
