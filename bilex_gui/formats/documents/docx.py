"""The paragraphs of a Word document, with those of its tables, text boxes and notes.

Hidden and deleted text is skipped.
"""

import re
from collections.abc import Iterator

from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io import office
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, name_of_element
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Side

_USUAL_BODY = "word/document.xml"
_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_CHARACTERS = {"tab": " ", "ptab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# Properties, tracked deletions, phonetic guides, and the copy of a text box for older programs.
_NOT_READ = {"pPr", "rPr", "del", "moveFrom", "rt", "Fallback"}


def passages(options: ImportOptions, log: ImportLog, _side: Side) -> Iterator[DocumentPassage]:
    """Yield the paragraphs. Page headers and footers are left out, as they repeat."""
    with office.opened(options.path, log) as package:
        body = next(filter(_BODY.fullmatch, package.parts), _USUAL_BODY)
        for part in (body, *filter(package.parts.__contains__, _NOTES)):
            for paragraph in package.elements(part, "p"):
                if _NOT_READ.isdisjoint(map(name_of_element, paragraph.iterancestors())):
                    yield DocumentPassage("".join(_pieces(paragraph)))


def _pieces(element: Element) -> Iterator[str]:
    for child in element:
        name = name_of_element(child)
        if name == "t":
            yield child.text or ""
        elif name in _CHARACTERS:
            yield _CHARACTERS[name]
        elif name not in _NOT_READ and not (name == "r" and _is_hidden(child)):
            yield from _pieces(child)


def _is_hidden(run: Element) -> bool:
    """Whether a run is hidden, as the source text is in a file from a translation tool."""
    mark = run.find("{*}rPr/{*}vanish")
    return mark is not None and office.attribute(mark, "val") not in ("0", "false", "off")


DOCX = Format("docx", "Word document", (".docx",), DocumentReader(passages), is_binary=True)
