"""Trados Studio's translation memories: SQLite databases that hold each segment as XML.

This is the one module outside `store` with SQL. The database is a stranger's, so it is only read,
and nothing that it defines, such as a view or a computed column, is ever run.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import quote

from bilex_gui.formats.bitext.inline import GAP, closed_up
from bilex_gui.formats.bitext.memories import Unit, segments_of
from bilex_gui.formats.format import BitextReader, Format
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.limits import LONGEST_PIECE, LimitError, require_plausible_packing
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, name_of_element, parsed
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError, DamagedInputError
from bilex_gui.text.languages.tags import standard_tag

_SIGNATURE = b"SQLite format 3\0"
_COLUMNS = {
    "translation_memories": {"id", "source_language", "target_language"},
    "translation_units": {"translation_memory_id", "source_segment", "target_segment"},
}
_MOST_MEMORIES = 1000  # Trados keeps one in a file
_FORMATTING = ("Start", "End")
_LEAST_BYTES_OF_A_UNIT = 100


def languages(options: ImportOptions, _log: ImportLog) -> list[str]:
    with _opened(options.path) as database:
        return list(dict.fromkeys(tag for tags in _memories(database).values() for tag in tags))


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    return segments_of(_units(options, log), lambda: languages(options, log), options, log)


def _memories(database: sqlite3.Connection) -> dict[object, list[str]]:
    rows = database.execute(
        "SELECT id, CAST(source_language AS TEXT), CAST(target_language AS TEXT)"
        " FROM translation_memories"
    ).fetchmany(_MOST_MEMORIES)
    return {key: [standard_tag(_decoded(tag)[:50]) for tag in tags] for key, *tags in rows}


def _units(options: ImportOptions, log: ImportLog) -> Iterator[Unit]:
    path = archives.only_file(options.path)
    with _opened(path) as database:
        memories, size, done = _memories(database), archives.size_of(path), 0
        ((last,),) = database.execute("SELECT max(rowid) FROM translation_units")
        rows = database.execute(
            "SELECT rowid, translation_memory_id, CAST(source_segment AS TEXT),"
            " CAST(target_segment AS TEXT) FROM translation_units NOT INDEXED"
        )
        for number, memory, *sides in rows:
            log.monitor.advance(min(max(number / max(last, 1), 0), 1))
            # The pages of a broken database can lead to the same rows again and again.
            done += _LEAST_BYTES_OF_A_UNIT + sum(len(side or b"") for side in sides)
            require_plausible_packing(done, size, path)
            try:
                if memory not in memories:
                    raise ValueError("it belongs to no memory")
                texts = [_text_of(side, path) for side in sides]
            except ValueError as cause:
                message = f"{path.name} is damaged at unit {number:,}: {cause}."
                if not options.skip_damaged:
                    raise DamagedInputError(message) from cause
                log.note_damage(message)
            else:
                yield dict(zip(memories[memory], texts, strict=True))


def _decoded(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")


def _text_of(markup: bytes | None, path: Path) -> str:
    if not markup:
        return ""
    parts = parsed(markup.decode(), path).iterfind("{*}Elements/*")
    return closed_up("".join(map(_piece, parts)))


def _piece(part: Element) -> str:
    if name_of_element(part) == "Text":
        return part.findtext("{*}Value") or ""
    kind = part.findtext("{*}Type")
    if kind == "LockedContent":
        return part.findtext("{*}TextEquivalent") or GAP
    return "" if kind in _FORMATTING else GAP


@contextmanager
def _opened(path: Path) -> Iterator[sqlite3.Connection]:
    path = archives.only_file(path)
    if not archives.head_of(path).startswith(_SIGNATURE):
        raise BilexError(f"{path.name} is not a Trados memory, whatever its name says.")
    for journal in (Path(f"{path}-wal"), Path(f"{path}-journal")):
        if journal.is_file() and archives.head_of(journal)[:8].strip(b"\0"):
            raise BilexError(f"{path.name} has unsaved changes. Close it in Trados first.")
    try:
        with (
            archives.on_disk(path) as file,
            # The window may drop a half-read preview on another thread.
            closing(sqlite3.connect(_address(file), uri=True, check_same_thread=False)) as database,
        ):
            _restrict(database, path)
            yield database
    except (sqlite3.Error, UnicodeError) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_TOOBIG:
            raise LimitError(path.name, f"has a unit of over {LONGEST_PIECE:,} bytes") from error
        raise BilexError(f"{path.name} is damaged, and cannot be read ({error}).") from error


def _address(file: Path) -> str:
    """Name a file so that SQLite takes no lock and makes no file beside it."""
    place = file.resolve().as_posix()
    return f"file://{quote(place if place.startswith('/') else f'/{place}')}?mode=ro&immutable=1"


def _restrict(database: sqlite3.Connection, path: Path) -> None:
    database.text_factory = bytes
    database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, LONGEST_PIECE)
    for setting in ("trusted_schema = OFF", "cell_size_check = ON", "mmap_size = 0"):
        database.execute(f"PRAGMA {setting}")
    for table, needed in _COLUMNS.items():
        # Views and virtual tables have no pages of their own.
        is_stored = database.execute(
            "SELECT 1 FROM sqlite_master WHERE name = ? AND type = 'table' AND rootpage > 0"
            " AND sql LIKE 'CREATE TABLE%'",
            [table],
        ).fetchone()
        columns = database.execute(f"PRAGMA table_xinfo({table})").fetchall() if is_stored else []
        names = {_decoded(name).lower() for _, name, *_ in columns}
        if (
            not needed <= names
            or "rowid" in names
            or any(is_computed for *_, is_computed in columns)
        ):
            raise BilexError(f"{path.name} is a database, but not a Trados memory.")


SDLTM = Format(
    "sdltm",
    "Trados translation memory",
    (".sdltm",),
    BitextReader(read, languages),
    is_binary=True,
)
