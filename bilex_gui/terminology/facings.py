"""Tells, for each occurrence of a phrase, how surely the other side's tokens translate it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bilex_gui.runtime.arrays import Floats, Ints, numbered, offsets_of, ranges
from bilex_gui.terminology.aligner import Links
from bilex_gui.terminology.side_text import SideText

FACES = 0.4
"""A token faces a phrase if at least this share of its links lead there."""
SURE = 0.7

# A token's links sum to 2 where both directions agree. With less than this, some lead nowhere.
_FULLY_LINKED = 1.5
_LEAST_LINK = 0.2
_LEAST_KINSHIP = 0.12
_LEAST_LENGTH = 0.8  # of a compound, against the words that it translates


class Facing(NamedTuple):
    """One occurrence of a phrase, and how surely tokens of the other side translate it."""

    segment: int
    own: list[int]
    chances: dict[int, float]
    """By position on the other side, from 0 to 1."""
    partners: list[set[int]]
    """For each content word of the phrase, the positions that it is linked to."""
    has_verb: bool
    letters: int
    """How many letters the phrase's content words have."""

    def is_covered_by(self, other: SideText, positions: Sequence[int]) -> bool:
        """Tell whether these tokens translate the whole phrase, and not a part of it.

        A word with no link at all may have gone into a compound, if that is long enough.
        """
        if any(linked and linked.isdisjoint(positions) for linked in self.partners):
            return False
        return all(self.partners) or other.letters_at(positions) >= _LEAST_LENGTH * self.letters


class Facings:
    """The links of some segments, as seen from one side."""

    def __init__(self, own: SideText, other: SideText, links: Links) -> None:
        self._own, self._other = own, other
        links = links.turned() if own.side else links
        order = np.argsort(links.sources, kind="stable")
        self._sources, self._targets = links.sources[order], links.targets[order]
        self._weights: Floats = (links.forward + links.backward)[order]
        self._linked, targets = numbered(self._targets)
        self._totals = np.bincount(targets, self._weights)
        self._shares = self._weights / np.maximum(self._totals[targets], _FULLY_LINKED)

    def of(self, places: Ints) -> list[Facing]:
        """Return a facing for each row of positions, which are one phrase's occurrences."""
        found = list(self._as_linked(places))
        for row, token, chance in self._companions(self._own.segment_of[places[:, 0]]):
            facing = found[row]
            facing.chances[token] = facing.chances.get(token, 0) + chance
            for partners in facing.partners:
                if not partners:
                    partners.add(token)
        return found

    def _companions(self, segments: Ints) -> Iterator[tuple[int, int, float]]:
        """Yield the loosely linked tokens of words that keep to these segments, by row.

        The aligner links word to word, and so misses a word that translates a phrase as a whole:
        Chancengleichheit for equal opportunities.
        """
        other, distinct = self._other, len(np.unique(segments))
        if distinct < 2 or not len(self._linked):
            return
        lengths = other.offsets[segments + 1] - other.offsets[segments]
        tokens = ranges(other.offsets[segments], lengths)
        rows = np.repeat(np.arange(len(segments)), lengths)
        words, of_token = numbered(other.words_at(tokens))
        held = np.bincount(np.unique(segments[rows] * np.int64(len(words)) + of_token) % len(words))
        # Their cosine, less one segment, which any word of these segments has.
        kinship = (held - 1) / np.sqrt(distinct * other.words.frequencies[words])
        slots = np.searchsorted(self._linked, tokens).clip(max=len(self._linked) - 1)
        taken = np.where(self._linked[slots] == tokens, self._totals[slots] / _FULLY_LINKED, 0)
        chances = np.sqrt(kinship)[of_token] * (1 - taken) * other.holds(other.is_content, tokens)
        kept = (kinship[of_token] >= _LEAST_KINSHIP) & (chances >= _LEAST_LINK)
        yield from zip(*(one[kept].tolist() for one in (rows, tokens, chances)), strict=True)

    def _as_linked(self, places: Ints) -> Iterator[Facing]:
        own, flat = self._own, places.ravel()
        starts = np.searchsorted(self._sources, flat)
        sizes = np.searchsorted(self._sources, flat, "right") - starts
        found, edges = ranges(starts, sizes), offsets_of(sizes).tolist()
        links = list(
            zip(
                *(one[found].tolist() for one in (self._targets, self._shares, self._weights)),
                strict=True,
            )
        )
        is_content, length = own.holds(own.is_content, flat).tolist(), places.shape[1]
        is_verb = own.holds(own.is_verb | own.tagged("AUX"), places)
        is_verb[:, :-1] &= ~(
            own.holds(own.is_adjective, places[:, :-1]) & own.holds(own.is_noun, places[:, 1:])
        )
        has_verb = (is_verb.sum(axis=1) > 0).tolist()
        letters = (
            (own.letters[own.spellings[places]] * own.holds(own.is_content, places))
            .sum(axis=1)
            .tolist()
        )
        for number, segment in enumerate(own.segment_of[places[:, 0]].tolist()):
            chances: dict[int, float] = {}
            partners = []
            for token in range(number * length, (number + 1) * length):
                linked = links[edges[token] : edges[token + 1]]
                for target, share, _ in linked:
                    chances[target] = chances.get(target, 0) + share
                if is_content[token]:
                    partners.append(
                        {target for target, _, weight in linked if weight >= _LEAST_LINK}
                    )
            yield Facing(
                segment,
                places[number].tolist(),
                chances,
                partners,
                has_verb[number],
                letters[number],
            )
