"""Builds XML documents, and takes the text out of their elements."""

import re
from pathlib import Path

from lxml import etree

from bilex_gui.formats.io.xml import XML_LANG, Element

_WRAPPED_LINE = re.compile(r"\n[ \t]+")


def add(
    parent: Element, name: str, text: str | None = None, /, *, xml_lang: str = "", **attributes: str
) -> Element:
    """A child in its parent's namespace."""
    element = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)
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


def text_of(element: Element | None) -> str:
    """A line end with an indent after it is the file's layout, and not the writer's paragraph."""
    if element is None:
        return ""
    return _WRAPPED_LINE.sub(" ", "".join(map(str, element.itertext()))).strip()
