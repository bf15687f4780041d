"""Reads files in place, whether they lie on the disk, are compressed, or are in a ZIP archive.

An archive counts as a folder, so corpus.zip/corpus.de is a path like any other. Nothing is ever
written to it.
"""

import gzip
import io
import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import IO, Any, NamedTuple, cast

from bilex_gui.formats.io.limits import require_plausible_packing
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import PROJECT_ENDING, require_file

BLOCK = 1 << 16

_COMPRESSED_ENDINGS = (".gz", ".xz")
_PACKAGE_ENDINGS = (".sdlppx", ".sdlrpx", ".mqxlz")
"""The archives in which Trados and memoQ send out a job."""
_BILINGUAL_ENDINGS = (".sdlxliff", ".sdltm", ".mqxliff")
_GZIP, _XZ = b"\x1f\x8b", b"\xfd7zXZ"
_ENCRYPTED = 1
_HELD_IN_MEMORY = 1 << 25
_CLUTTER_NAMES = ("readme", "license", "licence", "thumbs.db", "desktop.ini")
_CLUTTER_ENDINGS = (".ids", ".scores")
# What the unpackers raise when their input is broken.
_BROKEN = (
    zipfile.BadZipFile,
    gzip.BadGzipFile,
    lzma.LZMAError,
    zlib.error,
    EOFError,
    NotImplementedError,
    UnicodeDecodeError,
)


def plain_name(path: Path) -> Path:
    """Drop the ending of a compressed file: corpus.de.gz gives corpus.de."""
    return path.with_suffix("") if path.suffix.lower() in _COMPRESSED_ENDINGS else path


def ending_of(path: Path) -> str:
    return plain_name(path).suffix.lower()


def is_folder(path: Path) -> bool:
    """Whether the path is a real folder, an archive, or a folder within an archive."""
    if archive := _archive_of(path):
        members = _contents(archive).members
        return path == archive or (
            path not in members and any(member.is_relative_to(path) for member in members)
        )
    return path.is_dir()


def files_in(folder: Path) -> list[Path]:
    """List the files at any depth and in archives, but no hidden file, README or the like."""
    if archive := _archive_of(folder):
        found = [path for path in _contents(archive).members if path.is_relative_to(folder)]
        if archive.suffix.lower() in _PACKAGE_ENDINGS:
            found = _bilingual_files(found, archive)
    else:
        found = [path for path in folder.rglob("*") if path.is_file()]
    wanted = sorted(path for path in found if not _is_clutter(path.relative_to(folder)))
    return [file for path in wanted for file in (files_in(path) if _is_archive(path) else [path])]


def only_file(path: Path) -> Path:
    """Return the file itself or, of an archive, the one file that it holds."""
    if not _is_archive(path):
        return path
    files = files_in(path)
    if len(files) != 1:
        raise BilexError(f"{path.name} should hold one file, but holds {len(files):,}.")
    return files[0]


def require_present(path: Path) -> None:
    # Even a look inside would cost an open project its locks, which go with any closed handle.
    if path.suffix.lower().partition("-")[0] == PROJECT_ENDING:
        raise BilexError(f"{path.name} belongs to a Bilex project, and holds no text to read.")
    if (archive := _archive_of(path)) is None or path not in _contents(archive).members:
        require_file(path)


def size_of(path: Path) -> int:
    """Return the bytes that a file takes on the disk, before any unpacking."""
    path = only_file(path)
    require_present(path)
    if archive := _archive_of(path):
        return _contents(archive).members[path].compress_size
    return path.stat().st_size


def blocks_of(path: Path) -> Iterator[tuple[bytes, float]]:
    """Yield the unpacked bytes, each block with the share of the file that has been read."""
    path = only_file(path)
    packed, unpacked = size_of(path), 0
    with explained(_archive_of(path) or path), ExitStack() as stack:
        if archive := _archive_of(path):
            opened, members = _contents(archive)
            raw, size = open_member(opened, members[path], archive), members[path].file_size
        else:
            raw, size = path.open("rb"), packed
        file = stack.enter_context(raw)
        start = raw.read(len(_XZ))
        raw.seek(0)
        if start.startswith((_GZIP, _XZ)):
            unpacker: Any = lzma.open if start == _XZ else gzip.open
            file = stack.enter_context(unpacker(raw))
        while block := file.read(BLOCK):
            unpacked += len(block)
            share = min(raw.tell() / max(size, 1), 1)
            require_plausible_packing(unpacked, packed * share, path)
            yield block, share


def head_of(path: Path) -> bytes:
    return next(blocks_of(path), (b"", 0))[0]


