"""The whole dictionary in memory, in the alphabet's order, to search and to keep up to date."""

from bisect import bisect_left, insort
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from bilex_gui.dictionary.reverse import reversed_entries
from bilex_gui.model.entries import Entry, Example, Part, text_fields
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of, unaccented

# It keeps a search from matching the end of one field and the start of the next.
_BETWEEN_FIELDS = " \N{BROKEN BAR} "


class _Listed(NamedTuple):
    place: tuple[str, str, int, str]
    entry: Entry
    search_text: str


class EntryList:
    """Make it in a worker, as that takes seconds for a large dictionary."""

    def __init__(self, entries: Iterable[Entry], languages: Languages, alphabet: str = "") -> None:
        self.languages = languages
        self._place = alphabetical(languages.source, alphabet)
        self._listed: list[_Listed] = []
        self._by_id: dict[str, _Listed] = {}
        self._ids_by_key: dict[str, list[str]] = {}
        for entry in with_pauses(entries):
            self._add(entry)

    def __len__(self) -> int:
        return len(self._listed)

    def entries(self) -> list[Entry]:
        return [one.entry for one in self._listed]

    def with_id(self, entry_id: str) -> Entry | None:
        listed = self._by_id.get(entry_id)
        return listed.entry if listed else None

    def entries_of(self, headword: str) -> list[Entry]:
        """Return the entries of a headword in any letter case, those spelled exactly so first."""
        listed = sorted(self._by_id[one] for one in self._ids_by_key.get(self._key(headword), ()))
        return sorted((one.entry for one in listed), key=lambda entry: entry.headword != headword)

    def renew(self, headwords: Iterable[str], entries: Iterable[Entry]) -> None:
        """Replace all entries of these headwords, in any letter case, with the given ones."""
        for key in set(map(self._key, headwords)):
            for entry_id in self._ids_by_key.pop(key, ()):
                del self._listed[bisect_left(self._listed, self._by_id.pop(entry_id)[:1])]
        for entry in entries:
            self._add(entry)

    def matching(
        self, search: str, is_wanted: Callable[[Entry], object], kept: Collection[str] = ()
    ) -> list[Entry]:
        """Return the wanted entries that hold a text in any field, and those with ids in `kept`."""
        sought = self._plain(search)
        return [
            entry
            for _, entry, text in self._listed
            if (sought in text and is_wanted(entry)) or entry.id in kept or entry.id == search
        ]

    def best_match(self, search: str, found: Iterable[Entry]) -> Entry | None:
        """Return the entry of the headword searched for, or else the first that begins so."""
        sought = self._plain(search)
        begun = {one.id: one for one in found if self._by_id[one.id].search_text.startswith(sought)}
        spelled = (one for one in self.entries_of(search.strip()) if one.id in begun)
        return next(chain(spelled, begun.values()), None)

    def origins(self, reverse_entry: Entry) -> list[Entry]:
        """Return the entries from which an entry of the reverse side was made."""
        found = {
            entry.id: entry
            for one in reverse_entry.translations
            for entry in self.entries_of(one.text)
            if entry.headword == one.text
            and any(
                own.text == reverse_entry.headword and own.gender in ("", reverse_entry.gender)
                for own in entry.translations
            )
        }
        return list(found.values())

    def _add(self, entry: Entry) -> None:
        letters = self._place(entry.headword)
        text = _BETWEEN_FIELDS.join(text for part in entry.parts() for text in _texts_of(part))
        place = letters, entry.headword, entry.homograph, entry.id
        listed = self._by_id[entry.id] = _Listed(place, entry, self._plain(text))
        self._ids_by_key.setdefault(self._key(entry.headword), []).append(entry.id)
        insort(self._listed, listed)

    def _key(self, text: str) -> str:
        return key_of(text, self.languages.source)

    def _plain(self, text: str) -> str:
        return unaccented(self._key(text))


def reverse_list(entries: Iterable[Entry], languages: Languages, alphabet: str = "") -> EntryList:
    """Return the list of the other side, whose headwords are these entries' translations."""
    other_way = Languages(languages.target, languages.source)
    return EntryList(reversed_entries(entries, languages), other_way, alphabet)


def _texts_of(part: Part | Example) -> Iterator[str]:
    """Yield all that was typed into one level of an entry, its headword or translation first."""
    for field in text_fields(type(part)):
        if value := getattr(part, field.name):
            yield from value if field.is_list else [value]
    for extra in part.extras:
        yield from (extra.name, extra.value)
    for example in getattr(part, "examples", ()):
        yield from (example.source, example.target, *_texts_of(example))
