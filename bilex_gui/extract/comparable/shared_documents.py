"""Which matched documents two words have in common."""

from collections.abc import Callable

import numpy as np

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.word_lists import PlacePairs, WordLists
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.progress import Advance


class SharedDocuments:
    def __init__(self, word_lists: WordLists) -> None:
        self._ones, self._others = (
            side.presence(side.text.documents, word_lists.documents) for side in word_lists
        )
        self.of_source, self.of_target = (side.sum(axis=1) for side in (self._ones, self._others))
        self._by_document = self._others.T.tocsr()

    def counts(self, pairs: PlacePairs, advance: Advance) -> Floats:
        return matrices.paired_dots(self._ones, self._others, pairs, advance)

    def jaccard(self, pairs: PlacePairs, counts: Floats) -> Floats:
        """Equation 1 of Prochasson and Fung (2011)."""
        either = self.of_source[pairs.sources] + self.of_target[pairs.targets] - counts
        shares: Floats = counts / either.clip(min=1)
        return shares

    def jaccards(self) -> Callable[[slice], Floats]:
        """Jaccard similarities as a `block` for `matrices.nearest`; -inf for no shared document."""

        def block(rows: slice) -> Floats:
            both = (self._ones[rows] @ self._by_document).tocoo()
            values = np.full(both.shape, -np.inf, np.float32)
            values[both.row, both.col] = self.jaccard(
                PlacePairs(rows.start + both.row, both.col), both.data
            )
            return values

        return block
