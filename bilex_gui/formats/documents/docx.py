"""The paragraphs of a Word document, with those of its tables, text boxes and notes.

Hidden and deleted text is skipped.
"""

import re
from collections.abc import Iterator

from bilex_gui.formats.footnotes import raised, without_footnote_marks
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io import office
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, name_of_element, xml_safe
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Side

_USUAL_BODY = "word/document.xml"
_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_CHARACTERS = {"tab": " ", "ptab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# Properties, tracked deletions, phonetic guides, and the copy of a text box for older programs.
_NOT_READ = {"pPr", "rPr", "del", "moveFrom", "rt", "Fallback"}
_NOTE_REFERENCES = ("footnoteReference", "endnoteReference")
_NOTE_STYLES = ("FootnoteReference", "EndnoteReference")
_PICTURE_FONT = re.compile("dings|dingbats|marlett|^symbol$", re.IGNORECASE)
_PRIVATE_AREA = 0xF000  # where Word puts the characters of a font that is not Unicode
_SYMBOL_ROWS = {
    0x20: " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    0x60: "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    0xA0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑",
}
_SYMBOL_FONT = {
    code + area: character
    for first, row in _SYMBOL_ROWS.items()
    for code, character in enumerate(row, first)
    for area in (0, _PRIVATE_AREA)
}


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    """Yield the paragraphs. Page headers and footers are left out, as they repeat."""
    with office.opened(options.path, log) as package:
        body = next(filter(_BODY.fullmatch, package.parts), _USUAL_BODY)
        for part in (body, *filter(package.parts.__contains__, _NOTES)):
            for paragraph in package.elements(part, "p"):
                if _NOT_READ.isdisjoint(map(name_of_element, paragraph.iterancestors())):
                    text = "".join(_pieces(paragraph))
                    yield DocumentPassage(without_footnote_marks(text, options.languages[side]))


def _pieces(element: Element) -> Iterator[str]:
    for child in element:
        name = name_of_element(child)
        if name == "t":
            yield child.text or ""
        elif name in _CHARACTERS:
            yield _CHARACTERS[name]
        elif name == "sym":
            yield _symbol(office.attribute(child, "font"), office.attribute(child, "char"))
        elif name == "r":
            yield _text_of_run(child)
        elif name not in _NOT_READ:
            yield from _pieces(child)


def _text_of_run(run: Element) -> str:
    # The text beside a reference is the mark that the author chose for the note.
    if _is_hidden(run) or any(name_of_element(child) in _NOTE_REFERENCES for child in run):
        return ""
    text = "".join(_pieces(run))
    if _property(run, "rFonts", "ascii") == "Symbol":
        return text.translate(_SYMBOL_FONT)
    is_raised = _property(run, "vertAlign") == "superscript"
    return raised(text) if is_raised or _property(run, "rStyle") in _NOTE_STYLES else text


def _property(run: Element, name: str, attribute: str = "val") -> str:
    found = run.find(f"{{*}}rPr/{{*}}{name}")
    return "" if found is None else office.attribute(found, attribute)


def _symbol(font: str, digits: str) -> str:
    """Return a character that was inserted from a font's own table. A picture is only a gap."""
    if not re.fullmatch("[0-9A-Fa-f]{2,4}", digits):
        return " "
    code = int(digits, 16)
    if font == "Symbol" and code in _SYMBOL_FONT:
        return _SYMBOL_FONT[code]
    if code >> 8 == _PRIVATE_AREA >> 8:
        code -= _PRIVATE_AREA
    return " " if _PICTURE_FONT.search(font) else xml_safe(chr(code))


def _is_hidden(run: Element) -> bool:
    """Whether a run is hidden, as the source text is in a file from a translation tool."""
    mark = run.find("{*}rPr/{*}vanish")
    return mark is not None and office.attribute(mark, "val") not in ("0", "false", "off")


DOCX = Format("docx", "Word document", (".docx",), DocumentReader(passages), is_binary=True)
