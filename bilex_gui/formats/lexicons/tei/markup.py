"""What the elements of TEI's dictionary module are, across its editions and customisations."""

import re
from collections.abc import Iterator
from itertools import islice

from bilex_gui.formats.io.xml import XML_LANG, Element, name_of_element
from bilex_gui.model.decisions import Status
from bilex_gui.model.entry_edits import one_line
from bilex_gui.text.languages.tags import standard_tag

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
STATUS_REMARKS = {Status.FORBIDDEN: "do not use", Status.OPEN: "draft"}
CONCEPT = "concept:"
"""Starts the `corresp` of a sense that has synonyms."""

ENTRIES = ("entry", "entryFree", "hom", "re")
_TRANSLATIONS = ("translationEquivalent", "translation", "trans")
_WRAPPED_LINE = re.compile(r"\s*\n[ \t]+")


def is_translation(element: Element) -> bool:
    name = name_of_element(element)
    return name in ("trans", "tr") or (name == "cit" and element.get("type") in _TRANSLATIONS)


def is_example(element: Element) -> bool:
    name = name_of_element(element)
    return name == "eg" or (name == "cit" and not is_translation(element))


def translation_elements(parent: Element) -> Iterator[Element]:
    """Yield what translates a headword, and not an example or an etymon."""
    for child in parent:
        if is_translation(child):
            yield child
        elif name_of_element(child) in (*ENTRIES, "sense", "dictScrap"):
            yield from translation_elements(child)


def language_of(element: Element) -> str:
    """Return the standard tag on an element or else on its wording, or "" if there is none."""
    paths = ("{*}orth", "{*}quote", "{*}tr", "{*}form", "{*}form/{*}orth")
    holders = (element, *(one for path in paths for one in islice(element.iterfind(path), 1)))
    tags = (one.get(XML_LANG) or one.get("lang") for one in holders)
    return standard_tag(next(filter(None, tags), ""))


def headword_language(entry: Element) -> str:
    form = entry.find("{*}form")
    return (form is not None and language_of(form)) or standard_tag(entry.get(XML_LANG, ""))


def words_in(element: Element, headword: str = "") -> str:
    """Return an element's text, with the headword where an empty element stands for it."""

    def pieces(one: Element) -> Iterator[str]:
        yield one.text or (headword if name_of_element(one) == "oRef" else "")
        # Elements with no text at all between them are separate words.
        is_apart = not (one.text or any(child.tail for child in one))
        for child in one:
            yield from (*pieces(child), " " if is_apart else child.tail or "")

    text = "".join(pieces(element)) if len(element) else element.text or ""
    return "\n".join(map(one_line, _WRAPPED_LINE.sub(" ", text).strip().splitlines()))
