"""Finds the segments that hold a headword, and marks it and its translation in them."""

from collections.abc import Iterator

import numpy as np

from bilex_gui.corpora.concordance_lines import ConcordanceLines, Hits, TokenStreams, in_order
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import Sentence, occurrences, text_of
from bilex_gui.model.concordance import LineOrder, LineQuery, Passage
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.arrays import among


def segments_with(index: CorpusIndex, source: str, target: str | None) -> Iterator[Segment]:
    """In the corpora's order. Of unaligned text, the sentences that hold either term."""
    segments = occurrences(index, Side.SOURCE, source).segments
    if target is not None:
        targets = occurrences(index, Side.TARGET, target).segments
        apart = [some[~index.is_aligned[some]] for some in (segments, targets)]
        segments = np.sort(np.concatenate([segments[among(segments, targets)], *apart]))
    return (text_of(index, segment) for segment in segments.tolist())


class Concordance:
    def __init__(self, index: CorpusIndex, query: LineQuery, text_of: TokenStreams) -> None:
        found = [occurrences(index, side, (query.source, query.target)[side]) for side in Side]
        self._terms = [one.words for one in found]
        self._alternatives = [index.words(Side.TARGET).find(one) for one in query.alternatives]
        hits = [
            Hits(side, len(one.words), one.segments, one.starts)
            for side, one in zip(Side, found, strict=True)
        ]

        def lines(*parts: Hits) -> ConcordanceLines:
            return ConcordanceLines(
                index, in_order(index, parts, query.order, text_of), self._marked
            )

        aligned = hits[Side.SOURCE].only(index.is_aligned[hits[Side.SOURCE].segments])
        self.aligned = len(aligned.segments)
        """How many aligned segments hold the headword."""
        self.translated = int(np.count_nonzero(among(aligned.segments, hits[Side.TARGET].segments)))
        for covering in query.without:
            covered = occurrences(index, Side.TARGET, covering).segments
            aligned = aligned.only(~among(aligned.segments, covered))
        is_translated = among(aligned.segments, hits[Side.TARGET].segments)
        self.together = (
            lines(aligned.only(is_translated), aligned.only(~is_translated))
            if query.order is LineOrder.GOOD_EXAMPLES
            else lines(aligned)
        )
        """The aligned segments. As examples, those that have the translation come first."""
        self.apart = [lines(one.only(~index.is_aligned[one.segments])) for one in hits]
        """For each term, its sentences in the unaligned corpora."""

    @property
    def is_bilingual(self) -> bool:
        """Whether the aligned segments tell more about the pair than the others do."""
        return self.translated > 0 or (
            not all(self.apart) and (self.aligned > 0 or not any(self.apart))
        )

    def _marked(self, side: Side, sentence: Sentence) -> Passage:
        matches = sentence.spans_of(self._terms[side])
        others = self._alternatives if side is Side.TARGET and not matches else []
        alternatives = next(filter(None, map(sentence.spans_of, others)), ())
        return Passage(sentence.text, sentence.spans, matches, alternatives)
