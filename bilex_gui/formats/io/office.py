"""The packages of XML parts that DOCX, XLSX and ODS files are."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bilex_gui.formats.io import archives
from bilex_gui.formats.io.limits import WIDEST_TABLE, LimitError
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, streamed
from bilex_gui.runtime.errors import BilexError, DamagedInputError

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"


class Package:
    def __init__(self, archive: zipfile.ZipFile, path: Path, log: ImportLog) -> None:
        self.path = path
        self.parts = {member.filename.lower(): member for member in archive.infolist()}
        self._archive, self._log = archive, log

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """Yield the named elements of a part. Each is cleared once the next is read."""
        if part.lower() not in self.parts:
            raise BilexError(
                f"{self.path.name} is damaged, or is not what its name says: it has no part {part}."
            )
        try:
            yield from streamed(self._blocks(self.parts[part.lower()]), names, self.path)
        except DamagedInputError as error:  # the line of a part means nothing to the user
            raise BilexError(
                f"{self.path.name} is damaged in its part {part}. Open it and save it again."
            ) from error

    def _blocks(self, member: zipfile.ZipInfo) -> Iterator[bytes]:
        with (
            archives.explained(self.path),
            archives.open_member(self._archive, member, self.path) as file,
        ):
            while block := file.read(archives.BLOCK):
                self._log.monitor.advance(file.tell() / member.file_size)
                yield block


@contextmanager
def opened(path: Path, log: ImportLog) -> Iterator[Package]:
    path = archives.only_file(path)
    head = archives.head_of(path)
    if head.startswith(_OLE_SIGNATURE):
        raise BilexError(
            f"{path.name} has a password, or is in an old Office format. Save it as a plain DOCX "
            "or XLSX file."
        )
    if not head.startswith(b"PK"):
        raise BilexError(f"{path.name} is not an Office document, whatever its name says.")
    with (
        archives.seekable(path) as file,
        archives.checked_zip(file, archives.size_of(path), path) as archive,
    ):
        yield Package(archive, path, log)


def attribute(element: Element, name: str) -> str:
    """Return an attribute by its local name, as a format's editions differ in namespaces."""
    values = (value for key, value in element.items() if str(key).rpartition("}")[2] == name)
    return str(next(values, ""))


def place_in_row(text: str, column: int, times: int, cells: list[str], package: Package) -> None:
    """Put text in a workbook's row `times` over, from a column that is counted from 1."""
    end = column - 1 + times
    if end > WIDEST_TABLE:
        raise LimitError(package.path.name, f"has a cell beyond column {WIDEST_TABLE:,}")
    cells += [""] * (end - len(cells))
    cells[column - 1 : end] = [text] * times
