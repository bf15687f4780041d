"""Samples of a large corpus that leave out none of its rare words."""

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.kernels import kernel
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Flags, Ints


def covering_sample(text: CorpusText, least: int) -> Flags:
    """Flag few segments that have each lemma `least` times, or as often as the text has it."""
    lemmas = text.vocabulary.words(Units.LEMMAS)
    return _covering(text.spellings, text.offsets, lemmas.of_spelling, lemmas.frequencies, least)


def filled_up(sample: Flags, lengths: Ints, tokens: int) -> Flags:
    """Add segments from all over the text, until the sample has about so many tokens."""
    others = np.flatnonzero(~sample)
    share = (tokens - lengths[sample].sum()) / max(lengths[others].sum(), 1)
    filled = sample.copy()
    filled[others] = np.diff(np.floor(np.arange(len(others) + 1) * share)) > 0
    return filled


@kernel
def _covering(
    spellings: Ints, offsets: Ints, lemma_of: Ints, frequencies: Ints, least: int
) -> Flags:
    chosen, taken = np.zeros(len(offsets) - 1, np.bool_), np.zeros(len(frequencies), np.int32)
    # The rare lemmas' segments are needed in any case, and so come first.
    for is_first_pass in (True, False):
        for segment in np.flatnonzero(~chosen):
            own = spellings[offsets[segment] : offsets[segment + 1]]
            for spelling in own:
                lemma = lemma_of[spelling]
                if taken[lemma] < least and (frequencies[lemma] <= least or not is_first_pass):
                    chosen[segment] = True
            if chosen[segment]:
                for spelling in own:
                    taken[lemma_of[spelling]] += 1
    return chosen
