"""A draft: some of a headword's open candidates, laid out as the entry that they would become.

A draft only ever adds to an entry, or fills its empty fields. It changes nothing that is written.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Sense, Translation, new_id
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.model.review import Headword, ListedCandidate

LEAST_DRAFT_SCORE = 0.5
_NOUNS = ("noun", "proper noun", "")

Identify = Callable[[str | None], str]
"""Gives the identifier of a new part of an entry, from its name, or with None of the entry."""


class SenseKey(NamedTuple):
    """What a headword's candidates of one sense share."""

    part_of_speech: str
    number: int

    @classmethod
    def of(cls, candidate: ListedCandidate) -> Self:
        return cls(candidate.part_of_speech, candidate.sense)


@dataclass(frozen=True)
class Draft:
    headword: Headword
    texts: frozenset[str]
    """The candidates that are in the draft."""
    examples: Mapping[str, Example] = field(default_factory=dict)
    """At most one for each sense, by the translation that it shows."""

    def __bool__(self) -> bool:
        return bool(self.texts)

    @property
    def candidates(self) -> list[ListedCandidate]:
        return [one for one in self.headword.candidates if one.text in self.texts]

    def senses(self) -> dict[SenseKey, list[ListedCandidate]]:
        """Return the candidates by sense, in the order of each sense's best."""
        senses: dict[SenseKey, list[ListedCandidate]] = {}
        for one in self.candidates:
            senses.setdefault(SenseKey.of(one), []).append(one)
        return senses

    def toggled(self, text: str) -> Self:
        """Drop a candidate from the draft, or add it."""
        return replace(self, texts=self.texts ^ {text})

    def moved(self, text: str, sense: SenseKey) -> Self:
        """Put a candidate into another sense, whose part of speech it takes."""

        def move(one: ListedCandidate) -> ListedCandidate:
            if one.text != text or SenseKey.of(one) == sense:
                return one
            gender = one.gender if sense.part_of_speech in _NOUNS else ""
            name, number = sense
            return replace(one, part_of_speech=name, sense=number, gender=gender, indicator="")

        candidates = tuple(map(move, self.headword.candidates))
        return replace(self, headword=replace(self.headword, candidates=candidates))

    def of_correction(self, text: str, wording: str) -> "Draft":
        """Return the draft of a wording alone, in the sense of the candidate that it corrects."""
        others = self.headword.candidates
        if all(one.text != wording for one in others):
            former = next(one for one in others if one.text == text)
            others = (*others, replace(former, text=wording, gender=""))
        return Draft(replace(self.headword, candidates=others), frozenset([wording]))

    def senses_for(self, candidate: ListedCandidate) -> list[SenseKey]:
        """Return where a candidate can go: where it is, and then first within its block."""
        senses = dict.fromkeys(
            SenseKey.of(one)
            for one in self.headword.candidates
            if one.text != candidate.text
            and (one.text in self.texts or one.status is Status.ACCEPTED)
        )
        now = SenseKey.of(candidate)
        if now in senses:  # it can have a sense of its own: none of a run has a negative number
            rank = [one.text for one in self.headword.candidates].index(candidate.text)
            senses[now._replace(number=-1 - rank)] = None
        return sorted(
            {now: None} | senses, key=lambda one: one.part_of_speech != now.part_of_speech
        )

    def added_to(
        self,
        homographs: Sequence[Entry],
        status: Status,
        identify: Identify = lambda _: new_id(),
    ) -> list[Entry]:
        """Return the headword's entries with the draft's translations, which get this status."""
        entries = list(homographs) or [Entry(self.headword.text, id=identify(None))]
        joiner = _Joiner(self, entries)
        for key, candidates in self.senses().items():
            translations = [
                Translation(one.text, status, gender=one.gender, id=identify(one.text))
                for one in candidates
            ]
            is_first = not entries[0].senses
            joiner.add(key, translations, identify("" if is_first else f"\t{candidates[0].text}"))
        return entries


