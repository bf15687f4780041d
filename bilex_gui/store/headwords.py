"""The queries behind the list of headwords.

Each fetches one aggregated row. Python gives up the GIL at every row, and while a worker thread is
busy, getting it back thousands of times would freeze the window.
"""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from sqlite_utils import Database

from bilex_gui.model.decisions import Status
from bilex_gui.model.review import FirstCandidate, Headword, ListedCandidate, ReviewState
from bilex_gui.model.runs import Run
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.store.runs import EVIDENCE_TYPE

_PRECISION = 1_000_000
_STORED_COLUMNS = {
    "frequency": np.int32,
    "length": np.int32,
    "word_class": np.int8,
    "untranslated": np.int8,
    "fragment": np.int8,
    "alphabet_place": np.int32,
}


class Columns(NamedTuple):
    """What a run's headwords are filtered and sorted by, each by the headword's number."""

    frequency: Ints
    length: Ints
    word_class: Ints
    untranslated: Ints
    fragment: Ints
    alphabet_place: Ints
    confidence: Floats


def columns(db: Database, run: Run) -> Columns:
    # Whole numbers are much quicker to write and to parse than fractions.
    names = ["number", *_STORED_COLUMNS, f"CAST(confidence * {_PRECISION} AS INTEGER)"]
    joined = ", ".join(f"group_concat({name})" for name in names)
    texts = db.execute(f"SELECT {joined} FROM headwords WHERE run_id = ?", [run.id]).fetchone()
    numbers, *values, scores = (np.fromstring(text or "", np.int64, sep=",") for text in texts)
    order = np.argsort(numbers, kind="stable")
    kinds = _STORED_COLUMNS.values()
    typed = [column[order].astype(kind) for column, kind in zip(values, kinds, strict=True)]
    return Columns._make([*typed, scores[order] / _PRECISION])


def search_texts(db: Database, run: Run) -> tuple[Ints, bytes]:
    """The headwords' numbers, and their search texts in that order, each after a byte 1."""
    numbers, texts = db.execute(
        "SELECT group_concat(number), CAST(group_concat(char(1) || search_text, '') AS BLOB)"
        " FROM headwords WHERE run_id = ?",
        [run.id],
    ).fetchone()
    return np.fromstring(numbers or "", np.int32, sep=","), texts or b""


def accepted_as(db: Database, run: Run, part: str) -> list[int]:
    """The headwords with an accepted translation whose key holds this text."""
    query = (
        "SELECT json_group_array(number) FROM decisions"
        " CROSS JOIN headword_keys ON run_id = :run AND key = source_key"
        " WHERE status = 'accepted' AND instr(target_key, :part)"
    )
    return list(_aggregated(db, query, {"run": run.id, "part": part}))


def states(db: Database, run: Run) -> Ints:
    """Each headword's `ReviewState`, by number."""
    decided = _aggregated(
        db,
        f"""
        SELECT json_group_array(json_array(h.number, CASE
            WHEN d.accepted THEN {ReviewState.ACCEPTED:d}
            WHEN EXISTS (
                SELECT 1 FROM candidates c WHERE c.run_id = :run AND c.headword = h.number
                AND c.key NOT IN (SELECT target_key FROM decisions WHERE source_key = h.key)
            ) THEN {ReviewState.OPEN:d}
            ELSE {ReviewState.REJECTED:d} END))
        FROM (SELECT source_key, max(status = 'accepted') AS accepted FROM decisions GROUP BY 1) d
        CROSS JOIN headword_keys h ON h.run_id = :run AND h.key = d.source_key
        """,
        {"run": run.id},
    )
    by_number = np.full(run.headwords, ReviewState.OPEN, np.int8)
    numbers, values = np.array(decided, np.int32).reshape(-1, 2).T
    by_number[numbers] = values
    ignored = _aggregated(
        db,
        "SELECT json_group_array(number) FROM ignored_headwords"
        " CROSS JOIN headword_keys ON run_id = :run AND key = source_key",
        {"run": run.id},
    )
    by_number[ignored] = np.where(
        by_number[ignored] == ReviewState.ACCEPTED, ReviewState.ACCEPTED, ReviewState.IGNORED
    )
    return by_number


