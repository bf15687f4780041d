"""Writes a Word document whose every look comes from a named style, for a publisher to change."""

from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lxml import etree

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.printed.book import (
    PRINTED_FIELDS,
    Measures,
    is_printed,
    measures_of,
    sections_of,
    subtitle_of,
)
from bilex_gui.formats.lexicons.printed.layout import (
    END_DIRECTION,
    START_RIGHT_TO_LEFT,
    Paragraph,
    Span,
    paragraphs_of,
    plain_paragraph,
)
from bilex_gui.formats.lexicons.printed.styles import (
    ENTRY_GAP,
    INDENT,
    SANS_SERIF,
    SERIF,
    Ink,
    Look,
    ParagraphStyle,
    Style,
)
from bilex_gui.formats.values import Lexicon
from bilex_gui.text.languages.tags import base_language, is_right_to_left

if TYPE_CHECKING:
    from docx.document import Document

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_TWIPS = 20  # to a point
_WORD_2013 = 15
_MARKS = {False: "\u200e", True: "\u200f"}
_EAST_ASIAN = ("zh", "yue", "ja", "ko")
_BUILT_IN_STYLES = ("Normal", "Default Paragraph Font", "Title", "Subtitle")
_UPRIGHT = "{} Upright"

Element = etree._Element


def write(lexicon: Lexicon, path: Path) -> None:
    import docx  # here, as loading it would slow the start of every command

    document, measures = docx.Document(), measures_of(lexicon)
    is_mirrored = is_right_to_left(lexicon.languages.source)
    _describe(document, lexicon)
    _declare_styles(document.styles.element, lexicon, measures)
    header, footer = document.sections[0].header, document.sections[0].footer
    for part in (header, footer, document.sections[0].first_page_footer):
        part.is_linked_to_previous = False
        line = part.paragraphs[0]._p
        line.clear()
        if part is header:
            _add_guide_words(line)
        else:
            _style(line, ParagraphStyle.PAGE_NUMBER)
            _field(line, "PAGE")

    body = document.element.body
    references = body[-1].xpath("w:headerReference | w:footerReference")
    body.clear()
    _add_plain(body, ParagraphStyle.TITLE, lexicon.printed_title)
    subtitle = _add_plain(body, ParagraphStyle.SUBTITLE, subtitle_of(lexicon), "en")
    # The title has a section of its own, so that it spans the columns.
    _add_section(subtitle[0], measures, references, columns=1, is_mirrored=is_mirrored)
    done = 0
    for letter, entries in sections_of(lexicon):
        if letter:
            _add_plain(body, ParagraphStyle.LETTER, letter)
        for entry in entries:
            lexicon.advance(0.9 * done / len(lexicon.entries))
            done += 1
            for paragraph in paragraphs_of(entry, lexicon.languages):
                _add_paragraph(body, paragraph)
    _add_section(body, measures, [], columns=measures.columns, is_mirrored=is_mirrored)
    document.save(str(path))


def _add(parent: Element, tag: str, /, **attributes: object) -> Element:
    return etree.SubElement(
        parent, _W + tag, {_W + name: str(value) for name, value in attributes.items()}
    )


def _twips(points: float) -> int:
    return round(points * _TWIPS)


def _style_id(name: str) -> str:
    return name.title().replace(" ", "")


def _describe(document: "Document", lexicon: Lexicon) -> None:
    """Replace what python-docx's template says of itself."""
    facts = document.core_properties
    facts.title, facts.language = lexicon.printed_title[:255], lexicon.languages.source
    facts.author = facts.comments = ""
    facts.created = facts.modified = datetime.now(UTC)
    for mode in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(_W + "val", str(_WORD_2013))
    package = document.part.package
    for key in [key for key, link in package.rels.items() if link.reltype.endswith("thumbnail")]:
        del package.rels[key]
    for key, link in list(document.part.rels.items()):
        if link.reltype.endswith(("stylesWithEffects", "numbering")):  # of the template's styles
            del document.part.rels[key]


