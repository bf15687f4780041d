"""Writes TSV and CSV, so that a spreadsheet takes every cell as text."""

import csv
from pathlib import Path

from bilex_gui.formats.lexicons.table import guarded, rows_of
from bilex_gui.formats.lexicons.writing import Lexicon


def write_tsv(dictionary: Lexicon, path: Path) -> None:
    _write(dictionary, path, "utf-8", "\t", "\n")


def write_csv(dictionary: Lexicon, path: Path) -> None:
    """Without the byte-order mark, Excel would read it in the system's code page."""
    _write(dictionary, path, "utf-8-sig", dictionary.separator, "\r\n")


def _write(dictionary: Lexicon, path: Path, encoding: str, separator: str, end: str) -> None:
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator, lineterminator=end).writerows(
            map(guarded, row) for row in rows_of(dictionary)
        )
