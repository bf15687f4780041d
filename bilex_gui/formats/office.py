"""The packages of XML parts that DOCX, XLSX and ODS files are."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bilex_gui.formats import packing
from bilex_gui.formats.markup import Element, streamed
from bilex_gui.formats.reading import Reading
from bilex_gui.runtime.errors import BilexError, DamagedInputError

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"


class Package:
    def __init__(self, archive: zipfile.ZipFile, path: Path, reading: Reading) -> None:
        self.path = path
        self.parts = {member.filename.lower(): member for member in archive.infolist()}
        self._archive, self._reading = archive, reading

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """The named elements of a part. Each is gone once the next is read."""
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
            packing.explained(self.path),
            packing.open_member(self._archive, member, self.path) as file,
        ):
            while block := file.read(packing.BLOCK):
                self._reading.advance(file.tell() / member.file_size)
                yield block


@contextmanager
def opened(path: Path, reading: Reading) -> Iterator[Package]:
    path = packing.only_file(path)
    head = packing.head_of(path)
    if head.startswith(_OLE_SIGNATURE):
        raise BilexError(
            f"{path.name} has a password, or is in an old Office format. Save it as a plain DOCX "
            "or XLSX file."
        )
    if not head.startswith(b"PK"):
        raise BilexError(f"{path.name} is not an Office document, whatever its name says.")
    with (
        packing.seekable(path) as file,
        packing.checked_zip(file, packing.size_of(path), path) as archive,
    ):
        yield Package(archive, path, reading)


def attribute(element: Element, name: str) -> str:
    """By its local name, as the editions of each format have namespaces of their own."""
    values = (value for key, value in element.items() if str(key).rpartition("}")[2] == name)
    return str(next(values, ""))