def number_of(db: Database, run: Run, key: str) -> int | None:
    query = "SELECT number FROM headword_keys WHERE run_id = ? AND key = ?"
    row = db.execute(query, [run.id, key]).fetchone()
    return int(row[0]) if row else None


def numbers_of(db: Database, run: Run, keys: Sequence[str]) -> dict[str, int]:
    """For those of the keys that the run has."""
    query = (
        "SELECT json_group_object(key, number) FROM headword_keys"
        " WHERE run_id = :run AND key IN (SELECT value FROM json_each(:keys))"
    )
    return dict(_aggregated(db, query, {"run": run.id, "keys": json.dumps(keys)}))


def ranked(db: Database, run: Run, key: str) -> list[tuple[str, str, float]]:
    """A headword's candidates, best first: each one's key, text and score."""
    query = (
        "SELECT key, text, score FROM candidates WHERE run_id = ? AND headword = ? ORDER BY rank"
    )
    return db.execute(query, [run.id, number_of(db, run, key)]).fetchall()


def first_open_candidates(db: Database, run: Run, numbers: Sequence[int]) -> list[FirstCandidate]:
    """The first open candidate of each headword that has one, in the order of their numbers."""
    query = """
        SELECT h.text, c.text, c.score, c.segments FROM headwords h
        CROSS JOIN candidates c ON c.run_id = h.run_id AND c.headword = h.number AND c.rank = (
            SELECT min(rank) FROM candidates o WHERE o.run_id = h.run_id AND o.headword = h.number
            AND NOT EXISTS (SELECT 1 FROM decisions WHERE source_key = h.key AND target_key = o.key)
        )
        WHERE h.run_id = ? AND h.number IN (SELECT value FROM json_each(?)) ORDER BY h.number
    """
    return list(map(FirstCandidate._make, db.execute(query, [run.id, json.dumps(numbers)])))


def headwords(db: Database, run: Run, numbers: Sequence[int]) -> list[Headword]:
    """Headwords with their candidates and decisions, in the order of `numbers`."""
    wanted = "h.run_id = :run AND h.number IN (SELECT value FROM json_each(:numbers))"

    def fetch(columns: str, join: str = "") -> Any:
        query = (
            f"SELECT json_group_array(json_array({columns})) FROM headwords h {join} WHERE {wanted}"
        )
        return sorted(_aggregated(db, query, {"run": run.id, "numbers": json.dumps(numbers)}))

    evidence_names = json.loads(db.table("runs").get(run.id)["evidence_names"])
    translations: dict[int, dict[str, ListedCandidate]] = defaultdict(dict)
    for number, _, key, text, score, segments, packed, clue in fetch(
        "h.number, c.rank, c.key, c.text, c.score, c.segments, hex(c.evidence), c.clue",
        "CROSS JOIN candidates c ON c.run_id = h.run_id AND c.headword = h.number",
    ):
        values = np.frombuffer(bytes.fromhex(packed), EVIDENCE_TYPE).tolist()
        evidence = dict(zip(evidence_names, values, strict=True))
        translations[number][key] = ListedCandidate(
            text, Status.OPEN, score, segments, evidence, clue
        )
    for number, _, key, text, status in fetch(
        "h.number, d.decided_at, d.target_key, d.target, d.status",
        "CROSS JOIN decisions d ON d.source_key = h.key",
    ):
        proposed = translations[number].get(key, ListedCandidate(text, Status.OPEN, None, None, {}))
        translations[number][key] = replace(proposed, text=text, status=Status(status))
    is_ignored = "h.key IN (SELECT source_key FROM ignored_headwords)"
    found = {
        number: Headword(
            number,
            text,
            frequency,
            bool(fragment),
            bool(ignored),
            (*translations[number].values(),),
        )
        for number, text, frequency, fragment, ignored in fetch(
            f"h.number, h.text, h.frequency, h.fragment, {is_ignored}"
        )
    }
    return [found[number] for number in numbers]


def _aggregated(db: Database, query: str, values: dict[str, Any]) -> Any:
    return json.loads(db.execute(query, values).fetchone()[0])
