"""The state of the open project's file, and freeing the unused space in it."""

from bilex_gui.runtime.progress import Progress
from bilex_gui.runtime.synchronised_folders import synchronising_service
from bilex_gui.store import corpora, runs, space
from bilex_gui.store.database import Store
from bilex_gui.store.file.schema import FORMAT_VERSION
from bilex_gui.store.work import decisions, seeds


class ProjectFile:
    def __init__(self, store: Store) -> None:
        self._store = store

    @property
    def read_only(self) -> str | None:
        """A sentence that says why the file cannot be changed, or None if it can."""
        return self._store.read_only

    @property
    def warning(self) -> str | None:
        """Advice for a file in a folder that is synchronised to a cloud, or else None."""
        service = synchronising_service(self._store.location)
        return service and (
            f"{service} synchronises this project's folder. Open the project on one computer at a "
            f"time, and only when {service} has finished."
        )

    def has_outside_changes(self) -> bool:
        """Tell whether another program has changed the project since this was last asked."""
        return self._store.has_outside_changes()

    def size(self) -> int:
        return space.size(self._store)

    def compact(self, progress: Progress) -> int:
        """Delete removed corpora for good, and what crashes left. Return the bytes freed."""
        return space.compact(self._store, progress)

    def counts(self) -> dict[str, int]:
        """Return the format's version, and how many corpora, runs and decisions there are."""
        with self._store.reading() as db:
            complete, done = corpora.complete_corpora(db), runs.complete_runs(db)
            decided, seed_count = decisions.counts(db), seeds.count(db)
        return {
            "format_version": FORMAT_VERSION,
            "corpora": len(complete),
            "segments": sum(corpus.segments for corpus in complete),
            "seeds": seed_count,
            "runs": len(done),
            "headwords": done[0].headwords if done else 0,
            "candidates": done[0].candidates if done else 0,
            **{status.value: count for status, count in decided.items()},
        }
