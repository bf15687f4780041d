"""Which stems translate each other: at first those spelled alike, then those found together."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.extract.numeric.kernels import SparseRows
from bilex_gui.extract.sentences.competitive_linking import (
    associations,
    link_counts,
    stems_by_group,
)
from bilex_gui.extract.sentences.documents import StemmedText
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers
from bilex_gui.runtime.progress import Advance

_COGNATE_LETTERS = 4
_LOOK_ALIKES = str.maketrans(
    dict(zip("kzyjwабвгдезиійклмнопрстуфхцыэ", "cciivabvgdeciiiclmnoprstufhcie", strict=True))
)
_TRUST_IN_SIGNS = 0.8
_TRUST_IN_SAME = 0.7
_TRUST_IN_ALIKE = 0.4
_TRUST_IN_SHORT = 0.2
_SPELLING_WEIGHT = 1.5
"""Spelling counts for as much as so many occurrences."""
_MOST_EXPLAINED = 0.9
_LEAST_PARTNER_CHANCE = 0.25
_MOST_CELLS = 12_000_000
"""The most pairs of words to learn from in one pass, which bounds time and memory."""


class Direction(NamedTuple):
    """What one language's stems say of the other's."""

    lifts: SparseRows
    """P(other stem | stem) / P(other stem)."""
    unexplained: Floats
    """For each stem, the chance that it gives any word at all in place of a known translation."""
    other_stems: int


class Glossary(NamedTuple):
    forward: Direction
    backward: Direction
    partners: sparse.csr_array
    """Marks the pairs of stems that are likely in both directions."""


class GlossaryBuilder:
    """Makes glossaries between the stems of two languages' documents."""

    def __init__(
        self, sides: tuple[StemmedText, StemmedText], stems: tuple[list[str], list[str]]
    ) -> None:
        self._sides = sides
        self._counts = [
            np.bincount(side.stems, minlength=len(own)).clip(1).astype(np.float64)
            for side, own in zip(sides, stems, strict=True)
        ]
        self._alike = _spelled_alike(*stems)

    def from_spelling(self) -> Glossary:
        return self._glossary(self._alike * 0, [counts * 0 for counts in self._counts])

    def from_groups(self, starts: Ints, stops: Ints, advance: Advance) -> Glossary:
        """Learn from groups of sentences that are taken to translate each other."""
        sizes = [
            side.offsets[stops[:, number]] - side.offsets[starts[:, number]]
            for number, side in enumerate(self._sides)
        ]
        every = 1 + int(sizes[0] @ sizes[1]) // _MOST_CELLS
        ones, others = (
            stems_by_group(side, starts[::every, number], stops[::every, number], len(counts))
            for number, (side, counts) in enumerate(zip(self._sides, self._counts, strict=True))
        )
        scores = associations(ones, others)
        links = link_counts(ones, others, scores + scores.multiply(self._alike), advance)
        # One link is taken off, or a wrong group would vouch for itself with its rare words.
        links.data -= 1
        seen = [(side.sum(axis=0) - 1).clip(0) for side in (ones, others)]
        return self._glossary(links, seen)

    def _glossary(self, links: sparse.csr_array, seen: list[Floats]) -> Glossary:
        forward = _chances(links, self._alike, seen[0], *self._counts)
        backward = _chances(links.T, self._alike.T, seen[1], *self._counts[::-1])
        partners = forward.minimum(backward.T) >= _LEAST_PARTNER_CHANCE
        return Glossary(
            _direction(forward, self._counts[1]),
            _direction(backward, self._counts[0]),
            partners.astype(np.float32).tocsr(),
        )


def _spelled_alike(ones: list[str], others: list[str]) -> sparse.csr_array:
    """For pairs of stems, the chance that spelling alone gives them."""
    by_key = defaultdict(list)
    for number, stem in enumerate(others):
        by_key[_cognate_key(stem)].append(number)
    found = [
        (row, column, _trust(stem, others[column]))
        for row, stem in enumerate(ones)
        for column in by_key.get(_cognate_key(stem), ())
    ]
    rows, columns, trusts = np.array(found).reshape(-1, 3).T
    places = rows.astype(np.int32), columns.astype(np.int32)
    return sparse.csr_array((trusts, places), (len(ones), len(others)))


def _cognate_key(stem: str) -> str:
    if not stem.isalpha() or len(stem) < _COGNATE_LETTERS:
        return stem
    return stem.translate(_LOOK_ALIKES).replace("ph", "f").replace("th", "t")[:_COGNATE_LETTERS]


def _trust(one: str, other: str) -> float:
    if not one.isalpha():
        return _TRUST_IN_SIGNS
    if len(one) < _COGNATE_LETTERS:
        return _TRUST_IN_SHORT
    return _TRUST_IN_SAME if one == other else _TRUST_IN_ALIKE


def _chances(
    links: sparse.csr_array, alike: sparse.csr_array, seen: Floats, own: Floats, other: Floats
) -> sparse.csr_array:
    """P(other stem | stem), from its links in the groups where it was seen, and its spelling."""
    prior = alike.tocoo(copy=True)
    # A common stem is not mostly translated by a rare one, however alike they look.
    prior.data *= np.minimum(1, other[prior.col] / own[prior.row])
    prior.data /= np.maximum(1, prior.sum(axis=1))[prior.row]
    chances = sparse.csr_array(links + _SPELLING_WEIGHT * prior)
    chances.data /= (seen + _SPELLING_WEIGHT)[group_numbers(chances.indptr)]
    return chances


def _direction(chances: sparse.csr_array, other_counts: Floats) -> Direction:
    lifts = chances * _MOST_EXPLAINED
    unexplained = 1 - lifts.sum(axis=1)
    lifts.data *= other_counts.sum() / other_counts[lifts.indices]
    return Direction(SparseRows.of(lifts), unexplained, len(other_counts))
