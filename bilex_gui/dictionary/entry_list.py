"""The whole dictionary in memory, in the alphabet's order, to search and to keep up to date."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from bilex_gui.dictionary.dictionary import Dictionary
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Languages
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of, unaccented


class _Listed(NamedTuple):
    place: str
    entry: Entry
    search_text: str


class EntryList:
    def __init__(self, editor: Dictionary, languages: Languages) -> None:
        self.languages, self._editor, self.key = languages, editor, editor.key
        self._listed = {self.key(entry.headword): self._of(entry) for entry in editor.entries()}

    def __len__(self) -> int:
        return len(self._listed)

    def has(self, headword: str) -> bool:
        return self.key(headword) in self._listed

    def get(self, headword: str) -> Entry | None:
        listed = self._listed.get(self.key(headword))
        return listed and listed.entry

    def renew(self, headwords: Collection[str]) -> None:
        for headword in headwords:
            if (entry := self._editor.entry(headword)).translations:
                self._listed[self.key(headword)] = self._of(entry)
            else:
                self._listed.pop(self.key(headword), None)
        self._listed = dict(sorted(self._listed.items(), key=lambda item: item[1].place))

    def matching(
        self, search: str, wanted: Callable[[Entry], object], kept: Collection[str] = ()
    ) -> list[Entry]:
        """Those with the keys in `kept` need not match."""
        sought = self._plain(search)
        return [
            entry
            for key, (_, entry, text) in self._listed.items()
            if key in kept or (sought in text and wanted(entry))
        ]

    def _of(self, entry: Entry) -> _Listed:
        texts = [entry.headword, *(one.target for one in entry.translations), *entry.details]
        place = alphabetical(self.languages.source)(entry.headword)
        return _Listed(place, entry, "\n".join(map(self._plain, filter(None, texts))))

    def _plain(self, text: str) -> str:
        return unaccented(key_of(text, self.languages.source))
