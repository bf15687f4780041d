"""The formats that a project is exported in."""

from collections.abc import Callable, Set
from dataclasses import dataclass
from pathlib import Path

from bilex_gui.formats.lexicons import delimited, dmlex, html, lift, omegat, tbx, tei, xlsx
from bilex_gui.formats.lexicons.writing import Lexicon
from bilex_gui.model.exports import ExportField
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed


@dataclass(frozen=True)
class Writer:
    name: str
    title: str
    ending: str
    write: Callable[[Lexicon, Path], None] | None
    """None for the format that holds the aligned corpus, and no dictionary."""
    purpose: str
    fields: Set[ExportField] = frozenset(ExportField)

    @property
    def unit(self) -> str:
        """What an export in this format is counted in."""
        return "pair" if self.write else "segment"


WRITERS = (
    Writer(
        "xlsx",
        "Excel workbook",
        ".xlsx",
        xlsx.write,
        "A table with a row for each translation, for colleagues and clients. It can be edited "
        "and imported again.",
    ),
    Writer(
        "html",
        "Printed dictionary",
        ".html",
        html.write,
        "The entries in two columns, under the letters of the alphabet. Open it in a web browser "
        "to read it, print it or save it as a PDF.",
    ),
    Writer(
        "tbx",
        "TBX termbase (2008)",
        ".tbx",
        tbx.write_2008,
        "For translation tools. Choose this TBX if in doubt: OmegaT reads no other.",
    ),
    Writer(
        "tbx3",
        "TBX termbase (2019)",
        ".tbx",
        tbx.write_2019,
        "For terminology systems that ask for TBX version 3, or ISO 30042:2019.",
    ),
    Writer(
        "omegat",
        "OmegaT glossary",
        ".txt",
        omegat.write,
        "For the glossary folder of an OmegaT project. A forbidden translation has the comment "
        "DO NOT USE.",
        frozenset(ExportField) - {ExportField.EXAMPLES},
    ),
    Writer(
        "lift",
        "LIFT for FieldWorks",
        ".lift",
        lift.write,
        "For FieldWorks (FLEx) and WeSay. Each translation is a sense, and an entry keeps its "
        "identity from one export to the next.",
    ),
    Writer(
        "tei",
        "TEI Lex-0",
        ".xml",
        tei.write,
        "For Lexonomy, publishers and archives. Each translation is a sense.",
    ),
    Writer(
        "dmlex",
        "DMLex",
        ".json",
        dmlex.write,
        "The OASIS standard for dictionary data, as JSON, for websites and apps.",
    ),
    Writer(
        "csv",
        "CSV table",
        ".csv",
        delimited.write_csv,
        "A plain table for spreadsheets and databases. Where decimals are written with a comma, "
        "Excel expects semicolons between the columns.",
    ),
    Writer(
        "tsv",
        "Tab-separated text",
        ".tsv",
        delimited.write_tsv,
        "A plain table for scripts and text editors.",
    ),
    Writer(
        "tmx",
        "Translation memory (TMX)",
        ".tmx",
        None,
        "Not the dictionary, but the aligned corpora themselves, for a translation tool. Segments "
        "that may be wrongly aligned are left out.",
        frozenset(),
    ),
)
_OTHER_ENDINGS = {".tab": ".tsv", ".htm": ".html", ".tei": ".xml", ".dmlex": ".json"}


def writer_for(path: Path, name: str | None) -> Writer:
    """The named format or, with no name, the first that the file's ending stands for."""
    ending = _OTHER_ENDINGS.get(path.suffix.lower(), path.suffix.lower())
    for writer in WRITERS:
        if writer.name == name.lower() if name else writer.ending == ending:
            return writer
    if name:
        names = listed((writer.name for writer in WRITERS), "or")
        raise BilexError(f"There is no export format “{name}”. Choose {names}.")
    endings = listed(dict.fromkeys(writer.ending for writer in WRITERS), "or")
    raise BilexError(f"The name {path.name} does not tell the format. End it in {endings}.")
