"""The queries behind the list of headwords. Each fetches one aggregated row."""

import json
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from sqlite_utils import Database

from bilex_gui.model.decisions import Status
from bilex_gui.model.review import FirstCandidate, Headword, HeadwordOrder, ListedCandidate
from bilex_gui.model.runs import Run
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.store import relations
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.runs import EVIDENCE_TYPE, TWIN_MARK

PRECISION = 1_000_000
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

    def sort_keys(self, order: HeadwordOrder) -> Ints | Floats:
        """Return values that rise in the order of frequency, of confidence or of the alphabet."""
        if order is HeadwordOrder.ALPHABET:
            return self.alphabet_place
        return -self.frequency if order is HeadwordOrder.FREQUENCY else -self.confidence


def columns(db: Database, run: Run) -> Columns:
    # Whole numbers are much quicker to write and to parse than fractions.
    names = ["number", *_STORED_COLUMNS, f"CAST(confidence * {PRECISION} AS INTEGER)"]
    joined = ", ".join(f"group_concat({name})" for name in names)
    texts = db.execute(f"SELECT {joined} FROM headwords WHERE run_id = ?", [run.id]).fetchone()
    numbers, *values, scores = (np.fromstring(text or "", np.int64, sep=",") for text in texts)
    order = np.argsort(numbers, kind="stable")
    kinds = _STORED_COLUMNS.values()
    typed = [column[order].astype(kind) for column, kind in zip(values, kinds, strict=True)]
    return Columns._make([*typed, scores[order] / PRECISION])


def signatures(db: Database, run: Run) -> Ints:
    """Return each headword's signature, by its number."""
    records = relations.signatures_of(db, run.id)
    found = np.zeros(run.headwords + run.unanswered, np.int64)
    found[records["headword"]] = records["source"]
    query = (
        "SELECT json_group_array(json_array(number, signature)) FROM headwords"
        " WHERE run_id = ? AND number >= ?"
    )
    for number, signature in aggregated(db, query, [run.id, run.headwords]):
        found[number] = signature
    return found


def search_texts(db: Database, run: Run) -> tuple[Ints, bytes]:
    """The headwords' numbers, and their search texts in that order, each after a byte 1."""
    numbers, texts = db.execute(
        "SELECT group_concat(number), CAST(group_concat(char(1) || search_text, '') AS BLOB)"
        " FROM headwords WHERE run_id = ?",
        [run.id],
    ).fetchone()
    return np.fromstring(numbers or "", np.int32, sep=","), texts or b""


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
    return dict(aggregated(db, query, {"run": run.id, "keys": json.dumps(keys)}))


def all_keys(db: Database, run: Run) -> dict[str, int]:
    """Return each headword's number, by its key."""
    query = "SELECT json_group_object(key, number) FROM headword_keys WHERE run_id = ?"
    return dict(aggregated(db, query, [run.id]))


def twins(db: Database, run: Run) -> dict[str, dict[str, int]]:
    """Find the headwords that differ in letter case alone: by their key, each spelling's number."""
    query = (
        "SELECT json_group_array(json_array(twin.number, twin.key, first.number, h.text))"
        " FROM headword_keys twin CROSS JOIN headword_keys first ON first.run_id = :run"
        " AND first.key = substr(twin.key, 1, instr(twin.key, :mark) - 1)"
        " CROSS JOIN headwords h ON h.run_id = :run AND h.number = first.number"
        " WHERE twin.run_id = :run AND instr(twin.key, :mark)"
    )
    found: dict[str, dict[str, int]] = defaultdict(dict)
    for number, marked, first, first_text in aggregated(
        db, query, {"run": run.id, "mark": TWIN_MARK}
    ):
        key, _, text = marked.partition(TWIN_MARK)
        found[key] |= {first_text: first, text: number}
    return dict(found)


def ranked(db: Database, run: Run, key: str) -> list[tuple[str, str, float]]:
    """A headword's candidates, best first: each one's key, text and score."""
    query = (
        "SELECT key, text, score FROM candidates WHERE run_id = ? AND headword = ? ORDER BY rank"
    )
    return db.execute(query, [run.id, number_of(db, run, key)]).fetchall()


def first_candidates(db: Database, run: Run, numbers: Sequence[int]) -> dict[int, FirstCandidate]:
    """Return each headword's best candidate, whether or not it is decided, by ascending number.

    Its target is empty if the headword has none.
    """
    query = """
        SELECT h.number, h.text, ifnull(c.text, ''), ifnull(c.score, 0), ifnull(c.segments, 0)
        FROM headwords h
        LEFT JOIN candidates c ON c.run_id = h.run_id AND c.headword = h.number AND c.rank = 1
        WHERE h.run_id = ? AND h.number IN (SELECT value FROM json_each(?)) ORDER BY h.number
    """
    rows = db.execute(query, [run.id, json.dumps(numbers)])
    return {number: FirstCandidate(*row) for number, *row in rows}


def headwords(db: Database, run: Run, numbers: Sequence[int]) -> list[Headword]:
    """Return headwords as the run left them, with no decisions, in the order of `numbers`."""
    wanted = "h.run_id = :run AND h.number IN (SELECT value FROM json_each(:numbers))"

    def fetch(columns: str, join: str = "") -> Any:
        query = (
            f"SELECT json_group_array(json_array({columns})) FROM headwords h {join} WHERE {wanted}"
        )
        return sorted(aggregated(db, query, {"run": run.id, "numbers": json.dumps(numbers)}))

    evidence_names = json.loads(db.table("runs").get(run.id)["evidence_names"])
    candidates: dict[int, list[ListedCandidate]] = defaultdict(list)
    for number, _, text, score, segments, packed, clue, *grammar in fetch(
        "h.number, c.rank, c.text, c.score, c.segments, hex(c.evidence), c.clue,"
        " c.part_of_speech, c.gender, c.sense, c.indicator",
        "CROSS JOIN candidates c ON c.run_id = h.run_id AND c.headword = h.number",
    ):
        values = np.frombuffer(bytes.fromhex(packed), EVIDENCE_TYPE).tolist()
        evidence = dict(zip(evidence_names, values, strict=True))
        candidates[number].append(
            ListedCandidate(text, Status.OPEN, score, segments, evidence, clue, "", *grammar)
        )
    found = {
        number: Headword(
            number, text, frequency, bool(fragment), tuple(candidates[number]), (), gender
        )
        for number, text, frequency, fragment, gender in fetch(
            "h.number, h.text, h.frequency, h.fragment, h.gender"
        )
    }
    return [found[number] for number in numbers]
