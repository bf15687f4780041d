"""Turns a file's bytes into text, whatever encoding it was saved in."""

import codecs
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path

from bilex_gui.formats.io.archives import blocks_of, head_of, only_file
from bilex_gui.formats.io.charsets import (
    WESTERN,
    declared_encoding,
    is_text_encoding,
    usual_code_page,
)
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.errors import BilexError, DamagedInputError

UNREADABLE = "\uffff"
"""Stands for bytes that the encoding lacks. It is no character, so no real text holds it."""
UNREADABLE_CAUSE = "it has bytes that are not text in the file's encoding"

_BLOCKS_SAMPLED = 256
_START = 4096
_MARK_UNREADABLE = "bilex-unreadable"
codecs.register_error(_MARK_UNREADABLE, lambda error: (UNREADABLE, error.end))

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_SIGNATURES = {
    b"PK\x03\x04": "a ZIP archive or an Office document",
    b"\x1f\x8b": "compressed twice",
    b"\xfd7zXZ": "compressed twice",
    b"BZh91AY": "a bzip2 file",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"{\\rtf": "an RTF document",
    b"%PDF-": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office document",
    b"SQLite format 3": "a database",
}


class TextFile:
    """A file that is read as text, and reports its encoding, progress and damage to a log."""

    def __init__(
        self,
        options: ImportOptions,
        log: ImportLog,
        side: Side | None = None,
        *,
        quiet: bool = False,
    ) -> None:
        """Open `options.path`, which holds both languages unless a `side` is given.

        An encoding other than UTF-8 gets a note in the log, unless the file is `quiet`.
        """
        self.path, self.log, self.skip_damaged = only_file(options.path), log, options.skip_damaged
        self._languages = options.languages if side is None else [options.languages[side]]
        self.encoding = _evident_encoding(self.path, options.encoding) or self.code_page
        log.encodings[self.encoding] += 1
        if self.encoding != "utf-8" and not quiet:
            log.note(f"{self.path.name} was read as {self.encoding.upper()}.")

    @cached_property
    def code_page(self) -> str:
        """The encoding of what is not Unicode: the declared one, or the language's usual one."""
        head = head_of(self.path)
        clues = f"{self.path.name} {head[:_START].decode('latin-1')}"
        return declared_encoding(head) or usual_code_page(self._languages, clues)

    def damaged(self, line: int, cause: str) -> None:
        """Stop at a broken segment or, if the user asked for that, log it and go on."""
        message = damage_message(self.path, line, cause)
        if not self.skip_damaged:
            raise DamagedInputError(message)
        self.log.note_damage(message)

    def blocks(self) -> Iterator[str]:
        """Yield the text in blocks: at least one, even of an empty file."""
        decoder = codecs.getincrementaldecoder(self.encoding)(_MARK_UNREADABLE)
        try:
            for block, share in blocks_of(self.path):
                self.log.monitor.advance(share)
                # Files that were joined have a byte-order mark at the start of each.
                yield decoder.decode(block).removeprefix("\ufeff").replace("\n\ufeff", "\n")
            yield decoder.decode(b"", final=True)
        except UnicodeError as error:  # UTF-16 without its mark bypasses the error handler
            raise BilexError(f"{self.path.name} is not {self.encoding}: {error}.") from error

    def lines(self) -> Iterator[str]:
        """Yield the lines. Only the file's own line ends count, so a stray one shifts nothing."""
        line_end = None
        unfinished = ""
        for block in self.blocks():
            if line_end is None and ("\n" in block or "\r" in block[:-1]):
                line_end = "\n" if "\n" in block else "\r"
            first, *others = block.split(line_end or "\n")
            unfinished += first
            require_short(len(unfinished), self.path, "a line")
            if others:
                yield from (line.rstrip("\r") for line in (unfinished, *others[:-1]))
                unfinished = others[-1]
        # MS-DOS programs end a file with Ctrl+Z.
        if last := unfinished.rstrip("\r\n\x1a"):
            yield last


def damage_message(path: Path, line: int, cause: str) -> str:
    return f"{path.name} is damaged at line {line:,}: {cause}."


def _evident_encoding(path: Path, requested: str | None) -> str | None:
    """Try in turn: the user's choice, a byte-order mark, UTF-16, UTF-8."""
    head = head_of(path)[:_START]
    if head[257:262] == b"ustar" and b"\0" in head:
        raise BilexError(f"{path.name} is a tar archive. Unpack it, and import what it holds.")
    for signature, description in _SIGNATURES.items():
        if head.startswith(signature):
            raise BilexError(f"{path.name} is {description}, not a text file.")
    if requested:
        if not is_text_encoding(requested):
            raise BilexError(f"“{requested}” is not an encoding. Try utf-8, utf-16 or {WESTERN}.")
        return requested.lower()
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if even + odd > len(head) / 50:
        if min(even, odd) > max(even, odd) / 4:
            raise BilexError(f"{path.name} is not a text file.")
        return "utf-16-be" if even > odd else "utf-16-le"

    sound, broken = _utf8_evidence(path)
    if not sound and "2022" in (declared_encoding(head) or ""):
        return None  # ISO 2022 writes any letter in the bytes of ASCII
    # An editor that saves as UTF-8 leaves the old declaration standing, so the bytes come first.
    return "utf-8" if sound >= 2 * broken else None


def _utf8_evidence(path: Path) -> tuple[int, int]:
    """Count the characters beyond ASCII that are sound UTF-8, and those that are not."""
    decoder = codecs.getincrementaldecoder("utf-8")(_MARK_UNREADABLE)
    beyond_ascii = broken = 0
    for block, _ in islice(blocks_of(path), _BLOCKS_SAMPLED):
        text = decoder.decode(block)
        beyond_ascii += len(text) - len(text.encode("ascii", "ignore"))
        broken += text.count(UNREADABLE)
        if beyond_ascii >= 1000:
            break
    return beyond_ascii - broken, broken
