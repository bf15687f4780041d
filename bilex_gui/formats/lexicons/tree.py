"""Builds XML documents, and helps to read them."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from lxml import etree

from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import XML_LANG, Element
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import DamagedInputError

_Read = TypeVar("_Read")
_WRAPPED_LINE = re.compile(r"\n[ \t]+")


def add(
    parent: Element, name: str, text: str | None = None, /, *, xml_lang: str = "", **attributes: str
) -> Element:
    """A child in its parent's namespace."""
    namespace, brace, _ = str(parent.tag).rpartition("}")
    element = etree.SubElement(parent, namespace + brace + name, attributes)
    element.text = text
    if xml_lang:
        element.set(XML_LANG, xml_lang)
    return element


def root_in(namespace: str, name: str, **attributes: str) -> Element:
    return etree.Element(etree.QName(namespace, name), attributes, {None: namespace})  # type: ignore[dict-item]


def save(root: Element, path: Path, doctype: str = "") -> None:
    prologue = f'<?xml version="1.0" encoding="UTF-8"?>\n{doctype}'.strip()
    markup = etree.tostring(root, encoding="unicode", pretty_print=True)
    path.write_bytes(f"{prologue}\n{markup}".encode())


def read_whole_if_sound(
    read: Callable[[ImportOptions, ImportLog], _Read], options: ImportOptions, log: ImportLog
) -> _Read:
    """Skip damage only in a file that has some, as skipping sees each entry alone and no header."""
    try:
        return read(replace(options, skip_damaged=False), log)
    except DamagedInputError:
        if not options.skip_damaged:
            raise
    log.skipped.clear()
    return read(options, log)


def text_of(element: Element | None) -> str:
    """A line end with an indent after it is the file's layout, and not the writer's paragraph."""
    if element is None:
        return ""
    text = "".join(map(str, element.itertext())) if len(element) else element.text or ""
    return _WRAPPED_LINE.sub(" ", text).strip()


def name_safe(text: str) -> str:
    """Spell any text so that it may end an XML identifier. `from_name_safe` gives it back."""
    return re.sub(r"[^A-Za-z0-9.-]", lambda found: f"_{ord(found[0]):x}_", text)


def from_name_safe(name: str) -> str:
    # Surrogates and the last two planes are left as they are: they are no text.
    code = r"_((?!d[89a-f]\w\w_)[0-9a-f]{2,4}|[1-9a-e][0-9a-f]{4})_"
    return re.sub(code, lambda found: chr(int(found[1], 16)), name)


def unique_name(name: str, taken: set[str]) -> str:
    """Return a name, with a number after it if it is taken, and add it to those taken."""
    unique, number = name, 1
    while unique in taken:
        unique = f"{name}-{(number := number + 1)}"
    taken.add(unique)
    return unique
