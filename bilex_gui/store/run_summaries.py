"""Keeps what the window reads of all a run's headwords in one piece, as scanning them is slow."""

import json
from collections.abc import Callable
from contextlib import suppress

import numpy as np
from sqlite_utils import Database

from bilex_gui.model.runs import Run
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.worker_pauses import pause_if_asked
from bilex_gui.store import headwords
from bilex_gui.store.database import Store
from bilex_gui.store.headwords import Columns

# A smaller run is scanned in a few hundredths of a second.
LEAST_HEADWORDS = 50_000
_BYTES_PER_PART = 2**19
_COLUMN_TYPES = "<i4", "<i4", "i1", "i1", "i1", "<i4", "<i4"


def prepare(store: Store, run: Run) -> None:
    """Store a new run's summaries now, so that its first opening is as quick as the next."""
    if _is_large(run):
        for read in (columns, twins, by_signature):
            read(store, run)


def columns(store: Store, run: Run) -> Columns:
    def pack(db: Database) -> bytes:
        *whole, confidence = headwords.columns(db, run)
        values = zip(
            [*whole, np.rint(confidence * headwords.PRECISION)], _COLUMN_TYPES, strict=True
        )
        return b"".join(column.astype(kind).tobytes() for column, kind in values)

    *whole, scores = _arrays(_kept(store, run, "columns", pack), _COLUMN_TYPES)
    return Columns._make([*whole, scores / headwords.PRECISION])


def twins(store: Store, run: Run) -> dict[str, dict[str, int]]:
    packed = _kept(store, run, "twins", lambda db: json.dumps(headwords.twins(db, run)).encode())
    return dict(json.loads(packed))


def by_signature(store: Store, run: Run) -> list[Ints]:
    """Return the headwords' signatures, ascending, and the headwords' numbers in that order."""

    def pack(db: Database) -> bytes:
        signatures = headwords.signatures(db, run)
        order = np.argsort(signatures, kind="stable")
        return signatures[order].astype("<i8").tobytes() + order.astype("<i4").tobytes()

    return _arrays(_kept(store, run, "signatures", pack), ("<i8", "<i4"))


def _is_large(run: Run) -> bool:
    return run.headwords + run.unanswered >= LEAST_HEADWORDS


def _arrays(packed: bytearray, kinds: tuple[str, ...]) -> list[Ints]:
    """Cut bytes into arrays of one length."""
    count, start, arrays = len(packed) // sum(np.dtype(kind).itemsize for kind in kinds), 0, []
    for kind in kinds:
        arrays.append(np.frombuffer(packed, kind, count, start).copy())
        start += arrays[-1].nbytes
    return arrays


def _kept(store: Store, run: Run, name: str, make: Callable[[Database], bytes]) -> bytearray:
    """Return the stored summary if it is whole. Otherwise make it, and store it if that can be."""
    with store.reading() as db:
        if not _is_large(run):
            return bytearray(make(db))
        query = (
            "SELECT size, packed FROM run_summaries WHERE run_id = ? AND name = ? ORDER BY start"
        )
        found, size = bytearray(), None
        for size, part in db.execute(query, [run.id, name]):  # noqa: B007
            found += part
        if len(found) == size:
            return found
        made = make(db)
    if not store.read_only:
        with suppress(BilexError):  # a full disk is no reason not to show the run
            _save(store, run, name, made)
    return bytearray(made)


def _save(store: Store, run: Run, name: str, packed: bytes) -> None:
    """Write in parts, so that no decision waits. A run that has been removed gets none."""
    statement = (
        "INSERT OR REPLACE INTO run_summaries"
        " SELECT id, ?, ?, ?, ? FROM runs WHERE id = ? AND complete"
    )
    for start in range(0, len(packed), _BYTES_PER_PART):
        pause_if_asked()
        part = packed[start : start + _BYTES_PER_PART]
        with store.writing(durable=False) as db:
            db.execute(statement, [name, start, len(packed), part, run.id])
