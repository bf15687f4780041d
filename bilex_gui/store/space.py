"""Gives a project's unused pages back to the disk, while decisions go on."""

import sqlite3
import time
from contextlib import suppress

from sqlite_utils import Database

from bilex_gui.runtime.disks import free_bytes
from bilex_gui.runtime.errors import BilexError, Cancelled
from bilex_gui.runtime.progress import Advance, Progress, stage
from bilex_gui.runtime.wording import sized
from bilex_gui.store import batches
from bilex_gui.store.database import Store
from bilex_gui.store.file.connections import pragma, size_of

_PAGES_PER_BATCH = 64
_INSTRUCTIONS_BETWEEN_CHECKS = 1000
_SECONDS_TO_GIVE_WAY = 0.5
_REMOVING_SHARE = 0.6


def size(store: Store) -> int:
    """Return the bytes that the file takes once its journal has been written into it."""
    with store.reading() as db:
        return size_of(db)


def can_release_pages(store: Store) -> bool:
    """Tell whether free pages can be released. A file made in format 1 needs a `rebuild` first."""
    with store.reading() as db:
        return pragma(db, "auto_vacuum") != 0


def release_pages(store: Store, advance: Advance) -> None:
    """Shrink the file by its free pages, a few at a time. This needs next to no free disk."""

    def release(db: Database, pages: int) -> bool:
        # The pragma frees a page each time that it is stepped, and Python may step it only once.
        for _ in range(pages):
            db.conn.execute("PRAGMA incremental_vacuum(1)").close()
        return pragma(db, "freelist_count") > 0

    if can_release_pages(store) and (at_first := _unused_bytes(store)):
        for _ in batches.free_in_batches(store, release, _PAGES_PER_BATCH):
            advance(max(0, 1 - _unused_bytes(store) / at_first))
    store.checkpoint()


def rebuild(store: Store, advance: Advance) -> None:
    """Write the whole file anew. It gives way to any other write, and then starts again."""
    if (needed := 2 * (size(store) - _unused_bytes(store))) > free_bytes(store.location.parent):
        raise BilexError(
            f"To shrink {store.path.name} for the first time, Bilex needs {sized(needed)} free on "
            "its disk. Until then, new corpora and runs reuse the room inside the file."
        )
    while not _try_vacuum(store, advance):
        advance(0)
        time.sleep(_SECONDS_TO_GIVE_WAY)
    store.checkpoint()


def _try_vacuum(store: Store, advance: Advance) -> bool:
    def must_stop() -> bool:
        with suppress(Cancelled):
            advance(0)
            return store.has_waiting_writer
        return True

    with store.writer() as db:
        db.execute("PRAGMA auto_vacuum = INCREMENTAL")
        db.conn.set_progress_handler(must_stop, _INSTRUCTIONS_BETWEEN_CHECKS)
        try:
            db.execute("VACUUM")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_INTERRUPT:
                raise
            return False
        finally:
            db.conn.set_progress_handler(None, 0)
    return True


def _unused_bytes(store: Store) -> int:
    with store.reading() as db:
        return pragma(db, "freelist_count") * pragma(db, "page_size")


def remove_run(store: Store, run_id: int, progress: Progress) -> None:
    """Delete a run, but no decision. If this is cancelled, the run's room is freed later."""
    advance = stage(progress, "removing", 0, _REMOVING_SHARE)
    with store.writing() as db:
        if not batches.discard_run(db, run_id):
            raise BilexError(f"That run is no longer in {store.path.name}.")
    batches.remove_leftovers(store, advance)
    release_pages(store, stage(progress, "shrinking the file", _REMOVING_SHARE, 1))


def compact(store: Store, progress: Progress) -> int:
    """Delete removed corpora for good, and what crashes left. Return the bytes freed."""
    before = size(store)
    advance = stage(progress, "removing", 0, _REMOVING_SHARE)
    with store.writing() as db:
        batches.discard_removed_corpora(db)
    batches.remove_leftovers(store, advance)
    shrink = release_pages if can_release_pages(store) else rebuild
    shrink(store, stage(progress, "shrinking the file", _REMOVING_SHARE, 1))
    return max(0, before - size(store))
