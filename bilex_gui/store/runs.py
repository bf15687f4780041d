"""Runs, with their headwords and ranked candidates."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from datetime import datetime
from typing import Any, NamedTuple

from sqlite_utils import Database

from bilex_gui.model.decisions import Status
from bilex_gui.model.runs import Candidate, Run
from bilex_gui.store import batches
from bilex_gui.store.database import Store

EVIDENCE_TYPE = "<f4"
"""A candidate's evidence is packed in single precision, in the order of the run's names."""
TWIN_MARK = "\x1f"


def twin_key(key: str, text: str) -> str:
    """Return the key of a headword whose own key a better one has: essen, beside Essen."""
    return f"{key}{TWIN_MARK}{text}"


class HeadwordColumns(NamedTuple):
    """Some of a run's headwords. Flags are 0 or 1, which SQLite takes faster than a `bool`."""

    number: Sequence[int]
    """The headword's place in the run, from 0. The most useful headwords come first."""
    key: Sequence[str]
    text: Sequence[str]
    frequency: Sequence[int]
    length: Sequence[int]
    word_class: Sequence[int]
    untranslated: Sequence[int]
    fragment: Sequence[int]
    confidence: Sequence[float]
    alphabet_place: Sequence[int]
    search_text: Sequence[str]
    gender: Sequence[str]
    signature: Sequence[int | None]
    """Only for a headword that has no candidate."""


class KeyColumns(NamedTuple):
    key: Sequence[str]
    number: Sequence[int]


class CandidateColumns(NamedTuple):
    headword: Sequence[int]
    rank: Sequence[int]
    key: Sequence[str]
    text: Sequence[str]
    score: Sequence[float]
    segments: Sequence[int]
    evidence: Sequence[bytearray]
    clue: Sequence[str]
    part_of_speech: Sequence[str]
    gender: Sequence[str]
    sense: Sequence[int]
    indicator: Sequence[str]


def new_run(
    store: Store,
    *,
    method: str,
    settings: Mapping[str, Any],
    corpus_ids: Sequence[int],
    evidence_names: Sequence[str],
    notes: Sequence[str],
    headwords: int,
    candidates: int,
    unanswered: int,
) -> AbstractContextManager[int]:
    return batches.hidden_until_finished(
        store,
        "runs",
        method=method,
        settings=json.dumps(settings),
        corpora=json.dumps(corpus_ids),
        evidence_names=json.dumps(evidence_names),
        notes=json.dumps(notes),
        headwords=headwords,
        candidates=candidates,
        unanswered=unanswered,
    )


def add_headwords(store: Store, run_id: int, columns: HeadwordColumns) -> None:
    batches.insert_columns(store, "headwords", [run_id], columns)


def add_headword_keys(store: Store, run_id: int, columns: KeyColumns) -> None:
    """Store keys, sorted, with their headwords' numbers. Each batch would rewrite an SQL index."""
    batches.insert_columns(store, "headword_keys", [run_id], columns)


def add_candidates(store: Store, run_id: int, columns: CandidateColumns) -> None:
    batches.insert_columns(store, "candidates", [run_id], columns)


def finish(db: Database, run_id: int, seconds: float) -> Run:
    batches.finish(db, "runs", run_id, seconds=seconds)
    return next(run for run in complete_runs(db) if run.id == run_id)


def complete_runs(db: Database) -> list[Run]:
    """Return the runs that have finished, the latest first."""
    return [
        Run(
            **{name: row[name] for name in ("id", "method", "headwords", "candidates", "seconds")},
            settings=json.loads(row["settings"]),
            finished=datetime.fromisoformat(row["written_at"]),
            notes=tuple(json.loads(row["notes"])),
            unanswered=row["unanswered"],
        )
        for row in db.query("SELECT * FROM runs WHERE complete ORDER BY id DESC")
    ]


def corpus_ids(db: Database, run_id: int) -> list[int]:
    return list(json.loads(db.table("runs").get(run_id)["corpora"]))


def candidates(
    db: Database, run_id: int, top: int | None, numbers: Sequence[int]
) -> Iterator[tuple[int, Candidate]]:
    """Yield the candidates of these headwords as if all were open, each with its headword's number.

    A headword that has none yields a blank one.
    """
    rows = db.execute(
        """
        SELECT h.number, h.text, c.text, c.rank, c.score, c.segments,
            c.part_of_speech, c.gender, c.sense, h.gender
        FROM json_each(:numbers) wanted
        CROSS JOIN headwords h ON h.run_id = :run AND h.number = wanted.value
        LEFT JOIN candidates c ON c.run_id = :run AND c.headword = h.number
            AND (:top IS NULL OR c.rank <= :top)
        ORDER BY wanted.rowid, c.rank
        """,
        {"run": run_id, "top": top, "numbers": json.dumps(numbers)},
    )
    for number, source, target, rank, score, segments, *grammar in rows:
        if target is not None:
            yield number, Candidate(source, target, rank, score, Status.OPEN, segments, *grammar)
        elif top != 0:
            yield number, Candidate.blank(source)
