"""Word counts by segment, for the methods that pair single words in aligned text."""

from collections.abc import Mapping

import numpy as np
from scipy import sparse

from bilex_gui.extract.method import CorpusSides, CorpusText, Ranking
from bilex_gui.extract.numeric.kernels import Range, ranges_of
from bilex_gui.extract.single_words.word_ranking import WordPairs, word_ranking
from bilex_gui.extract.terms.cooccurrence import segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.runtime.arrays import Floats, best_first, group_numbers, ranks_within
from bilex_gui.runtime.progress import Advance

_CELLS_PER_RANGE = 4e6


def word_counts(text: CorpusText) -> sparse.csr_array:
    """A row for each segment, and a column for each word."""
    ones = np.ones(len(text.tokens), np.int32)
    counts = sparse.csr_array(
        (ones, text.tokens.copy(), text.offsets.astype(np.int32)),
        (text.segment_count, len(text.words)),
    )
    counts.sum_duplicates()
    return counts


def word_ranges(by_word: sparse.csr_array, targets: sparse.csr_array) -> list[Range]:
    """Ranges of source words whose segments hold about equally many target words."""
    return ranges_of(by_word.sign() @ np.diff(targets.indptr).astype(np.int64), _CELLS_PER_RANGE)


def best_of(rows: sparse.csr_array, scores: Floats, first_word: int, most: int) -> WordPairs:
    """Each row's best positive scores. Of equal ones, the commoner word's comes first."""
    sources = group_numbers(rows.indptr)
    order = best_first(sources, scores)
    order = order[(ranks_within(sources) < most) & (scores[order] > 0)]
    return WordPairs(first_word + sources[order], rows.indices[order], scores[order])


def ranking_of(
    sides: CorpusSides,
    pairs: WordPairs,
    advance: Advance,
    evidence: Mapping[str, Floats] | None = None,
) -> Ranking:
    source, target = map(Lexicon, sides)
    together, _ = segments_together(source, target, pairs.sources, pairs.targets, advance)
    return word_ranking(sides, pairs, together, evidence or {})
