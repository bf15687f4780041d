"""The dictionary's headwords, and where a text has them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

import numpy as np

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import PART_OF_SPEECH_OF_TAG, Entry
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.progress import Advance
from bilex_gui.terminology.checking.wordings import Wordings
from bilex_gui.terminology.matching import Matches
from bilex_gui.terminology.side_text import SideText

_LONGEST_COUNTED = np.iinfo(np.uint8).max
# Only these two are told apart surely enough to leave an occurrence unchecked.
_TOLD_APART = {"noun", "verb"}

Forms = dict[str, list[str]]
"""By the text of each translation: that text, and the inflected forms that the entry lists."""


@dataclass
class Term:
    """What the entries of one headword say together."""

    headword: str
    spellings: list[str] = field(default_factory=list)
    accepted: Forms = field(default_factory=dict)
    forbidden: Forms = field(default_factory=dict)
    parts_of_speech: set[str] = field(default_factory=set)
    tolerated: list[str] = field(default_factory=list)
    """The translations of the headwords that the text cannot tell from this one: right, rights."""
    is_repeat: bool = False
    """Whether such a headword comes before it, under which other translations are reported."""

    def add(self, entry: Entry) -> None:
        self.spellings += [entry.headword, *entry.variants, *entry.forms]
        self.parts_of_speech |= {sense.part_of_speech for sense in entry.senses}
        for one in entry.translations:
            forms = self.accepted if one.status is Status.ACCEPTED else self.forbidden
            forms.setdefault(one.text, [one.text]).extend(one.forms)
        for text in self.accepted.keys() & self.forbidden.keys():  # forbidden in one sense only
            del self.forbidden[text]


class Sighting(NamedTuple):
    """The occurrences of a term in one of its spellings."""

    spelling: str
    matches: Matches


class Glossary:
    def __init__(self, text: SideText, entries: Iterable[Entry], advance: Advance) -> None:
        self._text, self._wordings = text, Wordings(text)
        terms: dict[str, Term] = {}
        for entry in entries:
            terms.setdefault(entry.headword, Term(entry.headword)).add(entry)
        self._longest = np.zeros(len(text.spellings), np.uint8)
        """For each token, the number of words of the longest headword that it is a part of."""
        self.found: list[tuple[Term, list[Sighting]]] = []
        for number, term in enumerate(terms.values()):
            advance(number / len(terms))
            if sightings := list(self._sightings(term)):
                self.found.append((term, sightings))
        twins: dict[tuple[int, ...], list[Term]] = defaultdict(list)
        for term, sightings in self.found:
            twins[tuple(sightings[0].matches.places[0].tolist())].append(term)
        for alike in twins.values():
            for term, other in permutations(alike, 2):
                term.tolerated += other.accepted
            for term in [one for one in alike if one.accepted][1:]:
                term.is_repeat = True

    def standing_alone(self, term: Term, places: Ints) -> Ints:
        """Keep the occurrences for which this term's entry is the one that speaks.

        That is not so inside a longer headword, nor for a verb if the entry is of a noun only.
        """
        text = self._text
        places = places.compress(self._longest[places].min(axis=1) <= places.shape[1], axis=0)
        if (
            places.shape[1] > 1
            or len(term.parts_of_speech) > 1
            or not term.parts_of_speech & _TOLD_APART
        ):
            return places
        others = _TOLD_APART - term.parts_of_speech
        tags = [tag for tag, name in PART_OF_SPEECH_OF_TAG.items() if name in others]
        is_other = text.tagged(*tags) | (text.is_verb & ("verb" in others))
        return places[~text.holds(is_other, places[:, 0])]

    def without_entry(self, wording: str) -> Ints:
        """Return a wording's occurrences, but for those in a headword that has an entry."""
        places = self._wordings.find(wording).places
        return places.compress(self._longest[places].min(axis=1) < places.shape[1], axis=0)

    def _sightings(self, term: Term) -> Iterator[Sighting]:
        seen: list[Ints] = []
        for spelling in dict.fromkeys(term.spellings):
            matches = self._wordings.find(spelling)
            places = matches.places
            for earlier in seen:
                places = places[~np.isin(places, earlier).all(axis=1)]
            if len(places):
                seen.append(places)
                length = min(places.shape[1], _LONGEST_COUNTED)
                self._longest[places] = np.maximum(self._longest[places], length)
                yield Sighting(spelling, matches._replace(places=places))
