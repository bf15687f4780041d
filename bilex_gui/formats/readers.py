"""The readers of aligned segments, and which of them a corpus needs."""

from collections.abc import Iterator
from typing import Protocol

from bilex_gui.formats import conll, lines, po, qm, table_files, tmx, ts, xliff
from bilex_gui.formats.detecting import DICTIONARIES, LAID_OUT, TABLES, Format, required_format
from bilex_gui.formats.naming import named
from bilex_gui.formats.reading import Reading
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError


class Reader(Protocol):
    """A format's module."""

    def languages(self, reading: Reading) -> list[str]:
        """The languages that the files say they hold, as far as a quick look shows."""

    def read(self, reading: Reading) -> Iterator[Segment]: ...


_OF_ONE_FILE: dict[Format, Reader] = {
    Format.TMX: tmx,
    Format.XLIFF: xliff,
    Format.PO: po,
    Format.TS: ts,
    Format.QM: qm,
    **dict.fromkeys([*TABLES, Format.TEXT], table_files),
}
_OF_TWO_FILES: dict[Format, Reader] = {Format.TEXT: lines, Format.CONLLU: conll}


def reader_for(reading: Reading) -> Reader:
    """For one corpus: a bilingual file, or a file for each language."""
    name = named(reading.paths)
    formats = [required_format(path, reading) for path in reading.paths]
    readers = _OF_ONE_FILE if len(formats) == 1 else _OF_TWO_FILES
    if len(set(formats)) == 1 and formats[0] in readers:
        return readers[formats[0]]
    if not DICTIONARIES.isdisjoint(formats):
        raise BilexError(f"{name} is a dictionary, not a corpus. Import it as a dictionary.")
    if len(formats) == 1:
        raise BilexError(f"{name} holds one language. Import it together with its translation.")
    if not LAID_OUT.isdisjoint(formats):
        raise BilexError(
            f"{name} are not aligned segment by segment. Import them as documents and their "
            "translations (--kind translated)."
        )
    raise BilexError(f"{name} are not two text files, or two CoNLL-U files, that can be aligned.")
