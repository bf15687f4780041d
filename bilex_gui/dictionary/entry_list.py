"""The whole dictionary in memory, in the alphabet's order, to search and to keep up to date.

It holds texts, and makes an entry when one is asked for. All entries as objects would take seconds
to make, and would stall the window each time that the cycle collector walked them.
"""

from bisect import bisect_left, insort
from collections.abc import Callable, Collection, Iterable, Sequence
from enum import StrEnum
from functools import partial
from itertools import chain
from operator import attrgetter

from bilex_gui.dictionary.reverse import entries_for, genders_of, reverse_id, uses_in
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Part, text_fields
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.progress import Advance, advancing
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.store.work.entries import StoredEntry, from_json, to_json
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of, unaccented

# It keeps a search from matching the end of one field and the start of the next.
_BETWEEN_FIELDS = " \N{BROKEN BAR} "
_place_of = attrgetter("place")


class EntryFilter(StrEnum):
    ALL = "All entries"
    NO_PART_OF_SPEECH = "No part of speech"
    NO_SUBJECT = "No subject field"
    NO_EXAMPLE = "No example"
    NO_TRANSLATION = "No translation"
    SEVERAL_TRANSLATIONS = "Several translations"
    FORBIDDEN = "Something forbidden"
    NOTE = "With a note"
    HOMOGRAPHS = "Homographs"


_BITS = {one: 1 << number for number, one in enumerate(EntryFilter)}


class ListedEntry:
    __slots__ = ("filters", "headword", "id", "key", "place", "read", "searched")

    def __init__(
        self, entry_id: str, headword: str, key: str, place: str, read: Callable[[], Entry]
    ) -> None:
        self.id, self.headword, self.key, self.place = entry_id, headword, key, place
        self.read = read
        self.searched, self.filters = unaccented(key), _BITS[EntryFilter.ALL]


class EntryList:
    """Make it in a worker, and then have one `prepare_search`. Any other call is quick."""

    def __init__(self, languages: Languages, alphabet: str) -> None:
        self.languages = languages
        self.is_searchable = False
        """Until it is, a search finds headwords only, and a filter may miss entries."""
        self._letters = alphabetical(languages.source, alphabet)
        self._listed: list[ListedEntry] = []
        self._by_id: dict[str, ListedEntry] = {}
        self._by_key: dict[str, tuple[ListedEntry, ...]] = {}

    def __len__(self) -> int:
        return len(self._listed)

    def entries(self) -> list[ListedEntry]:
        return self._listed.copy()

    def with_id(self, entry_id: str) -> ListedEntry | None:
        return self._by_id.get(entry_id)

    def entries_of(self, headword: str) -> list[ListedEntry]:
        """Return the entries of a headword in any letter case, those spelled exactly so first."""
        listed = self._by_key.get(self._key(headword), ())
        return sorted(listed, key=lambda one: (one.headword != headword, one.place))

    def place_among(self, found: Sequence[ListedEntry], entry_id: str) -> int | None:
        """Return where an entry is among some of this list's, which are in its order."""
        if (listed := self._by_id.get(entry_id)) is None:
            return None
        place = bisect_left(found, listed.place, key=_place_of)
        return place if place < len(found) and found[place].id == entry_id else None

    def prepare_search(self, advance: Advance) -> None:
        """Read all fields. The list may be used, and renewed, meanwhile."""
        for one in advancing(self.entries(), advance):
            self._describe(one)
        self.is_searchable = True

    def matching(
        self, search: str, wanted: EntryFilter = EntryFilter.ALL, kept: Collection[str] = ()
    ) -> list[ListedEntry]:
        """Return the wanted entries that hold a text in any field, and those with ids in `kept`."""
        sought, bit = self._plain(search), _BITS[wanted]
        kept = {search, *kept} if search in self._by_id else kept
        return [
            one
            for one in self._listed
            if (one.filters & bit and sought in one.searched) or (kept and one.id in kept)
        ]

    def best_match(self, search: str, found: Sequence[ListedEntry]) -> ListedEntry | None:
        """Return the entry of the headword searched for, or else the first that begins so."""
        sought = self._plain(search)
        spelled = (
            one
            for one in self.entries_of(search.strip())
            if self.place_among(found, one.id) is not None
        )
        return next(chain(spelled, (one for one in found if one.searched.startswith(sought))), None)

    def _listed_as(
        self, entry_id: str, headword: str, homograph: int, read: Callable[[], Entry]
    ) -> ListedEntry:
        place = f"{self._letters(headword)}\0{headword}\0{homograph:020}{entry_id}"
        listed = ListedEntry(entry_id, headword, self._key(headword), place, read)
        self._by_id[entry_id] = listed
        self._by_key[listed.key] = (*self._by_key.get(listed.key, ()), listed)
        return listed

    def _fill(self, entries: Iterable[ListedEntry]) -> None:
        listed = list(entries)
        self._listed = [listed[n] for n in sorting_order(list(map(_place_of, listed))).tolist()]

    def _insert(self, listed: ListedEntry) -> None:
        self._describe(listed)
        insort(self._listed, listed, key=_place_of)

    def _remove(self, listed: ListedEntry) -> None:
        del self._listed[bisect_left(self._listed, listed.place, key=_place_of)]
        del self._by_id[listed.id]
        self._by_key[listed.key] = tuple(x for x in self._by_key[listed.key] if x is not listed)

    def _describe(self, listed: ListedEntry) -> None:
        entry, texts = listed.read(), list[str]()
        for part in entry.parts():
            _add_texts(part, texts)
        listed.searched = self._plain(_BETWEEN_FIELDS.join(texts))
        listed.filters = sum(_BITS[one] for one, fits in _filters_of(entry).items() if fits)

    def _key(self, text: str) -> str:
        return key_of(text, self.languages.source)

    def _plain(self, text: str) -> str:
        return unaccented(self._key(text))


