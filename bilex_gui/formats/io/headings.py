"""What the headings of a table say of its columns."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bilex_gui.formats.io.language_names import language_named, words_of
from bilex_gui.formats.io.typed_words import field_named
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.text.languages.tags import match_pair

ROW_ID_HEADING = "bilex id"
"""Heads the hidden column of an exported workbook."""
STATUS_REMARKS = {Status.FORBIDDEN: "DO NOT USE", Status.OPEN: "UNREVIEWED CANDIDATE"}
"""What opens the third cell of an OmegaT glossary, which has no header."""

_LONGEST_HEADING = 60
_TEXT = r"(?:text|segment|sentence|string|term|word|phrase)s?"
_SIDES = [
    re.compile(rf"(?:{words})(?:[ _-]?(?:{_TEXT}|(language|lang)))?(?:[ _-]?\d)?")
    for words in (
        "source|src|original|headword|lemma|term|word|quelle|quelltext|ausgangstext"
        "|ausgangssprache|stichwort|texte source|origen",
        "target|tgt|trg|translation|translated|equivalent|ziel|zieltext|zielsprache"
        "|übersetzung|cible|texte cible|traduction|destino|traducción|traduzione",
    )
]
_ABOUT_TEXT = re.compile(rf"(?:(?:{_TEXT}|source|target|translation|\d+) ?)*", re.IGNORECASE)
_LEVELS = dict.fromkeys(("entry", "concept", "e"), "concept") | dict.fromkeys(("term", "t"), "term")
_NO_TEXT = ("pronunciation", "audio")


class Heading(NamedTuple):
    """A heading in its two parts: "Status (de)" has the language de and the rest "Status"."""

    language: str
    rest: str

    @property
    def is_text(self) -> bool:
        """Whether its column has the language's texts, and not something about them."""
        is_about_text = _ABOUT_TEXT.fullmatch(self.rest) or field_named(self.rest) == "term"
        return bool(self.language and is_about_text)


@lru_cache(maxsize=4096)
def parts_of_heading(heading: str, wanted: Languages) -> Heading:
    """Part a heading from the language that it starts or ends with, if any."""
    words = words_of(heading.strip("*# ")) if len(heading) < _LONGEST_HEADING else []
    # In a header, "id" is never Indonesian, and "Is forbidden" is never about Icelandic.
    if field_named(heading) and heading.strip().lower() not in wanted:
        words = []
    for size in range(len(words), 0, -1):
        for name, rest in ((words[:size], words[size:]), (words[-size:], words[:-size])):
            text = " ".join(name)
            is_number = text.lower() in ("id", "no", "nr") and text.lower() not in wanted
            if not is_number and (tag := language_named(text, wanted)):
                return Heading(tag, " ".join(rest))
    return Heading("", heading.strip())


def language_columns(row: Sequence[str], wanted: Languages) -> dict[str, int]:
    """Return the first column of each language. "Term (de)" wins over "Definition (de)"."""
    found = []
    for column, text in _headings(row):
        heading = parts_of_heading(text, wanted)
        is_bracketed = heading.language and text.endswith((")", "]"))
        if heading.is_text or (is_bracketed and field_named(heading.rest) not in _NO_TEXT):
            found.append((not heading.is_text, column, heading.language))
    columns: dict[str, int] = {}
    for _, column, tag in sorted(found):
        columns.setdefault(tag, column)
    return columns


def named_columns(row: Sequence[str], wanted: Languages) -> tuple[int, int] | None:
    """Return the source's and the target's column, if the row names both languages."""
    tags = language_columns(row, wanted)
    source, target = match_pair(wanted, tags)
    return (tags[source], tags[target]) if source and target else None


def side_columns(row: Sequence[str], wanted: Languages) -> tuple[int, int] | None:
    """Return the source's and the target's column, if the row names one side or both.

    If it names one, as in "Deutsch, Translation", the other column is found by its language.
    """
    source, target = (_side_column(row, side) for side in Side)
    if source is not None and target is not None:
        return source, target
    side = target if source is None else source
    tags = language_columns(row, wanted)
    first, second = match_pair(wanted, tags)
    if side is None or not (tag := first or second):
        return None
    return (tags[tag], side) if first else (side, tags[tag])


def exported_columns(row: Sequence[str]) -> tuple[int, int] | None:
    """Return the source's and the target's column, if this is the header of one of Bilex's exports.

    Its further columns may be named after languages, and are still not the ones to read.
    """
    if "source" in row and "target" in row and ("status" in row or ROW_ID_HEADING in row):
        return row.index("source"), row.index("target")
    return None


def term_row_columns(row: Sequence[str]) -> tuple[int, int] | None:
    """Return the language's and the term's column, if the table has a row for each term."""
    names = {column: field_named(without_level(text)[1]) for column, text in _headings(row)}
    languages, terms = (
        [column for column, name in names.items() if name == one] for one in ("language", "term")
    )
    is_for_terms = len(languages) == 1 and terms and _side_column(row, Side.TARGET) is None
    return (languages[0], terms[0]) if is_for_terms else None


@lru_cache(maxsize=4096)
def without_level(heading: str) -> tuple[str, str]:
    """Part a heading such as Entry_Note into its level, "concept" or "term", and its field."""
    first, *others = words_of(heading) or [""]
    level = _LEVELS.get(first.lower(), "") if others else ""
    if not level:
        return "", heading
    return level, heading if field_named(heading) else " ".join(others)


def is_header(row: Sequence[str], wanted: Languages) -> bool:
    return bool(
        len(language_columns(row, wanted)) >= 2
        or side_columns(row, wanted)
        or term_row_columns(row)
        or (language_columns(row, wanted) and sum(map(bool, map(field_named, row))) >= 2)
    )


def _headings(row: Sequence[str]) -> list[tuple[int, str]]:
    cells = (" ".join(cell[: 2 * _LONGEST_HEADING].split()).strip(":*# ") for cell in row)
    return [(column, cell) for column, cell in enumerate(cells) if 0 < len(cell) < _LONGEST_HEADING]


def _side_column(row: Sequence[str], side: Side) -> int | None:
    """Find a side's column. "Source text" wins over "Source language", which holds only tags."""
    found = [
        (bool(match[1]), column)
        for column, heading in _headings(row)
        if (match := _SIDES[side].fullmatch(heading.lower()))
    ]
    return min(found)[1] if found else None
