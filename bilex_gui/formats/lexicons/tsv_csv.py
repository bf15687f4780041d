"""Tab- and comma-separated text. It is written so that no cell runs as a formula."""

import csv
from collections.abc import Iterator
from pathlib import Path

from bilex_gui.formats.format import Format, TableReader, Writer
from bilex_gui.formats.io import delimited
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Sheet
from bilex_gui.formats.lexicons.formulas import guarded
from bilex_gui.formats.lexicons.table import as_texts, entry_rows
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.imports import ImportOptions


def tsv_sheets(options: ImportOptions, log: ImportLog) -> Iterator[Sheet]:
    yield Sheet("", delimited.rows(TextFile(options, log), delimited.TAB, options))


def csv_sheets(options: ImportOptions, log: ImportLog) -> Iterator[Sheet]:
    file = TextFile(options, log)
    separator = delimited.likeliest_separator(file, ";|,", options.languages) or ","
    yield Sheet("", delimited.rows(file, separator, options))


def write_tsv(dictionary: Lexicon, path: Path) -> None:
    _write(dictionary, path, "utf-8", "\t", "\n")


def write_csv(dictionary: Lexicon, path: Path) -> None:
    """Write with a byte-order mark, or Excel would read the file in the system's code page."""
    _write(dictionary, path, "utf-8-sig", dictionary.separator, "\r\n")


def _write(dictionary: Lexicon, path: Path, encoding: str, separator: str, end: str) -> None:
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator, lineterminator=end).writerows(
            map(guarded, row) for row in as_texts(entry_rows(dictionary))
        )


TSV = Format(
    "tsv",
    "Tab-separated text",
    (".tsv", ".tab"),
    TableReader(tsv_sheets),
    writers=(Writer("A plain table for scripts and text editors.", write_tsv),),
)
CSV = Format(
    "csv",
    "CSV (commas or semicolons)",
    (".csv",),
    TableReader(csv_sheets),
    writers=(
        Writer(
            "A plain table for spreadsheets and databases. Where decimals are written with a "
            "comma, Excel expects semicolons between the columns.",
            write_csv,
            title="CSV table",
        ),
    ),
)