class StoredList(EntryList):
    """The project's own entries."""

    def __init__(
        self, stored: Iterable[StoredEntry], languages: Languages, alphabet: str = ""
    ) -> None:
        super().__init__(languages, alphabet)
        self._fill(self._listed_as(*one[:3], partial(from_json, one.content)) for one in stored)

    def renew(
        self, headwords: Iterable[str], entries: Sequence[Entry]
    ) -> tuple[list[ListedEntry], list[ListedEntry]]:
        """Replace all entries of these headwords, in any letter case. Return the old and new."""
        spelled = (
            one for key in set(map(self._key, headwords)) for one in self._by_key.get(key, ())
        )
        # An entry may have been respelled by a step that has not been told yet.
        old = list({*spelled, *filter(None, (self._by_id.get(one.id) for one in entries))})
        for one in old:
            self._remove(one)
        new = [
            self._listed_as(one.id, one.headword, one.homograph, partial(from_json, to_json(one)))
            for one in entries
        ]
        for one in new:
            self._insert(one)
        return old, new


class ReverseList(EntryList):
    """The other side, whose headwords are the translations of some entries."""

    def __init__(
        self, entries: Iterable[ListedEntry], languages: Languages, alphabet: str = ""
    ) -> None:
        """`languages` are those of the given entries, and `alphabet` that of their translations."""
        super().__init__(Languages(languages.target, languages.source), alphabet)
        self._uses: dict[str, list[tuple[ListedEntry, str]]] = {}
        """For each translation, the entries that have it, each with the gender that it gives."""
        for one in entries:
            self._add_uses(one)
        self._fill(one for text in with_pauses(self._uses) for one in self._homographs(text))

    def origins(self, listed: ListedEntry) -> list[Entry]:
        """Return the entries from which one of this side was made."""
        gender = listed.read().gender
        uses = self._uses.get(listed.headword, ())
        return [one.read() for one in dict.fromkeys(x for x, own in uses if own in ("", gender))]

    def renew(self, old: Collection[ListedEntry], new: Iterable[ListedEntry]) -> None:
        """Follow what `StoredList.renew` has done."""
        texts = {use.translation.text for one in old for use in uses_in(one.read())}
        for text in texts:
            self._uses[text] = [use for use in self._uses[text] if use[0] not in old]
        for text in texts.union(*map(self._add_uses, new)):
            self._uses[text].sort(key=lambda use: use[0].place)
            for one in self.entries_of(text):
                if one.headword == text:
                    self._remove(one)
            for one in self._homographs(text):
                self._insert(one)

    def _add_uses(self, listed: ListedEntry) -> list[str]:
        translations = [use.translation for use in uses_in(listed.read())]
        for one in translations:
            self._uses.setdefault(one.text, []).append((listed, one.gender))
        return [one.text for one in translations]

    def _homographs(self, text: str) -> list[ListedEntry]:
        uses, language = self._uses[text], self.languages.source
        count = len(genders_of(gender for _, gender in uses)) if uses else 0
        origins = tuple(dict.fromkeys(one for one, _ in uses))
        return [
            self._listed_as(
                reverse_id(language, text, number),
                text,
                number,
                partial(_reverse_entry, origins, language, text, number),
            )
            for number in range(1, count + 1)
        ]


def _reverse_entry(origins: Iterable[ListedEntry], language: str, text: str, number: int) -> Entry:
    uses = [use for one in origins for use in uses_in(one.read()) if use.translation.text == text]
    return entries_for(text, uses, language)[number - 1]


def _filters_of(entry: Entry) -> dict[EntryFilter, object]:
    accepted = entry.having(Status.ACCEPTED)
    return {
        EntryFilter.ALL: True,
        EntryFilter.NO_PART_OF_SPEECH: not all(one.part_of_speech for one in entry.senses),
        EntryFilter.NO_SUBJECT: not any(one.subject for one in entry.senses),
        EntryFilter.NO_EXAMPLE: not examples_in(entry),
        EntryFilter.NO_TRANSLATION: not accepted,
        EntryFilter.SEVERAL_TRANSLATIONS: len(accepted) > 1,
        EntryFilter.FORBIDDEN: entry.having(Status.FORBIDDEN),
        EntryFilter.NOTE: any(part.note for part in entry.parts()),
        EntryFilter.HOMOGRAPHS: entry.homograph,
    }


def _add_texts(part: Part | Example, texts: list[str]) -> None:
    """Add all that was typed into one level of an entry, its headword or translation first."""
    values = vars(part)
    for field in text_fields(type(part)):
        if value := values[field.name]:
            texts += value if field.is_list else [value]
    for extra in part.extras:
        texts += extra.name, extra.value
    for example in values.get("examples", ()):
        texts += example.source, example.target
        _add_texts(example, texts)
