"""Finds which of a run's candidates, and of the accepted pairs, a segment holds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import TokenizedText, attested_words, pair_occurrences
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.extract.relation_rules import PlacedPair, TermPlaces
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import relations
from bilex_gui.text.signatures import lengthened, signatures_of

TermId = tuple[int, int]
"""A term's signature and length. It is a plain tuple, as each key press makes thousands."""
PairId = tuple[TermId, TermId]


class KnownPair(NamedTuple):
    pair: Pair
    status: Status
    segments: int
    is_fragment: bool
    confidence: float


class CandidateIndex:
    """A run's candidates by their signatures. It is slow to load, and never changes."""

    def __init__(self, index: CorpusIndex, decided: RunDecisions | None) -> None:
        self.index, self.decided = index, decided
        self.run = run = decided.run if decided else None
        self._term_ids: dict[tuple[Side, str], TermId | None] = {}
        self._records = np.zeros(0, relations.SIGNATURE_TYPE)
        if run:
            with index.store.reading() as db:
                self._records = relations.signatures_of(db, run.id)
        self._sources = np.ascontiguousarray(self._records["source"])
        self.longest = [
            int(self._records[f"{side}_length"].max(initial=0)) for side in Pair._fields
        ]

    def term_id(self, side: Side, text: str) -> TermId | None:
        """Return the id of a word or phrase, or None if the corpora lack one of its words."""
        if (side, text) not in self._term_ids:
            words = self.index.words(side)
            found = words.signatures[attested_words(self.index, side, text), None]
            self._term_ids[side, text] = (
                (int(signatures_of(found)[0]), len(found)) if len(found) else None
            )
        return self._term_ids[side, text]

    def candidates_of(self, sources: Iterable[TermId]) -> dict[PairId, tuple[int, int]]:
        """Map each candidate of these headwords to its headword's number and its rank."""
        wanted = np.fromiter((signature for signature, _ in sources), np.int64)
        firsts, ends = (
            np.searchsorted(self._sources, wanted, edge).tolist() for edge in ("left", "right")
        )
        rows = [row for first, end in zip(firsts, ends, strict=True) for row in range(first, end)]
        records = self._records[rows].tolist()
        return {
            ((source, source_length), (target, target_length)): (number, rank)
            for source, target, source_length, target_length, number, rank in records
        }

    def headwords_led_by(self, target: TermId) -> list[int]:
        """Return the headwords whose first candidate this is, the most useful first."""
        records = self._records[self._records["target"] == target[0]]
        return sorted(records["headword"][records["rank"] == 1].tolist())

    def candidates_with(self, target: TermId) -> list[PairId]:
        sources = self._records[self._records["target"] == target[0]][["source", "source_length"]]
        return [(source, target) for source in sources.tolist()]


class KnownPairs:
    """A run's candidates, and the pairs that are accepted at one moment."""

    def __init__(self, run_index: CandidateIndex, accepted: Iterable[Pair]) -> None:
        self._run_index, self._index = run_index, run_index.index
        self._accepted: dict[TermId, dict[TermId, Pair]] = defaultdict(dict)
        self._longest = list(run_index.longest)
        for pair in with_pauses(accepted):
            source, target = map(run_index.term_id, Side, pair)
            if source and target:
                self._accepted[source][target] = pair
                self._longest = [max(self._longest[0], source[1]), max(self._longest[1], target[1])]

    def pairs_in(self, texts: Sequence[TokenizedText]) -> Iterator[tuple[PairId, PlacedPair]]:
        sources, targets = (self._starts(side, texts[side]) for side in Side)
        accepted = {(one, other) for one in sources for other in self._accepted.get(one, ())}
        for source, target in accepted.union(self._run_index.candidates_of(sources)):
            if target in targets:
                places = (
                    TermPlaces(sources[source], source[1]),
                    TermPlaces(targets[target], target[1]),
                )
                yield (source, target), places

    def sharing_a_side(self, source: TermId, target: TermId) -> list[PairId]:
        accepted = [(one, other) for one, others in self._accepted.items() for other in others]
        candidates = (
            *self._run_index.candidates_of([source]),
            *self._run_index.candidates_with(target),
        )
        known = {*accepted, *candidates}
        return [(one, other) for one, other in known if (one == source) != (other == target)]

    def describe(self, wanted: Sequence[PairId]) -> dict[PairId, KnownPair]:
        """Return the text and figures of those wanted pairs that are accepted or still open."""
        known = self._open_candidates(wanted)
        for source, target in wanted:
            if pair := self._accepted.get(source, {}).get(target):
                _, segments = pair_occurrences(self._index, pair)
                known[source, target] = KnownPair(pair, Status.ACCEPTED, len(segments), False, 1)
        return known

    def _open_candidates(self, wanted: Sequence[PairId]) -> dict[PairId, KnownPair]:
        if (decided := self._run_index.decided) is None:
            return {}
        candidates = self._run_index.candidates_of({source for source, _ in wanted})
        places = {one: candidates[one] for one in wanted if one in candidates}
        numbers = list({number for number, _ in places.values()})
        by_number = dict(zip(numbers, decided.headwords(numbers), strict=True))
        known = {}
        for pair_id, (number, rank) in places.items():
            headword = by_number[number]
            translation = headword.candidates[rank - 1]
            if translation.status is Status.OPEN:
                pair = Pair(headword.text, translation.text)
                known[pair_id] = KnownPair(
                    pair,
                    Status.OPEN,
                    translation.segments or 0,
                    headword.is_fragment,
                    min(translation.score or 0, 1),
                )
        return known

    def _starts(self, side: Side, tokenized: TokenizedText) -> dict[TermId, list[int]]:
        """Map each sequence of words in a text to the tokens at which it starts."""
        signatures = of_words = self._index.words(side).signatures[tokenized.words]
        starts: dict[TermId, list[int]] = {}
        for length in range(1, min(self._longest[side], len(of_words)) + 1):
            for start, signature in enumerate(signatures.tolist()):
                starts.setdefault((signature, length), []).append(start)
            signatures = lengthened(signatures[:-1], of_words[length:])
        return starts
