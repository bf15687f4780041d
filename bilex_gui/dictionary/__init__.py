"""The dictionary: its entries, editing them, and dictionaries in and out."""

from bilex_gui.dictionary.entry_list import EntryList, reverse_list
from bilex_gui.formats.format import Writer
from bilex_gui.formats.lexicons.printed.layout import paragraphs_of
from bilex_gui.formats.lexicons.printed.styles import INDENT, Ink, Look, ParagraphStyle
from bilex_gui.formats.registry import WRITERS, writer_for

__all__ = [
    "INDENT",
    "WRITERS",
    "EntryList",
    "Ink",
    "Look",
    "ParagraphStyle",
    "Writer",
    "paragraphs_of",
    "reverse_list",
    "writer_for",
]
