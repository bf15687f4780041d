"""The dictionary: its entries, editing them, and dictionaries in and out."""

from bilex_gui.dictionary.entry_list import EntryList, reverse_list
from bilex_gui.formats.format import Writer
from bilex_gui.formats.registry import WRITERS, writer_for

__all__ = ["WRITERS", "EntryList", "Writer", "reverse_list", "writer_for"]
