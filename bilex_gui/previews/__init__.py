"""A first look at files before they are imported: what they hold, and how they would be read."""

from bilex_gui.corpora.importing.bitext import project_name
from bilex_gui.formats.detecting import BILINGUAL, BINARY, DICTIONARIES, DOCUMENTS, TABLES, Format
from bilex_gui.formats.naming import named
from bilex_gui.formats.reading import UNKNOWN, NothingToImportError, Reading
from bilex_gui.previews.detection import Contents, languages_of, likely_contents
from bilex_gui.previews.first_rows import Preview, preview

__all__ = [
    "BILINGUAL",
    "BINARY",
    "DICTIONARIES",
    "DOCUMENTS",
    "TABLES",
    "UNKNOWN",
    "Contents",
    "Format",
    "NothingToImportError",
    "Preview",
    "Reading",
    "languages_of",
    "likely_contents",
    "named",
    "preview",
    "project_name",
]
