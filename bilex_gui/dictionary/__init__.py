"""The dictionary: its entries, editing them, and dictionaries in and out."""

from bilex_gui.dictionary.entry_list import (
    EntryFilter,
    EntryList,
    ListedEntry,
    ReverseList,
    StoredList,
)
from bilex_gui.formats.format import Writer
from bilex_gui.formats.lexicons.printed.book import measures_of, sections_of, subtitle_of
from bilex_gui.formats.lexicons.printed.layout import (
    Paragraph,
    Span,
    paragraphs_of,
    plain_paragraph,
)
from bilex_gui.formats.lexicons.printed.pdf import set_pdf_typesetter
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
from bilex_gui.formats.registry import PRINTED, WRITERS, writer_for
from bilex_gui.formats.values import Lexicon

__all__ = [
    "ENTRY_GAP",
    "INDENT",
    "PRINTED",
    "SANS_SERIF",
    "SERIF",
    "WRITERS",
    "EntryFilter",
    "EntryList",
    "Ink",
    "Lexicon",
    "ListedEntry",
    "Look",
    "Paragraph",
    "ParagraphStyle",
    "ReverseList",
    "Span",
    "StoredList",
    "Style",
    "Writer",
    "measures_of",
    "paragraphs_of",
    "plain_paragraph",
    "sections_of",
    "set_pdf_typesetter",
    "subtitle_of",
    "writer_for",
]
