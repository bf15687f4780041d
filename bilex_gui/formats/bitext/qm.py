"""Qt's compiled translation catalogues."""

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from bilex_gui.formats.bitext import ts
from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.languages import catalogue_language, is_reversed_file
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_tag, standard_tag

_MAGIC = bytes.fromhex("3cb86418caef9c95cd211cbf60a1bddd")
_MESSAGES_BLOCK, _LANGUAGE_BLOCK = 0x69, 0xA7
_END, _TRANSLATION, _OLD_HASH, _SOURCE_TEXT = 1, 3, 5, 6
_NO_STRING = 0xFFFFFFFF
_LENGTH_VARIANT = "\x9c"


def languages(options: ImportOptions, _log: ImportLog) -> list[str]:
    target = _language(options)
    return [ts.USUAL_SOURCE, target] if target else []


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    is_reversed = is_reversed_file((None, _language(options)), options, log)
    for source, forms in messages(options.path):
        yield from ts.segments_of(source, forms, is_reversed)


def messages(path: Path) -> Iterator[tuple[str, list[str]]]:
    """Yield each source text with its translation, or with its plural forms."""
    source, forms = "", []
    for block, tag, value in _fields(path):
        try:
            if block == _MESSAGES_BLOCK and tag == _SOURCE_TEXT:
                source = value.decode()
            elif block == _MESSAGES_BLOCK and tag == _TRANSLATION:
                forms.append(value.decode("utf-16-be").partition(_LENGTH_VARIANT)[0])
        except UnicodeError as error:
            raise BilexError(f"{path.name} is damaged: a message is not text.") from error
        if tag == _END:
            yield source, forms or [""]
            source, forms = "", []


def _language(options: ImportOptions) -> str | None:
    """Return the target language, from the file's first block or else from its name."""
    block, _, value = next(_fields(options.path), (0, 0, b""))
    is_declared = block == _LANGUAGE_BLOCK and is_tag(tag := value.decode("latin-1"))
    return catalogue_language(standard_tag(tag) if is_declared else None, options)


def _fields(path: Path) -> Iterator[tuple[int, int, bytes]]:
    """Yield the language, and each field of the messages, as (block, tag, value)."""
    with archives.seekable(path) as file:
        if file.read(len(_MAGIC)) != _MAGIC:
            raise BilexError(f"{path.name} is not a Qt translation catalogue.")
        while start := file.read(1):
            block, length = start[0], _length(file, path)
            end = file.tell() + length
            if block == _LANGUAGE_BLOCK:
                yield block, 0, _exactly(length, file, path)
            while block == _MESSAGES_BLOCK and file.tell() < end:
                (tag,) = _exactly(1, file, path)
                length = 0 if tag == _END else 4 if tag == _OLD_HASH else _length(file, path)
                yield block, tag, _exactly(length, file, path)
            if file.tell() < end:
                file.seek(end - 1)
                _exactly(1, file, path)


def _length(file: IO[bytes], path: Path) -> int:
    (length,) = struct.unpack(">I", _exactly(4, file, path))
    return 0 if length == _NO_STRING else int(length)


def _exactly(count: int, file: IO[bytes], path: Path) -> bytes:
    require_short(count, path, "a message")
    if len(data := file.read(count)) < count:
        raise BilexError(f"{path.name} is damaged: the file ends too early.")
    return data


QM = Format("qm", "Qt catalogue (.qm)", (".qm",), BitextReader(read, languages), is_binary=True)