@contextmanager
def seekable(path: Path) -> Iterator[IO[bytes]]:
    """Open a file for random access. A packed one is first unpacked to a temporary copy."""
    with explained(path):
        if _is_plain(path):
            with path.open("rb") as file:
                yield file
        else:
            with tempfile.SpooledTemporaryFile(_HELD_IN_MEMORY) as copy:
                copy.writelines(block for block, _ in blocks_of(path))
                copy.seek(0)
                yield copy


@contextmanager
def on_disk(path: Path) -> Iterator[Path]:
    """Give the place of a file for a library that opens it itself. A packed one is copied."""
    if _is_plain(path):
        yield path
        return
    with explained(path), tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        with (copy := Path(folder, "unpacked")).open("wb") as file:
            file.writelines(block for block, _ in blocks_of(path))
        yield copy


def checked_zip(file: IO[bytes], size: int, path: Path) -> zipfile.ZipFile:
    """Open a ZIP file, unless it unpacks to too much. No member exceeds its declared size."""
    archive = zipfile.ZipFile(file)
    unpacked = sum(member.file_size for member in archive.infolist())
    require_plausible_packing(unpacked, size, path)
    return archive


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, path: Path) -> IO[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise BilexError(f"{path.name} is protected by a password. Unpack it first.")
    # Python unpacks the rarer methods without a bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise BilexError(f"{path.name} is packed by a rare method. Unpack it first.")
    if member.header_offset < 0:
        raise zipfile.BadZipFile("a file starts before the archive does")
    return archive.open(member)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn an error of unpacking, or of the disk, into a message for the user."""
    try:
        yield
    except _BROKEN as error:
        raise BilexError(
            f"{path.name} cannot be unpacked: it is damaged or incomplete ({error})."
        ) from error
    except OSError as error:
        raise BilexError(f"{path} cannot be read: {error.strerror or error}.") from error


class _Contents(NamedTuple):
    archive: zipfile.ZipFile
    members: dict[Path, zipfile.ZipInfo]


class _ReopenedFile(io.RawIOBase):
    """A file that is open only during each read, so that a cached archive locks nothing."""

    def __init__(self, path: Path, size: int) -> None:
        self._path, self._size, self._position = path, size, 0

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, self._size)[whence]
        if position < 0:
            raise OSError("it is too short for an archive")
        self._position = min(position, self._size)
        return self._position

    def readinto(self, buffer: Any) -> int:
        with self._path.open("rb") as file:
            file.seek(self._position)
            count = file.readinto(buffer)
        self._position += count
        return count


def _is_plain(path: Path) -> bool:
    return path.is_file() and not _is_archive(path) and plain_name(path) == path


def _is_archive(path: Path) -> bool:
    return path.suffix.lower() in (".zip", *_PACKAGE_ENDINGS) and path.is_file()


def _archive_of(path: Path) -> Path | None:
    return next(filter(_is_archive, (path, *path.parents)), None)


def _contents(archive: Path) -> _Contents:
    with explained(archive):
        status = archive.stat()
        return _listed(archive, status.st_size, status.st_mtime_ns)


@lru_cache(maxsize=4)
def _listed(path: Path, size: int, changed: int) -> _Contents:
    """List an archive's members. It is cached, as each of many files needs the list."""
    archive = checked_zip(cast(IO[bytes], _ReopenedFile(path, size)), size, path)
    members = {}
    for member in archive.infolist():
        # No name leads out of the archive.
        parts = member.filename.replace("\\", "/").replace(":", "_").split("/")
        if parts[-1].strip("."):
            members[path.joinpath(*(part for part in parts if part.strip(".")))] = member
    return _Contents(archive, members)


def _bilingual_files(members: list[Path], package: Path) -> list[Path]:
    """Pass over a package's reports and originals, and its copies for the source language."""
    bilingual = [path for path in members if ending_of(path) in _BILINGUAL_ENDINGS]
    if not bilingual:
        raise BilexError(f"{package.name} holds no bilingual file and no translation memory.")
    translated = [
        path
        for path in bilingual
        if ending_of(path) != ".sdlxliff" or b"target-language" in head_of(path).replace(b"\0", b"")
    ]
    return translated or bilingual


def _is_clutter(path: Path) -> bool:
    name = path.name.lower()
    return (
        any(part.startswith((".", "~$", "__MACOSX")) for part in path.parts)
        or name.removesuffix(".txt").removesuffix(".md") in _CLUTTER_NAMES
        or ending_of(path) in _CLUTTER_ENDINGS
    )
