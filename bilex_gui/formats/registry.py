"""Every format that Bilex reads or writes. All other lists of formats derive from `FORMATS`."""

from dataclasses import replace
from pathlib import Path

from bilex_gui.formats.bitext import po, qm, sdltm, tmx, ts, wordfast, xliff
from bilex_gui.formats.documents import conllu, docx, html, pdf, subtitles, text, usfm
from bilex_gui.formats.format import (
    BitextReader,
    DocumentReader,
    Format,
    LexiconReader,
    TableReader,
    Writer,
)
from bilex_gui.formats.lexicons import dmlex, lift, ods, omegat, tei, toolbox, tsv_csv, xlsx
from bilex_gui.formats.lexicons.printed import web_page, word
from bilex_gui.formats.lexicons.printed.pdf import PRINTED_PDF
from bilex_gui.formats.lexicons.termbases import multiterm, tbx
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

PRINTED = (PRINTED_PDF, word.WORD, web_page.WEB_PAGE)
"""The formats that set the dictionary in pages and columns."""

FORMATS = (
    # The export offers its choices in this order.
    xlsx.XLSX,
    ods.ODS,
    *PRINTED,
    tbx.TBX,
    omegat.OMEGAT,
    lift.LIFT,
    tei.TEI,
    dmlex.DMLEX,
    multiterm.MULTITERM,
    toolbox.TOOLBOX,
    tsv_csv.CSV,
    tsv_csv.TSV,
    tmx.TMX,
    xliff.XLIFF,
    sdltm.SDLTM,
    wordfast.WORDFAST,
    po.PO,
    ts.TS,
    qm.QM,
    text.TEXT,
    docx.DOCX,
    html.HTML,
    pdf.PDF,
    conllu.CONLLU,
    subtitles.SRT,
    subtitles.VTT,
    usfm.USFM,
)

BITEXTS = tuple(one for one in FORMATS if isinstance(one.reader, BitextReader))
TABLES = tuple(one for one in FORMATS if isinstance(one.reader, TableReader))
DOCUMENTS = tuple(one for one in FORMATS if isinstance(one.reader, DocumentReader))
LEXICONS = tuple(one for one in FORMATS if isinstance(one.reader, LexiconReader))
READABLE = (*BITEXTS, *TABLES, *DOCUMENTS, *LEXICONS)

BILINGUAL = (*BITEXTS, *TABLES)
"""The formats in which one file can be a corpus."""
GLOSSARIES = (*TABLES, text.TEXT)
"""The formats that are read as a table when a file comes alone."""
ALIGNABLE = {
    one: one.reader.aligned
    for one in DOCUMENTS
    if isinstance(one.reader, DocumentReader) and one.reader.aligned
}
"""The formats in which two files can be aligned as they stand, each with the function for that."""
LAID_OUT = frozenset(DOCUMENTS) - set(ALIGNABLE)
"""The documents whose sentences Bilex has to align itself."""
WITH_LANDMARKS = frozenset(
    one for one in DOCUMENTS if isinstance(one.reader, DocumentReader) and one.reader.has_landmarks
)
"""The documents that are paired by their times or verse numbers."""
BY_ENDING = {ending: one for one in READABLE for ending in one.endings}

WRITERS = tuple(
    replace(
        writer,
        name=writer.name or one.name,
        title=writer.title or one.title,
        endings=writer.endings or one.endings,
    )
    for one in FORMATS
    for writer in one.writers
)


def format_named(name: str) -> Format:
    by_name = {one.name: one for one in READABLE}
    if name not in by_name:
        raise BilexError(f"“{name}” is not one of: {', '.join(by_name)}.")
    return by_name[name]


def writer_for(path: Path, name: str | None) -> Writer:
    """Return the named writer or, with no name, the first that the file's ending stands for."""
    for writer in WRITERS:
        if writer.name == name.lower() if name else path.suffix.lower() in writer.endings:
            return writer
    if name:
        names = listed((writer.name for writer in WRITERS), "or")
        raise BilexError(f"There is no export format “{name}”. Choose {names}.")
    endings = listed(dict.fromkeys(writer.ending for writer in WRITERS), "or")
    raise BilexError(f"The name {path.name} does not tell the format. End it in {endings}.")
