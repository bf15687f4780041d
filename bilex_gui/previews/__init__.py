"""A first look at files before they are imported: what they hold, and how they would be read."""

from bilex_gui.formats.format import Format
from bilex_gui.formats.io.log import NothingToImportError
from bilex_gui.formats.registry import BITEXTS, DOCUMENTS, GLOSSARIES, LEXICONS, READABLE, TABLES
from bilex_gui.previews.first_rows import Preview, preview
from bilex_gui.previews.guesses import (
    Contents,
    is_own_workbook,
    languages_of,
    likely_contents,
    project_name,
)

__all__ = [
    "BITEXTS",
    "DOCUMENTS",
    "GLOSSARIES",
    "LEXICONS",
    "READABLE",
    "TABLES",
    "Contents",
    "Format",
    "NothingToImportError",
    "Preview",
    "is_own_workbook",
    "languages_of",
    "likely_contents",
    "preview",
    "project_name",
]