def _declare_styles(styles: Element, lexicon: Lexicon, measures: Measures) -> None:
    """Put the dictionary's styles in place of the template's."""
    for old in [*styles.findall(_W + "style"), *styles.findall(_W + "docDefaults")]:
        styles.remove(old)
    styles.insert(0, defaults := _add(styles, "docDefaults"))
    usual = _add(_add(defaults, "rPrDefault"), "rPr")
    _add(usual, "rFonts", ascii=SERIF, hAnsi=SERIF, cs=SERIF)
    for name in ("sz", "szCs"):
        _add(usual, name, val=round(2 * measures.text_size))
    _add_language(usual, *reversed(lexicon.languages))

    def declare(name: str, kind: str, based_on: str = "") -> Element:
        style = _add(styles, "style", type=kind, styleId=_style_id(name))
        if name not in _BUILT_IN_STYLES:
            style.set(_W + "customStyle", "1")
        _add(style, "name", val=name)
        if based_on:
            _add(style, "basedOn", val=_style_id(based_on))
        _add(style, "qFormat")
        return style

    declare("Normal", "paragraph").set(_W + "default", "1")
    declare("Default Paragraph Font", "character").set(_W + "default", "1")
    for kind in ParagraphStyle:
        is_continuation = kind in (ParagraphStyle.BLOCK, ParagraphStyle.NOTE)
        style = declare(kind, "paragraph", ParagraphStyle.ENTRY if is_continuation else "Normal")
        _shape(_add(style, "pPr"), kind, measures, is_right_to_left(lexicon.languages.source))
        _add_look(style, kind.look, measures.text_size)
    for name in Style:
        if name is not Style.PUNCTUATION:
            _add_look(declare(name, "character"), name.look, measures.text_size)
        if name.look.italic:
            _add(_add(declare(_UPRIGHT.format(name), "character", name), "rPr"), "i", val=0)


