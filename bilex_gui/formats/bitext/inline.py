"""The text of a TMX or XLIFF segment, without the codes of the document that it came from."""

import re
import sys
from collections.abc import Iterator

from bilex_gui.formats.io.xml import Element, name_of_element, xml_safe

GAP = "\0"
"""Where a placeholder stood. No XML text can hold it."""

_PLACEHOLDERS = {"ph", "x"}
_NATIVE_CODE = {"bpt", "ept", "it", "ut", *_PLACEHOLDERS}
# An untyped code may be formatting or a break; only what it holds can tell.
_BREAK = re.compile(r"<\s*/?(br|p|li|td|img|hr)\b|\\(line|par|tab)\b", re.IGNORECASE)
_GAP_BETWEEN_WORDS = re.compile(rf"(?<=[^\s{GAP}(\[]){GAP}+(?=\w)")
_CODE_POINT = re.compile(r"[0-9a-fA-F]{1,6}")


def text_of(segment: Element) -> str:
    return closed_up("".join(_pieces(segment))) if len(segment) else segment.text or ""


def closed_up(text: str) -> str:
    """Remove each `GAP`, leaving a space where it stood between two words."""
    return _GAP_BETWEEN_WORDS.sub(" ", text).replace(GAP, "")


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        name = name_of_element(child)
        if name in _PLACEHOLDERS or (name in _NATIVE_CODE and _BREAK.search(child.text or "")):
            yield GAP
        elif name == "cp":
            yield _character(child.get("hex", ""))
        elif name not in _NATIVE_CODE and not _is_deleted(child):
            yield from _pieces(child)
        yield child.tail or ""


def _character(digits: str) -> str:
    is_valid = _CODE_POINT.fullmatch(digits) and int(digits, 16) <= sys.maxunicode
    return (is_valid and xml_safe(chr(int(digits, 16)))) or GAP


def _is_deleted(element: Element) -> bool:
    """Whether the element is a tracked deletion, as Trados and memoQ mark it."""
    return element.get("mtype") == "x-sdl-deleted" or element.get("{MQXliff}tctype") == "del"
