"""Tells from its header whether a table is a termbase, and what each of its columns belongs to.

A plain glossary has a pair in each row. A termbase has a concept there, with any number of terms
in each language and fields for each term, as memoQ's and Phrase's have.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bilex_gui.formats.io.headings import Heading, parts_of_heading, without_level
from bilex_gui.formats.lexicons.columns import HEADINGS
from bilex_gui.formats.lexicons.termbases.dialects import STATUS
from bilex_gui.formats.lexicons.termbases.named_fields import meaning_of
from bilex_gui.model.entries import PREFERRED
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import are_one_variety, is_spelling

SYNONYMS = ("synonym", "synonyms")
# Where one such column serves a whole row, it means what it does in a plain glossary.
_OF_HEADWORDS = ("part of speech", "note", "pronunciation")
FLAGS = (STATUS, "forbidden", PREFERRED, "term info")
FORBIDDEN_TERMS = "forbidden terms"
_OF_TRANSLATIONS = (*FLAGS, FORBIDDEN_TERMS, "gender", "context", "label")
_VENDORS_CONCEPT_ID = re.compile(r"cid|entry_id", re.IGNORECASE)


class FieldColumn(NamedTuple):
    name: str
    terms: tuple[int, ...] = ()
    """The columns of the terms that it describes."""
    language: str = ""
    """With no terms, the language that it describes. With neither, it describes the concept."""


class Layout:
    def __init__(self, header: Sequence[str], pair: tuple[int, int], wanted: Languages) -> None:
        """`pair` are the columns that were chosen for the source and the target."""
        self._header = [" ".join(text.split()) for text in header]
        self._headings = [parts_of_heading(text, wanted) for text in self._header]
        self._meanings = [meaning_of(one.rest) for one in self._headings]
        self._keys = list(map(_key, self._headings))
        self.sides = Languages(
            *(self._language_at(column) or tag for column, tag in zip(pair, wanted, strict=True))
        )
        """The table's own tags for the source and the target."""
        self.terms = self._term_columns(pair, wanted)
        """The language of each column of terms."""
        others = [column for column in range(len(header)) if column not in self.terms]
        self.concept_id = next((one for one in others if self._meanings[one] == "concept"), None)
        self._counts = Counter(self._keys[column] for column in others)
        self.fields = {one: self._field(one) for one in others if one != self.concept_id}

    @property
    def is_termbase(self) -> bool:
        ours = [tag for tag in self.terms.values() if tag in self.sides]
        known = [column for column in self.fields if self._meanings[column]]
        owners = {(self._keys[column], self.fields[column].terms) for column in known}
        # Such as "homograph", which only the reader of glossaries knows.
        has_own_headings = any(
            text.lower() in HEADINGS.values() and not meaning_of(text)
            for text in (self._header[column] for column in self.fields)
        )
        return self.sides.source != self.sides.target and (
            len(ours) > 2
            or len(owners) > len({key for key, _ in owners})
            or (not has_own_headings and any(self._headings[one].language for one in known))
            or not {"term info", FORBIDDEN_TERMS}.isdisjoint(self._meanings)
            or any(map(_VENDORS_CONCEPT_ID.fullmatch, self._header))
        )

    def separators(self, column: int) -> str:
        """Return what parts several terms in one cell of a column."""
        return {"synonyms": "|;,\n", "synonym": "|;\n"}.get(self._meanings[column], "|")

    def _language_at(self, column: int) -> str:
        return self._headings[column].language if column < len(self._headings) else ""

    def _term_columns(self, pair: tuple[int, int], wanted: Languages) -> dict[int, str]:
        terms, last = {}, self.sides[pair[1] < pair[0]]
        named = {
            self._keys[one]: self.sides[n] for n, one in enumerate(pair) if one < len(self._header)
        }
        for column, heading in enumerate(self._headings):
            tag = next(
                (
                    one
                    for one in self.sides
                    if heading.language and are_one_variety(one, heading.language)
                ),
                heading.language,
            )
            if column in pair:
                last = terms[column] = self.sides[pair.index(column)]
            elif tag in wanted and tag not in self.sides:
                continue  # the user chose another column for this language
            elif (heading.is_text and is_spelling(tag)) or self._meanings[column] in SYNONYMS:
                last = terms[column] = tag or last
            elif self._header[column] and self._keys[column] in named:  # Translation 2
                last = terms[column] = named[self._keys[column]]
        return terms

    def _field(self, column: int) -> FieldColumn:
        (language, name), meaning = self._headings[column], self._meanings[column]
        own = tuple(
            one for one, tag in self.terms.items() if language and are_one_variety(tag, language)
        )
        if not own or not name:
            name = self._header[column] or f"column {column + 1}"
            if language or not self._header[column]:
                return FieldColumn(name)
        if meaning == "subject field" or without_level(name)[0] == "concept":
            is_definition = meaning == "definition"
            return FieldColumn(name, language=self.sides.source if is_definition else "")
        is_repeated = self._counts[self._keys[column]] > 1
        if own:
            terms = self._beside(column, own) if is_repeated else own
        elif is_repeated or min(self.terms) < column < max(self.terms):
            terms = self._beside(column, tuple(self.terms))
        elif meaning in (*_OF_HEADWORDS, "definition", *_OF_TRANSLATIONS):
            side = self.sides[meaning in _OF_TRANSLATIONS]
            terms = tuple(one for one, tag in self.terms.items() if tag == side)
        else:
            return FieldColumn(name)
        if meaning == "definition" and terms:
            return FieldColumn(name, language=self.terms[terms[0]])
        return FieldColumn(name, terms)

    def _beside(self, column: int, terms: Sequence[int]) -> tuple[int, ...]:
        """Return the adjacent terms of one language that a field follows.

        It precedes its terms if the first column of its name does, as Phrase's TID.
        """
        first = self._keys.index(self._keys[column])
        step = 1 if first < min(terms) else -1
        found = [one for one in terms[::step] if (one - column) * step > 0][:1]
        while found and self.terms.get(found[-1] + step) == self.terms[found[0]]:
            found.append(found[-1] + step)
        return tuple(found)


def _key(heading: Heading) -> Heading:
    """Return what the columns of one field share, though a program has numbered them."""
    return Heading(heading.language, re.sub(r"[\W_]*\d+\W*$", "", heading.rest).casefold())
