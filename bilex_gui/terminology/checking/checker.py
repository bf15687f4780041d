"""Finds where a text departs from the dictionary's entries."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.terminology import Finding, FindingKind
from bilex_gui.runtime.arrays import Flags, Ints, among
from bilex_gui.runtime.progress import Advance
from bilex_gui.terminology.checking.forbidden import Suspects, meant, suspects_of
from bilex_gui.terminology.checking.glossary import Glossary, Sighting, Term
from bilex_gui.terminology.checking.wordings import Wordings
from bilex_gui.terminology.equivalents import Rendering, Use, renderings
from bilex_gui.terminology.facings import SURE, Facing
from bilex_gui.terminology.lookup import as_cited
from bilex_gui.terminology.matching import first_in_segment, spread_evenly
from bilex_gui.terminology.side_text import SideText
from bilex_gui.terminology.texts import Texts
from bilex_gui.text.folding import keys_of

MOST_LINES = 300

_SEGMENTS_ALIGNED_AT_ONCE = 3000
# Of the corpora, about so many segments are aligned in all, and within bounds for each headword.
_SEGMENTS_READ, _FEWEST_READ, _MOST_READ = 50_000, 25, 300
_LEAST_SHARE = 0.03
_LEAST_CERTAINTY = 0.6
_MOST_SEGMENTS_FOR_A_SINGLE_USE = 10
_LEAST_CERTAINTY_OF_A_SINGLE_USE = 0.75
_LEAST_CERTAINTY_TO_NAME = 0.5


class _Question(NamedTuple):
    """What the aligner must settle about a headword in one of its spellings."""

    term: Term
    sighting: Sighting
    segments: Ints
    """The aligned segments that hold it."""
    unexplained: Ints
    """Those of them with no accepted translation."""
    suspects: dict[str, Suspects]
    sample: Ints
    """The occurrences to be aligned."""


@dataclass
class _Evidence:
    segments: int = 0
    uses: list[Use] = field(default_factory=list)
    is_rebuilt: bool = False
    """Whether the translation changes the part of speech, which is seldom a fault."""


class Checker:
    """Finds the corpora's habits or, with `each_segment`, a translation's every lapse."""

    def __init__(
        self, texts: Texts, glossary: Glossary, rejected: Collection[Pair], *, each_segment: bool
    ) -> None:
        self._texts, self._glossary, self._each_segment = texts, glossary, each_segment
        self._source, self._target = texts.sides
        self._wordings = Wordings(self._target)
        self._rejected = {keys_of(*pair, texts.index.languages) for pair in rejected}
        fair_share = _SEGMENTS_READ // max(len(glossary.found), 1)
        self._most_read = min(max(fair_share, _FEWEST_READ), _MOST_READ)
        self._found: dict[tuple[FindingKind, str, str], _Evidence] = defaultdict(_Evidence)

    def findings(self, advance: Advance) -> list[Finding]:
        waiting: list[_Question] = []
        for number, (term, sightings) in enumerate(self._glossary.found):
            advance(number / len(self._glossary.found))
            waiting += self._questions(term, sightings)
            if sum(len(one.sample) for one in waiting) >= _SEGMENTS_ALIGNED_AT_ONCE:
                self._settle(waiting)
                waiting = []
        self._settle(waiting)
        accepted = {term.headword: tuple(term.accepted) for term, _ in self._glossary.found}
        return [
            Finding(
                kind,
                source,
                target,
                evidence.segments,
                accepted[source],
                self._texts.lines(Side.SOURCE, evidence.uses, in_order=self._each_segment),
            )
            for (kind, source, target), evidence in sorted(self._found.items(), key=_gravest_first)
        ]

    def _note(self, kind: FindingKind, pair: Pair, uses: Sequence[Use], segments: int) -> None:
        evidence = self._found[kind, *pair]
        evidence.segments += segments
        evidence.uses += uses

    def _questions(self, term: Term, sightings: Sequence[Sighting]) -> Iterator[_Question]:
        held = {
            text: np.logical_or.reduce([self._wordings.segments_near(one) for one in forms])
            for text, forms in term.accepted.items()
        }
        alone = [self._glossary.standing_alone(term, one.matches.places) for one in sightings]
        if not self._each_segment:  # one translation need not use all that an entry offers
            self._note_unattested(term, sightings, alone, held)
        for sighting, everywhere in zip(sightings, alone, strict=True):
            places = self._texts.aligned(Side.SOURCE, everywhere)
            segments = unexplained = self._segments_of(places)
            for holds in (*held.values(), *map(self._wordings.segments_near, term.tolerated)):
                unexplained = unexplained[~holds[unexplained]]
            suspects = {
                text: suspects_of(self._target, self._wordings, term, text, segments)
                for text in term.forbidden
            }
            groups: list[Ints] = [np.array(sorted(one), np.int64) for one in suspects.values()]
            if held and not term.is_repeat:
                groups.append(unexplained)
            if not self._each_segment:
                groups = [one[self._texts.sample(one, self._most_read)] for one in groups]
            read = np.unique(np.concatenate([segments[:0], *groups]))
            if len(read):
                sample = places[among(self._source.segment_of[places[:, 0]], read)]
                yield _Question(term, sighting, segments, unexplained, suspects, sample)

    def _segments_of(self, places: Ints) -> Ints:
        return self._source.segment_of[first_in_segment(self._source, places)[:, 0]]

    def _note_unattested(
        self,
        term: Term,
        sightings: Sequence[Sighting],
        alone: Sequence[Ints],
        held: dict[str, Flags],
    ) -> None:
        is_aligned = self._texts.index.is_aligned
        everywhere = np.concatenate([self._segments_of(one.matches.places) for one in sightings])
        is_unaligned = not is_aligned[everywhere].all()
        for text, holds in held.items():
            if holds[everywhere].any() or (is_unaligned and holds[~is_aligned].any()):
                continue
            for places in filter(len, alone):
                uses = self._texts.untranslated(Side.SOURCE, spread_evenly(places, MOST_LINES))
                pair = Pair(term.headword, text)
                self._note(FindingKind.UNATTESTED, pair, uses, len(self._segments_of(places)))

    def _settle(self, questions: Sequence[_Question]) -> None:
        answers = self._texts.facings(Side.SOURCE, [one.sample for one in questions])
        for question, facings in zip(questions, answers, strict=True):
            read = np.array([one.segment for one in facings])
            is_unexplained = among(read, question.unexplained).tolist()
            reported = self._note_forbidden(question, facings, is_unexplained)
            others = {
                one.segment: one
                for one, is_open in zip(facings[::-1], is_unexplained[::-1], strict=True)
                if is_open and one.segment not in reported
            }
            if others and question.term.accepted and not question.term.is_repeat:
                self._note_others(question, list(others.values())[::-1], reported)

    def _note_forbidden(
        self, question: _Question, facings: Sequence[Facing], is_unexplained: Sequence[bool]
    ) -> set[int]:
        """Note the uses of forbidden translations, and return the segments so settled."""
        settled, read = set[int](), {one.segment for one in facings}
        for text, suspects in question.suspects.items():
            uses = [
                Use(facing.segment, facing.own, row, 1)
                for facing, is_open in zip(facings, is_unexplained, strict=True)
                for row in meant(facing, suspects.get(facing.segment, ()), has_accepted=not is_open)
            ]
            if segments := {use.segment for use in uses}:
                count = round(len(suspects) * len(segments) / len(read & suspects.keys()))
                self._note(
                    FindingKind.FORBIDDEN_USED, Pair(question.term.headword, text), uses, count
                )
                settled |= segments | (suspects.keys() - read)
        return settled

    def _note_others(
        self, question: _Question, facings: Sequence[Facing], reported: Collection[int]
    ) -> None:
        texts, headword = self._texts, question.term.headword
        read = np.array([one.segment for one in facings])
        unexplained = question.unexplained[~np.isin(question.unexplained, list(reported))]
        manner, left = None, {one.segment: one for one in facings}
        for rendering in renderings(self._target, facings):
            if not self._is_sure(rendering, len(question.segments)):
                continue
            count = texts.count(Side.SOURCE, rendering, unexplained, read)
            if not self._each_segment and count < _LEAST_SHARE * len(question.segments):
                continue
            manner = manner or as_cited(texts, Side.SOURCE, *question.sighting)[1]
            wording = texts.citers[Side.TARGET].cite([one.other for one in rendering.uses], manner)
            if (
                self._each_segment
                or keys_of(headword, wording, texts.index.languages) not in self._rejected
            ):
                kind, is_rebuilt = FindingKind.OTHER_TRANSLATION, not self._keeps_class(rendering)
                self._note(kind, Pair(headword, wording), rendering.uses, count)
                self._found[kind, headword, wording].is_rebuilt = is_rebuilt
            for use in rendering.uses:
                del left[use.segment]
        if self._each_segment and left:
            uses = [Use(one.segment, one.own, [], 0) for one in left.values()]
            self._note(FindingKind.OTHER_TRANSLATION, Pair(headword, ""), uses, len(uses))

    def _is_sure(self, rendering: Rendering, segments: int) -> bool:
        """Tell whether a wording is no wrong link and, in the corpora, a habit."""
        if self._each_segment:  # the lapse is reported anyway, but with no wording
            return len(rendering.uses) > 1 or rendering.certainty >= _LEAST_CERTAINTY_TO_NAME
        if not self._keeps_class(rendering):
            return False
        if len(rendering.uses) > 1:
            is_enough = len(rendering.uses) > 2 or rendering.certainty >= SURE
            return is_enough and rendering.certainty >= _LEAST_CERTAINTY
        is_rare = segments <= _MOST_SEGMENTS_FOR_A_SINGLE_USE
        return is_rare and rendering.certainty >= _LEAST_CERTAINTY_OF_A_SINGLE_USE

    def _keeps_class(self, rendering: Rendering) -> bool:
        """A sentence that was rebuilt (the debate: wird diskutiert) has nothing for the entry."""
        source, target = self._source, self._target
        if not (source.is_tagged and target.is_tagged):
            return True
        kept = 0
        for use in rendering.uses:
            own, other = source.spellings[use.own], target.spellings[use.other]
            kept += _word_class(source, own) == _word_class(target, other)
        return 2 * kept > len(rendering.uses)


def _gravest_first(found: tuple[tuple[FindingKind, str, str], _Evidence]) -> tuple[int, ...]:
    (kind, _, target), evidence = found
    return list(FindingKind).index(kind), not target, evidence.is_rebuilt, -evidence.segments


def _word_class(text: SideText, spellings: Ints) -> str:
    """Adjectives and adverbs are one class, as many languages do not tell them apart."""
    if text.is_verb[spellings].any():
        return "verb"
    return "noun" if text.is_noun[spellings].any() else "other"
