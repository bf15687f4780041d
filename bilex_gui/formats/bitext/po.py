"""Gettext's PO catalogues, streamed, so that one broken entry need not cost the others."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.languages import Direction, catalogue_language, is_reversed_file
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_tag, standard_tag

_USUAL_SOURCE = "en"
_KEYWORD = re.compile(r"msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?|")
_STRING = re.compile(r'\s*"([^"\\]*(?:\\.[^"\\]*)*)"')
_BYTE = re.compile(r"\\([0-3]?[0-7]{1,2})|\\x([0-9a-fA-F]{1,2})")
_ESCAPE = re.compile(rf"(?P<bytes>(?:{_BYTE.pattern})+)|\\(?P<letter>.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\", **dict.fromkeys("abfv", " ")}
_FLAGGED_FUZZY = re.compile(r"#,.*\bfuzzy\b")
_STARTS_ENTRY = re.compile(r"#|msgctxt|msgid\b")


@dataclass
class _Entry:
    line: int
    texts: dict[str, str] = field(default_factory=dict)
    is_fuzzy: bool = False
    is_obsolete: bool = False
    damage: tuple[int, str] | None = None

    def translations(self) -> list[str]:
        return [text for keyword, text in self.texts.items() if keyword.startswith("msgstr")]


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    source, target = _direction(list(islice(_entries(options, log), 1)), options)
    return [source or _USUAL_SOURCE, target] if target else []


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    entries = _entries(options, log)
    first = list(islice(entries, 1))
    is_reversed = is_reversed_file(_direction(first, options), options, log)
    for entry in chain(first, entries):
        if entry.is_obsolete:
            log.skipped["marked as obsolete"] += 1
        elif not (singular := entry.texts["msgid"]):
            continue  # the header
        elif entry.is_fuzzy:
            log.skipped["marked as fuzzy"] += 1
        else:
            one, *several = entry.translations()
            plural = entry.texts.get("msgid_plural", singular)
            for pair in dict.fromkeys([(singular, one), *((plural, form) for form in several)]):
                yield Segment(*pair[:: -1 if is_reversed else 1])


def _direction(first: list[_Entry], options: ImportOptions) -> Direction:
    header = "".join(one.texts.get("msgstr", "") for one in first if one.texts.get("msgid") == "")

    def declared(name: str) -> str | None:
        found = re.search(rf"^{name}:[ \t]*([\w@-]+)", header, re.MULTILINE | re.IGNORECASE)
        return standard_tag(found[1]) if found and is_tag(found[1]) else None

    return declared("X-Source-Language"), catalogue_language(declared("Language"), options)


def _entries(options: ImportOptions, log: ImportLog) -> Iterator[_Entry]:
    """Yield the sound entries, and report the broken ones."""
    file = TextFile(options, log)
    for entry in _parsed(file):
        if (
            not entry.damage
            and entry.texts
            and not ("msgid" in entry.texts and entry.translations())
        ):
            entry.damage = entry.line, "the entry lacks its msgid or its msgstr"
        if entry.damage:
            file.damaged(*entry.damage)
        elif entry.texts:
            entry.texts = {key: _unescaped(text, file) for key, text in entry.texts.items()}
            yield entry


def _unescaped(text: str, file: TextFile) -> str:
    """Undo C's escapes. Several in a row may be the bytes of one letter."""

    def meant(escape: re.Match[str]) -> str:
        if not escape["bytes"]:
            return _ESCAPED.get(escape["letter"], escape[0])
        codes = _BYTE.findall(escape[0])
        data = bytes(int(octal, 8) if octal else int(digits, 16) for octal, digits in codes)
        try:
            return xml_safe(data.decode())
        except UnicodeError:
            return xml_safe(data.decode(file.code_page, "replace"))

    return _ESCAPE.sub(meant, text)


def _parsed(file: TextFile) -> Iterator[_Entry]:
    entry, keyword, is_po = _Entry(1), "", False
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        is_obsolete = line.startswith("#~") and not line.startswith("#~|")
        line = line[2:].lstrip() if is_obsolete else line
        is_over = keyword.startswith("msgstr") or (keyword == "msgid" and line.startswith("msgid "))
        if is_over and _STARTS_ENTRY.match(line):
            yield entry
            entry, keyword = _Entry(number), ""
        if not line or line.startswith("#"):
            entry.is_fuzzy |= bool(_FLAGGED_FUZZY.match(line))
            continue
        start = "".join(_KEYWORD.findall(line[:20])[:1])
        is_repeated = start in entry.texts
        keyword, string = start or keyword, _STRING.fullmatch(line, len(start))
        is_po |= bool(start)
        entry.is_obsolete |= is_obsolete
        if UNREADABLE in line:
            entry.damage = entry.damage or (number, UNREADABLE_CAUSE)
        elif string and keyword and not is_repeated:
            entry.texts[keyword] = entry.texts.get(keyword, "") + string[1]
            require_short(len(entry.texts[keyword]), file.path, "a message")
        else:
            entry.damage = entry.damage or (number, "a quote or a keyword is missing or misplaced")
    if not is_po:
        raise BilexError(f"{file.path.name} is not a PO file, whatever its name says.")
    yield entry


PO = Format(
    "po",
    "Gettext PO",
    (".po", ".pot"),
    BitextReader(read, languages),
    start=re.compile(r"(?:#.*\n)*msgid +\""),
)
