"""Finds which of a run's candidates, and of the accepted pairs, a segment holds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import Sentence, pair_occurrences
from bilex_gui.extract.relation_rules import TermPlaces
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.runs import Run
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import headwords as review
from bilex_gui.store import relations
from bilex_gui.text.signatures import lengthened, signatures_of

Term = tuple[int, int]
"""A signature and a length. Not a named tuple, as thousands are made at each key press."""
Terms = tuple[Term, Term]


class KnownPair(NamedTuple):
    pair: Pair
    status: Status
    segments: int
    is_fragment: bool
    confidence: float


class CandidateIndex:
    """A run's candidates by their signatures. It is slow to load, and never changes."""

    def __init__(self, index: CorpusIndex, run: Run | None) -> None:
        self.index, self.run = index, run
        self._typed: dict[tuple[Side, str], Term | None] = {}
        self._records = np.zeros(0, relations.SIGNATURE_TYPE)
        if run:
            with index.store.reading() as db:
                self._records = relations.signatures_of(db, run.id)
        self._sources = np.ascontiguousarray(self._records["source"])
        self.longest = [
            int(self._records[f"{side}_length"].max(initial=0)) for side in Pair._fields
        ]

    def term(self, side: Side, text: str) -> Term | None:
        """None for a text whose words the corpora lack."""
        if (side, text) not in self._typed:
            words = self.index.words(side)
            found = words.signatures[words.find(text), None]
            self._typed[side, text] = (
                (int(signatures_of(found)[0]), len(found)) if len(found) else None
            )
        return self._typed[side, text]

    def candidates_of(self, sources: Iterable[Term]) -> dict[Terms, tuple[int, int]]:
        """Each with its headword's number, and its rank."""
        wanted = np.fromiter((signature for signature, _ in sources), np.int64)
        firsts, ends = (
            np.searchsorted(self._sources, wanted, edge).tolist() for edge in ("left", "right")
        )
        rows = [row for first, end in zip(firsts, ends, strict=True) for row in range(first, end)]
        return {
            ((source, source_length), (target, target_length)): (number, rank)
            for source, target, source_length, target_length, number, rank in self._records[
                rows
            ].tolist()
        }

    def candidates_with(self, target: Term) -> list[Terms]:
        records = self._records[self._records["target"] == target[0]]
        return [
            ((source, length), target)
            for source, length in records[["source", "source_length"]].tolist()
        ]


class KnownPairs:
    """A run's candidates, and the pairs that are accepted at one moment."""

    def __init__(self, run_terms: CandidateIndex, accepted: Iterable[Pair]) -> None:
        self._run_terms, self._index = run_terms, run_terms.index
        self._accepted: dict[Term, dict[Term, Pair]] = defaultdict(dict)
        self._longest = list(run_terms.longest)
        for pair in with_pauses(accepted):
            source, target = map(run_terms.term, Side, pair)
            if source and target:
                self._accepted[source][target] = pair
                self._longest = [max(self._longest[0], source[1]), max(self._longest[1], target[1])]

    def held_by(self, sentences: Sequence[Sentence]) -> Iterator[tuple[Terms, list[TermPlaces]]]:
        sources, targets = (self._starts(side, sentences[side]) for side in Side)
        accepted = {(one, other) for one in sources for other in self._accepted.get(one, ())}
        for source, target in accepted.union(self._run_terms.candidates_of(sources)):
            if target in targets:
                yield (
                    (source, target),
                    [
                        TermPlaces(sources[source], source[1]),
                        TermPlaces(targets[target], target[1]),
                    ],
                )

    def sharing_a_side(self, source: Term, target: Term) -> list[Terms]:
        accepted = [(one, other) for one, others in self._accepted.items() for other in others]
        candidates = (
            *self._run_terms.candidates_of([source]),
            *self._run_terms.candidates_with(target),
        )
        return [
            terms
            for terms in {*accepted, *candidates}
            if (terms[0] == source) != (terms[1] == target)
        ]

    def described(self, wanted: Sequence[Terms]) -> dict[Terms, KnownPair]:
        """Those that are accepted or still open."""
        known = self._open_candidates(wanted)
        for source, target in wanted:
            if pair := self._accepted.get(source, {}).get(target):
                _, segments = pair_occurrences(self._index, pair)
                known[source, target] = KnownPair(pair, Status.ACCEPTED, len(segments), False, 1)
        return known

    def _open_candidates(self, wanted: Sequence[Terms]) -> dict[Terms, KnownPair]:
        if (run := self._run_terms.run) is None:
            return {}
        candidates = self._run_terms.candidates_of({source for source, _ in wanted})
        places = {one: candidates[one] for one in wanted if one in candidates}
        numbers = list({number for number, _ in places.values()})
        with self._index.store.reading() as db:
            headwords = dict(zip(numbers, review.headwords(db, run, numbers), strict=True))
        known = {}
        for terms, (number, rank) in places.items():
            headword, translation = headwords[number], headwords[number].translations[rank - 1]
            if translation.status is Status.OPEN:
                pair = Pair(headword.text, translation.text)
                known[terms] = KnownPair(
                    pair,
                    Status.OPEN,
                    translation.segments or 0,
                    headword.is_fragment,
                    min(translation.score or 0, 1),
                )
        return known

    def _starts(self, side: Side, sentence: Sentence) -> dict[Term, list[int]]:
        """Where each run of words of a sentence starts."""
        signatures = of_words = self._index.words(side).signatures[sentence.words]
        starts: dict[Term, list[int]] = {}
        for length in range(1, min(self._longest[side], len(of_words)) + 1):
            for start, signature in enumerate(signatures.tolist()):
                starts.setdefault((signature, length), []).append(start)
            signatures = lengthened(signatures[:-1], of_words[length:])
        return starts
