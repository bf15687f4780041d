"""The corpora, made ready for questions about what faces a phrase."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from bilex_gui.corpora.concordance_lines import ConcordanceLines, good_examples_first
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import TokenizedText
from bilex_gui.model.concordance import Passage
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Ints
from bilex_gui.terminology.aligner import SegmentAligner
from bilex_gui.terminology.citing.citer import Citer
from bilex_gui.terminology.equivalents import Rendering, Use
from bilex_gui.terminology.facings import Facing, Facings
from bilex_gui.terminology.matching import spread_evenly
from bilex_gui.terminology.side_text import SideText

_MOST_TOKENS_OF_A_SHORT_SEGMENT = 35


class Texts:
    """Both sides of an index, by lemmas or by forms. Making it takes seconds: use a worker."""

    def __init__(self, index: CorpusIndex, units: Units, aligner: SegmentAligner) -> None:
        self.index, self._aligner = index, aligner
        self.sides = [SideText(index, side, units) for side in Side]
        self.citers = [Citer(text) for text in self.sides]
        for text in self.sides:
            text.prepare()

    def aligned(self, side: Side, places: Ints) -> Ints:
        """Keep the occurrences whose segments have a translation that can be trusted."""
        segments = self.sides[side].segment_of[places[:, 0]]
        return places[self.index.is_aligned[segments] & ~self.index.is_doubtful[segments]]

    def sample(self, segments: Ints, most: int) -> Ints:
        """Choose at most so many of some segments to be aligned, and return their places.

        Long ones are left out if they can be spared: they take longest, and go wrong most.
        """
        rows = np.arange(len(segments))
        is_short = self.index.lengths[Side.SOURCE][segments] <= _MOST_TOKENS_OF_A_SHORT_SEGMENT
        return spread_evenly(rows[is_short] if is_short.sum() >= most else rows, most)

    def facings(self, side: Side, phrases: Sequence[Ints]) -> list[list[Facing]]:
        """Tell what faces each occurrence of several phrases, all aligned at once."""
        own, other = self.sides[side], self.sides[1 - side]
        firsts = np.concatenate([np.zeros(0, np.int64), *(one[:, 0] for one in phrases)])
        found = Facings(own, other, self._aligner.links(own.segment_of[firsts]))
        return [found.of(places) for places in phrases]

    def count(self, side: Side, rendering: Rendering, segments: Ints, sampled: Ints) -> int:
        """Estimate in how many segments a phrase has a translation that was found in a sample.

        The segments that hold its words are counted, less the share of those in the sample in
        which the words translate something else.
        """
        found = len({use.segment for use in rendering.uses})
        if len(sampled) == len(segments):
            return found
        other = self.sides[1 - side]
        for word in rendering.words:
            held = other.segments_holding(other.words.spellings_of(word))
            segments, sampled = segments[held[segments]], sampled[held[sampled]]
        return round(len(segments) * found / len(sampled))

    def lines(self, side: Side, *groups: Iterable[Use], in_order: bool = False) -> ConcordanceLines:
        """Return a line for each segment of some uses, group by group, and good examples first."""
        marked: dict[int, tuple[list[int], list[int]]] = {}
        parts = []
        for uses in groups:
            earlier = len(marked)
            for use in uses:
                sides = marked.setdefault(use.segment, ([], []))
                sides[side].extend(use.own)
                sides[1 - side].extend(use.other)
            new = np.array(sorted(list(marked)[earlier:]), np.int64)
            parts.append(new if in_order else good_examples_first(self.index, side, new, 0))

        def mark(segment: int, side: Side, tokenized: TokenizedText) -> Passage:
            start = int(self.index.offsets[side][segment])
            runs = _runs(sorted({one - start for one in marked[segment][side]}))
            spans = {span for first, length in runs for span in tokenized.marks([first], length)}
            return Passage(tokenized.text, tokenized.spans, tuple(sorted(spans)))

        return ConcordanceLines(self.index, np.concatenate(parts), mark)

    def untranslated(self, side: Side, places: Ints) -> list[Use]:
        """Return these occurrences as uses with nothing marked on the other side."""
        segments = self.sides[side].segment_of[places[:, 0]].tolist()
        return [Use(*both, [], 0) for both in zip(segments, places.tolist(), strict=True)]


def _runs(numbers: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Yield the first number and the length of each run of consecutive ones."""
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        members = [number for _, number in run]
        yield members[0], len(members)
