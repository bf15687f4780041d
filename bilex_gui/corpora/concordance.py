"""Finds the segments that hold a headword, and marks it and its translation in them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.concordance_lines import ConcordanceLines, Hits, TokenStreams, sort_hits
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import TokenizedText, occurrences, read_segment
from bilex_gui.model.concordance import LineOrder, LineQuery, Passage
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.arrays import Ints, among
from bilex_gui.text.typed_terms import find_term


def segments_with(index: CorpusIndex, source: str, target: str | None) -> Iterator[Segment]:
    """Yield the segments with a term or pair; of unaligned text, the sentences with either term."""
    segments = occurrences(index, Side.SOURCE, source).segments
    if target is not None:
        targets = occurrences(index, Side.TARGET, target).segments
        apart = [some[~index.is_aligned[some]] for some in (segments, targets)]
        segments = np.sort(np.concatenate([segments[among(segments, targets)], *apart]))
    return (read_segment(index, segment) for segment in segments.tolist())


class SortedSegments(NamedTuple):
    """The slow part of a concordance, which does not depend on the headword's other candidates."""

    terms: list[list[int]]
    aligned: int
    translated: int
    together: Ints
    apart: list[Ints]


def sorted_segments(
    index: CorpusIndex, query: LineQuery, tokens_of: TokenStreams
) -> SortedSegments:
    found = [occurrences(index, side, (query.source, query.target)[side]) for side in Side]
    hits = [
        Hits(side, len(one.words), one.segments, one.starts)
        for side, one in zip(Side, found, strict=True)
    ]

    def in_order(*parts: Hits) -> Ints:
        return sort_hits(index, parts, query.order, tokens_of).astype(np.int32)

    aligned = hits[Side.SOURCE].only(index.is_aligned[hits[Side.SOURCE].segments])
    is_translated = among(aligned.segments, hits[Side.TARGET].segments)
    counts = len(is_translated), int(np.count_nonzero(is_translated))
    for covering in query.without:
        is_left = ~among(aligned.segments, occurrences(index, Side.TARGET, covering).segments)
        aligned, is_translated = aligned.only(is_left), is_translated[is_left]
    together = (
        in_order(aligned.only(is_translated), aligned.only(~is_translated))
        if query.order is LineOrder.GOOD_EXAMPLES
        else in_order(aligned)
    )
    apart = [in_order(one.only(~index.is_aligned[one.segments])) for one in hits]
    return SortedSegments([one.words for one in found], *counts, together, apart)


class Concordance:
    def __init__(
        self, index: CorpusIndex, found: SortedSegments, alternatives: Sequence[str]
    ) -> None:
        self._terms = found.terms
        self._alternatives = [find_term(index.words(Side.TARGET), one) for one in alternatives]
        self.aligned = found.aligned
        """How many aligned segments hold the headword."""
        self.translated = found.translated
        self.together = ConcordanceLines(index, found.together, self._mark)
        """The lines from aligned corpora. Ordered as examples, those with the translation lead."""
        self.apart = [ConcordanceLines(index, some, self._mark) for some in found.apart]
        """The lines from unaligned corpora: those of the headword, and those of the translation."""

    @property
    def is_bilingual(self) -> bool:
        """Whether the aligned segments tell more about the pair than the others do."""
        return self.translated > 0 or (
            not all(self.apart) and (self.aligned > 0 or not any(self.apart))
        )

    def _mark(self, _: int, side: Side, tokenized: TokenizedText) -> Passage:
        matches = tokenized.spans_of(self._terms[side])
        others = self._alternatives if side is Side.TARGET and not matches else []
        alternatives = next(filter(None, map(tokenized.spans_of, others)), ())
        return Passage(tokenized.text, tokenized.spans, matches, alternatives)
