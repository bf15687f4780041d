"""The terms of the target side that the pretrained model puts nearest to each source term."""

import numpy as np

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.word_lists import PlacePairs
from bilex_gui.extract.methods.best.meanings.space import Meanings
from bilex_gui.extract.numeric.feature_table import Columns
from bilex_gui.runtime.progress import Advance, portion

_PROPOSED = 15
_LEAST_COSINE_OF_A_SEED = 0.5
_CLOSE = 0.5


class Neighbours:
    def __init__(self, meanings: Meanings, advance: Advance) -> None:
        self._meanings = meanings
        ones, others = meanings.spread
        self._sources, self._of_target = matrices.nearest(
            lambda rows: others[rows] @ ones.T,
            (len(others), len(ones)),
            _PROPOSED,
            portion(advance, 0, 2),
        )
        self._targets, self._of_source = matrices.nearest(
            lambda rows: ones[rows] @ others.T,
            (len(ones), len(others)),
            _PROPOSED,
            portion(advance, 1, 2),
        )

    @property
    def proposed(self) -> PlacePairs:
        """Each source's nearest targets, and each target's nearest source."""
        backward = PlacePairs(self._sources[:, 0], np.arange(len(self._sources)))
        return PlacePairs.distinct(PlacePairs.from_rows(self._targets), backward)

    @property
    def mutual(self) -> PlacePairs:
        """The close pairs whose terms are each other's nearest. They stand in for a seed."""
        pairs = PlacePairs.from_rows(self._targets[:, :1])
        is_mutual = self._sources[pairs.targets, 0] == pairs.sources
        return pairs.only(is_mutual & (self._of_source[:, 0] >= _LEAST_COSINE_OF_A_SEED))

    def features(self, pairs: PlacePairs) -> Columns:
        columns = self._meanings.cosines(pairs)
        cosines = columns["fine meaning"].astype(np.float32)
        return columns | {
            "close meaning": (cosines - _CLOSE).clip(min=0),
            "meaning against crowding": 2 * cosines
            - self._of_source.mean(axis=1)[pairs.sources]
            - self._of_target.mean(axis=1)[pairs.targets],
            "meaning behind target's best": cosines - self._of_target[pairs.targets, 0],
            # Where the model knows nothing near a word, its cosines say less.
            "meaning by source's best": cosines * self._of_source[pairs.sources, 0],
            "meaning behind source's best": cosines - self._of_source[pairs.sources, 0],
        }
