"""Wordfast's translation memories: text with tabs, a header line and a unit on each other line."""

import re
from collections.abc import Iterator
from itertools import chain

from bilex_gui.formats.bitext.inline import GAP, closed_up
from bilex_gui.formats.bitext.memories import Unit, first_tags, segments_of
from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_tag, standard_tag

_HEADER = re.compile(r'"?%[^\t\n]*\t[^\n]*%(?:TU=|Wordfast)', re.IGNORECASE)
_FIELDS = 7  # date, user, uses, source language, source, target language, target
_LANGUAGES, _TEXTS = slice(3, 7, 2), slice(4, 7, 2)
_NO_VARIETY = "-01"
_TAGS = re.compile(r"(?:&t[^\s;&]{1,3};)+(?=(?P<next>.?))")
_CHARACTER = re.compile(r"&'([0-9A-Fa-f]{1,2});")
# Only punctuation is escaped, so where Windows has a letter or an accent, the code is a Mac's.
_OF_A_MAC = bytes.fromhex("a8 aa c7 c8 c9 ca d0 d1 d2 d3 d4 d5 e2 e3")


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    return first_tags(_units(options, log))


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    def all_tags() -> Iterator[str]:
        return chain.from_iterable(_units(options, log.scratch()))

    return segments_of(_units(options, log), all_tags, options, log)


def _units(options: ImportOptions, log: ImportLog) -> Iterator[Unit]:
    file = TextFile(options, log)
    lines = ((number, line) for number, line in enumerate(file.lines(), 1) if line.strip())
    _, header = next(lines, (0, ""))
    if not _HEADER.match(header):
        raise BilexError(f"{file.path.name} is not a Wordfast memory: it lacks the header line.")
    usual = [*header.split("\t"), *[""] * _FIELDS][_LANGUAGES]
    for number, line in lines:
        fields = line.split("\t")
        if _HEADER.match(line):  # of a memory that was pasted below another
            continue
        if UNREADABLE in line:
            file.damaged(number, UNREADABLE_CAUSE)
        elif len(fields) < _FIELDS - 1:
            file.damaged(number, f"a unit does not have Wordfast's {_FIELDS} fields")
        elif all(tags := list(map(_tag, fields[_LANGUAGES], usual))):
            yield dict(zip(tags, map(_text_of, [*fields, ""][_TEXTS]), strict=True))
        else:
            file.damaged(number, "a unit has no language code where Wordfast keeps it")


def _tag(field: str, in_header: str) -> str:
    code = (field.strip() or in_header).strip('%" ').removesuffix(_NO_VARIETY)
    return standard_tag(code) if is_tag(code) else ""


def _text_of(field: str) -> str:
    if "&" not in field:
        return field
    # Nothing tells formatting from a placeholder, but a small letter goes on with its word.
    text = _TAGS.sub(lambda tags: "" if tags["next"].islower() else GAP, field)
    return closed_up(_CHARACTER.sub(_character, text))


def _character(escape: re.Match[str]) -> str:
    code = bytes([int(escape[1], 16)])
    if code < b" ":  # a tab or a line break
        return " "
    return code.decode("mac-roman" if code in _OF_A_MAC else "cp1252", "ignore")


WORDFAST = Format(
    "wordfast",
    "Wordfast translation memory",
    (),
    BitextReader(read, languages),
    start=_HEADER,
    short_title="Wordfast",
)