class _Joiner:
    """Adds a draft's senses to a list of homographs, in place."""

    def __init__(self, draft: Draft, entries: list[Entry]) -> None:
        self._draft, self._entries = draft, entries
        ranked = [one for one in draft.headword.candidates if one.score is not None]
        self._keys = {one.text: SenseKey.of(one) for one in ranked}
        self._indicators = {
            SenseKey.of(one): one.indicator for one in reversed(ranked) if one.indicator
        }
        self._parts_of_speech = {
            one.part_of_speech
            for one in ranked
            if one.text in draft.texts or (one.score or 0) >= LEAST_DRAFT_SCORE
        }

    def add(self, key: SenseKey, translations: Sequence[Translation], new_sense_id: str) -> None:
        number, place = self._place_for(key)
        entry = self._entries[number]
        senses = list(entry.senses)
        if is_new := place is None:
            block = [n for n, one in enumerate(senses) if one.part_of_speech == key.part_of_speech]
            place = block[-1] + 1 if block else len(senses)
            senses.insert(place, Sense(id=new_sense_id))
        assert place is not None
        sense = senses[place]
        if not (sense.examples or any(one.examples for one in sense.translations)):
            translations = list(map(self._with_example, translations))
        joined = sorted(
            [*sense.translations, *translations], key=lambda one: one.status is Status.FORBIDDEN
        )
        part_of_speech = sense.part_of_speech or key.part_of_speech
        senses[place] = replace(sense, translations=tuple(joined), part_of_speech=part_of_speech)
        if is_new and sum(one.part_of_speech == part_of_speech for one in senses) > 1:
            senses = [
                self._with_indicator(one) if one.part_of_speech == part_of_speech else one
                for one in senses
            ]
        gender = entry.gender or (self._draft.headword.gender if part_of_speech in _NOUNS else "")
        self._entries[number] = replace(entry, senses=tuple(senses), gender=gender)

    def _place_for(self, key: SenseKey) -> tuple[int, int | None]:
        """Return the numbers of the homograph and of the sense to join, or None for a new sense."""
        senses = {
            (number, place): sense
            for number, entry in enumerate(self._entries)
            for place, sense in enumerate(entry.senses)
        }
        for where, sense in senses.items():
            if key in self._keys_in(sense):
                return where
        for where, sense in senses.items():
            if self._may_hold(sense, key):
                return where
        blocks = (n for (n, _), one in senses.items() if one.part_of_speech == key.part_of_speech)
        return next(blocks, 0), None

    def _may_hold(self, sense: Sense, key: SenseKey) -> bool:
        """Tell whether nothing, in the run or in the entry, sets a sense apart from this one."""
        if not key.part_of_speech and key.number == 1:  # the run knows no grammar
            return not self._keys_in(sense)
        if self._keys_in(sense) or sense.indicator or sense.definition or sense.target_definition:
            return False
        if sense.part_of_speech:
            return sense.part_of_speech == key.part_of_speech
        return len(self._parts_of_speech) == 1 or not _allowed(sense)

    def _keys_in(self, sense: Sense) -> list[SenseKey]:
        """Return the run's senses of a sense's translations, as they are or were worded."""
        texts = (text for one in _allowed(sense) for text in (one.text, *one.replaces))
        return [self._keys[text] for text in texts if text in self._keys]

    def _with_example(self, translation: Translation) -> Translation:
        example = self._draft.examples.get(translation.text)
        taken = (one.source for entry in self._entries for one in examples_in(entry))
        if example is None or example.source in taken:
            return translation
        return replace(translation, examples=(example,))

    def _with_indicator(self, sense: Sense) -> Sense:
        indicators = (self._indicators.get(key, "") for key in self._keys_in(sense))
        return replace(sense, indicator=sense.indicator or next(indicators, ""))


def _allowed(sense: Sense) -> list[Translation]:
    return [one for one in sense.translations if one.status is not Status.FORBIDDEN]
