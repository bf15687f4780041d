"""What the headings of a table say of its columns."""

import re
from collections.abc import Sequence

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.text.languages.tags import is_common_tag, match_pair, standard_tag, tag_named

ROW_ID_HEADING = "bilex id"
"""Heads the hidden column of an exported workbook."""
STATUS_REMARKS = {Status.FORBIDDEN: "DO NOT USE", Status.OPEN: "UNREVIEWED CANDIDATE"}
"""What opens the third cell of an OmegaT glossary, which has no header."""

_LONGEST_HEADING = 60
_TEXT = r"(?:text|segment|sentence|string|term|word|phrase)s?"
_SIDES = [
    re.compile(rf"(?:{words})(?:[ _-]?(?:{_TEXT}|(language|lang)))?")
    for words in (
        "source|src|original|headword|lemma|term|word|quelle|quelltext|ausgangstext"
        "|ausgangssprache|stichwort|texte source|origen",
        "target|tgt|trg|translation|translated|equivalent|ziel|zieltext|zielsprache"
        "|übersetzung|cible|texte cible|traduction|destino|traducción|traduzione",
    )
]
_GENERIC = rf"(?:{_TEXT}|source|target|translation)"
_AROUND_LANGUAGE = re.compile(rf"\A{_GENERIC}[ _:.-]+|[ _:.-]+{_GENERIC}\Z", re.IGNORECASE)
_SPACED_TAG = re.compile(r"[A-Za-z]{2} [A-Z][A-Za-z]")
_BRACKETED = re.compile(r"(.*?)\s*[(\[](.*)[)\]]")


def language_columns(row: Sequence[str], wanted: Languages) -> dict[str, int]:
    """Return the first column of each language. "Term (de)" wins over "Definition (de)"."""
    found = [
        (not _is_plain(heading, wanted), column, tag)
        for column, heading in _headings(row)
        if (tag := _language_of(heading, wanted))
    ]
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


def is_header(row: Sequence[str], wanted: Languages) -> bool:
    return len(language_columns(row, wanted)) >= 2 or side_columns(row, wanted) is not None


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


def _is_plain(heading: str, wanted: Languages) -> bool:
    bracketed = _BRACKETED.fullmatch(heading)
    return (
        not bracketed
        or bool(_language_of(bracketed[1], wanted))
        or bool(re.fullmatch(_GENERIC, bracketed[1].lower()))
    )


def _language_of(heading: str, wanted: Languages) -> str | None:
    """Return the tag for a heading such as de_DE, Deutsch, German term or Source (de)."""
    if bracketed := _BRACKETED.fullmatch(heading):
        outer, inner = (_language_of(part, wanted) for part in bracketed.groups())
        if outer and len(bracketed[2]) == 2 and bracketed[2].isupper():
            return f"{outer}-{bracketed[2]}"
        return outer or inner
    heading = _AROUND_LANGUAGE.sub("", heading)
    if _SPACED_TAG.fullmatch(heading):
        heading = heading.replace(" ", "-")
    if standard_tag(heading) in wanted:
        return standard_tag(heading)
    # In a header, "id" is never Indonesian, and "no" is never Norwegian.
    if is_common_tag(heading) and heading.lower() not in ("id", "no", "nr"):
        return standard_tag(heading)
    return tag_named(heading, wanted)
