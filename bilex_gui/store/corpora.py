"""Corpora and the text of their segments."""

import json
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from datetime import datetime

from sqlite_utils import Database

from bilex_gui.model.corpora import Corpus, CorpusKind, ImportReport
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.store import batches
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.database import Store
from bilex_gui.store.work.changes import update_of
from bilex_gui.store.work.steps import UndoableStep


def complete_corpora(db: Database) -> list[Corpus]:
    rows = db.execute(
        "SELECT id, name, kind, segments FROM corpora WHERE complete AND NOT removed ORDER BY id"
    )
    return [
        Corpus(number, name, CorpusKind(kind), segments) for number, name, kind, segments in rows
    ]


def kind_of(db: Database, corpus_id: int) -> CorpusKind:
    return CorpusKind(db.table("corpora").get(corpus_id)["kind"])


def import_report_of(db: Database, corpus: Corpus) -> tuple[ImportReport, datetime]:
    """Return the report of a corpus's import, and the time at which it finished."""
    row = db.table("corpora").get(corpus.id)
    report = json.loads(row["report"])
    return (
        ImportReport(corpus.name, corpus.segments, report["skipped"], tuple(report["notes"])),
        datetime.fromisoformat(row["written_at"]),
    )


def segments_of(db: Database, corpus_id: int) -> Iterator[Segment]:
    query = "SELECT source, target FROM segments WHERE corpus_id = ? ORDER BY number"
    return map(Segment._make, db.execute(query, [corpus_id]))


def segment(db: Database, corpus_id: int, number: int) -> Segment:
    query = "SELECT source, target FROM segments WHERE corpus_id = ? AND number = ?"
    return Segment._make(db.execute(query, [corpus_id, number]).fetchone())


def segments_numbered(db: Database, corpus_id: int, numbers: Sequence[int]) -> dict[int, Segment]:
    rows = aggregated(
        db,
        "SELECT json_group_array(json_array(number, source, target)) FROM segments"
        " WHERE corpus_id = ? AND number IN (SELECT value FROM json_each(?))",
        [corpus_id, json.dumps(numbers)],
    )
    return {number: Segment(source, target) for number, source, target in rows}


def new_corpus(store: Store, name: str, kind: CorpusKind) -> AbstractContextManager[int]:
    return batches.hidden_until_finished(store, "corpora", name=name, kind=kind.value)


def add_segments(store: Store, corpus_id: int, first: int, segments: Sequence[Segment]) -> None:
    rows = ((corpus_id, number, *texts) for number, texts in enumerate(segments, first))
    batches.insert_rows(store, "segments", rows)


def add_documents(store: Store, corpus_id: int, documents: Sequence[tuple[int, str]]) -> None:
    batches.insert_rows(store, "documents", ((corpus_id, *document) for document in documents))


def mark_doubtful(store: Store, corpus_id: int, numbers: Sequence[int]) -> None:
    batches.insert_rows(store, "doubtful_segments", ((corpus_id, number) for number in numbers))


def doubtful_segments(db: Database, corpus_id: int) -> list[int]:
    query = "SELECT json_group_array(number) FROM doubtful_segments WHERE corpus_id = ?"
    return sorted(aggregated(db, query, [corpus_id]))


def document_starts(db: Database, corpus_id: int) -> list[int]:
    query = "SELECT json_group_array(first_segment) FROM documents WHERE corpus_id = ?"
    return sorted(aggregated(db, query, [corpus_id]))


def document_name(db: Database, corpus_id: int, segment: int) -> str | None:
    query = (
        "SELECT name FROM documents WHERE corpus_id = ? AND first_segment <= ?"
        " ORDER BY first_segment DESC LIMIT 1"
    )
    (name,) = db.execute(query, [corpus_id, segment]).fetchone() or [None]
    return name if name is None else str(name)


def require_new(db: Database, name: str, fingerprint: str) -> None:
    query = "SELECT name FROM corpora WHERE complete AND NOT removed AND fingerprint = ?"
    if duplicate := db.execute(query, [fingerprint]).fetchone():
        alias = "" if duplicate[0] == name else f", as {duplicate[0]}"
        raise BilexError(f"{name} is in this project already{alias}. Nothing was added.")


def finish(db: Database, corpus_id: int, report: ImportReport, fingerprint: str) -> None:
    require_new(db, report.name, fingerprint)
    # A removed duplicate goes for good, or undoing its removal would count the text double.
    db.execute(
        "UPDATE corpora SET complete = 0, written_at = '' WHERE fingerprint = ?", [fingerprint]
    )
    batches.finish(
        db,
        "corpora",
        corpus_id,
        segments=report.segments,
        fingerprint=fingerprint,
        report=json.dumps({"skipped": report.skipped, "notes": report.notes}),
    )


def rename(step: UndoableStep, corpus_id: int, name: str) -> None:
    step.add(update_of(step.db, "corpora", {"id": corpus_id}, "name", name))


def hide(step: UndoableStep, corpus_id: int) -> None:
    """Take a corpus out of use. Its text stays in the file, so that the step can be undone."""
    step.add(update_of(step.db, "corpora", {"id": corpus_id}, "removed", 1))