def _shape(shape: Element, kind: ParagraphStyle, measures: Measures, is_mirrored: bool) -> None:
    """Fill in a paragraph style's properties, in the order that Word's schema demands."""
    em = _twips(measures.text_size)
    if kind in (ParagraphStyle.BLOCK, ParagraphStyle.NOTE):
        _add(shape, "spacing", before=0)
        _add(shape, "ind", left=round(INDENT * em), firstLine=0)
        return
    if kind is ParagraphStyle.LETTER:
        _add(shape, "keepNext")
    _add(shape, "widowControl")
    if kind is ParagraphStyle.GUIDE_WORDS:
        _add(_add(shape, "pBdr"), "bottom", val="single", sz=4, space=3, color="auto")
        _add(_add(shape, "tabs"), "tab", val="right", pos=_twips(measures.text_width))
    if is_mirrored and kind is not ParagraphStyle.SUBTITLE:
        _add(shape, "bidi")
    if kind is ParagraphStyle.ENTRY:
        line = _twips(measures.line_height)
        _add(shape, "spacing", before=round(ENTRY_GAP * em), line=line, lineRule="exact")
        _add(shape, "ind", left=round(INDENT * em), hanging=round(INDENT * em))
    elif kind is not ParagraphStyle.GUIDE_WORDS:
        gaps = {ParagraphStyle.LETTER: (em, em // 4), ParagraphStyle.SUBTITLE: (em // 2, 2 * em)}
        before, after = gaps.get(kind, (0, 0))
        _add(shape, "spacing", before=before, after=after)
        _add(shape, "jc", val="center")
    if kind is ParagraphStyle.LETTER:
        _add(shape, "outlineLvl", val=0)


def _add_look(style: Element, look: Look, text_size: float) -> None:
    traits = _add(style, "rPr")
    if look.sans_serif:
        _add(traits, "rFonts", ascii=SANS_SERIF, hAnsi=SANS_SERIF, cs=SANS_SERIF)
    switches = {
        "b": look.bold,
        "bCs": look.bold,
        "i": look.italic,
        "smallCaps": look.small_capitals,
    }
    for name in filter(switches.__getitem__, switches):
        _add(traits, name)
    if look.ink is not Ink.TEXT:
        _add(traits, "color", val=look.ink.value[1:].upper())
    if look.scale != 1:
        for name in ("sz", "szCs"):
            _add(traits, name, val=round(2 * text_size * look.scale))
    if look.superscript:
        _add(traits, "vertAlign", val="superscript")


def _add_language(traits: Element, *tags: str) -> None:
    """Word has one attribute for right-to-left languages, one for East Asian, one for the rest."""
    names = {}
    for tag in tags:
        is_east_asian = base_language(tag) in _EAST_ASIAN
        names["bidi" if is_right_to_left(tag) else "eastAsia" if is_east_asian else "val"] = tag
    _add(traits, "lang", **names)


def _add_section(
    parent: Element, measures: Measures, references: list[Any], *, columns: int, is_mirrored: bool
) -> None:
    """A section with no references to a header and footers has those of the one before it."""
    section = _add(parent, "sectPr")
    section.extend(references)
    _add(section, "type", val="continuous")
    _add(section, "pgSz", w=_twips(measures.width), h=_twips(measures.height))
    side, top, edge = map(
        _twips, (measures.side_margin, measures.top_margin, measures.top_margin / 2)
    )
    _add(
        section,
        "pgMar",
        top=top,
        bottom=top,
        left=side,
        right=side,
        header=edge,
        footer=edge,
        gutter=0,
    )
    _add(section, "cols", num=columns, space=_twips(measures.gutter), sep=1)
    if references:
        _add(section, "titlePg")
    if is_mirrored:
        _add(section, "bidi")


def _add_guide_words(line: Element) -> None:
    """Word fills these fields with the first and the last headword of each page."""
    _style(line, ParagraphStyle.GUIDE_WORDS)
    _field(line, f'STYLEREF "{Style.HEADWORD}"')
    _add(_add(line, "r"), "tab")
    _field(line, f'STYLEREF "{Style.HEADWORD}" \\l')


def _field(line: Element, instruction: str) -> None:
    _add(_add(line, "r"), "fldChar", fldCharType="begin")
    _set_text(_add(_add(line, "r"), "instrText"), f" {instruction} ")
    _add(_add(line, "r"), "fldChar", fldCharType="separate")
    _add(_add(line, "r"), "fldChar", fldCharType="end")


def _style(line: Element, style: ParagraphStyle) -> None:
    _add(_add(line, "pPr"), "pStyle", val=_style_id(style))


def _add_plain(body: Element, style: ParagraphStyle, text: str, language: str = "") -> Element:
    return _add_paragraph(body, plain_paragraph(style, text, language))


def _add_paragraph(body: Element, paragraph: Paragraph) -> Element:
    line = _add(body, "p")
    _style(line, paragraph.style)
    for kind, spans in groupby(
        _with_marks(paragraph), lambda span: (*span[1:], span.stays_upright)
    ):
        style, language, runs_from_right, stays_upright = kind
        run = _add(line, "r")
        if style is not Style.PUNCTUATION or runs_from_right or language:
            traits = _add(run, "rPr")
            if style is not Style.PUNCTUATION:
                name = _UPRIGHT.format(style) if stays_upright else style
                _add(traits, "rStyle", val=_style_id(name))
            if runs_from_right:
                _add(traits, "rtl")
            if language:
                _add_language(traits, language)
        _set_text(_add(run, "t"), "".join(span.text for span in spans))
    return line


def _with_marks(paragraph: Paragraph) -> Iterator[Span]:
    """Put direction marks in place of the isolates, which Word would show as boxes."""
    directions = [paragraph.is_right_to_left]

    def mark() -> Span:
        return Span(_MARKS[directions[-1]], Style.PUNCTUATION, "", directions[-1])

    for span in paragraph.spans:
        if not span.is_isolate:
            yield span
            continue
        yield mark()
        if span.text == END_DIRECTION:
            directions.pop()
        else:
            directions.append(span.text == START_RIGHT_TO_LEFT)
        yield mark()


def _set_text(element: Element, text: str) -> None:
    element.text = text
    element.set(_SPACE, "preserve")


WORD = Format(
    "docx",
    "Word document",
    (".docx",),
    writers=(
        Writer(
            "The dictionary for a publisher or for further editing. Each kind of text has a named "
            "style, so one change in Word restyles it everywhere.",
            write,
            fields=PRINTED_FIELDS,
            holds=is_printed,
        ),
    ),
)
