"""What a run stores for conflicts and alliances: signatures, and eliminated candidates."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlite_utils import Database

from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import Conflict, Elimination, EliminationReason, Rule
from bilex_gui.runtime.arrays import Ints
from bilex_gui.store import batches
from bilex_gui.store.aggregates import aggregated
from bilex_gui.store.database import Store

SIGNATURE_TYPE = np.dtype(
    [
        ("source", "<i8"),
        ("target", "<i8"),
        ("source_length", "<i4"),
        ("target_length", "<i4"),
        ("headword", "<i4"),
        ("rank", "<i4"),
    ]
)
Signatures = NDArray[Any]
"""A record of `SIGNATURE_TYPE` for each candidate, in the order of their sources."""

_SIGNATURES_PER_ROW = 20_000
_ELIMINATION_TYPE = np.dtype(("<i4", 7))  # a row of `extract.method.Eliminations`


def add_signatures(store: Store, run_id: int, signatures: Signatures) -> None:
    for start in range(0, len(signatures), _SIGNATURES_PER_ROW):
        packed = signatures[start : start + _SIGNATURES_PER_ROW].tobytes()
        batches.insert_rows(store, "signatures", [(run_id, packed)])


def signatures_of(db: Database, run_id: int) -> Signatures:
    rows = db.execute("SELECT packed FROM signatures WHERE run_id = ? ORDER BY rowid", [run_id])
    return np.frombuffer(b"".join(packed for (packed,) in rows), SIGNATURE_TYPE)


def add_eliminated_phrases(store: Store, run_id: int, side: Side, texts: Iterable[str]) -> None:
    rows = ((run_id, side.value, number, text) for number, text in enumerate(texts))
    batches.insert_rows(store, "fallen_phrases", rows)


def packed_eliminations(source_signatures: Ints, rows: Ints) -> Iterator[tuple[int, bytes]]:
    """Yield each source phrase's signature with its packed eliminations, ordered by signature."""
    signatures = source_signatures[rows[:, 0]]
    order = np.argsort(signatures, kind="stable")
    distinct, firsts = np.unique(signatures[order], return_index=True)
    packed = rows[order].astype(_ELIMINATION_TYPE.base).tobytes()
    cuts = (np.append(firsts, len(rows)) * _ELIMINATION_TYPE.itemsize).tolist()
    return zip(distinct.tolist(), (packed[start:end] for start, end in pairwise(cuts)), strict=True)


def add_eliminations(store: Store, run_id: int, rows: Iterable[tuple[int, bytes]]) -> None:
    batches.insert_rows(store, "falls", ((run_id, *row) for row in rows))


def eliminations_of(db: Database, run_id: int, signature: int) -> list[Elimination]:
    query = "SELECT packed FROM falls WHERE run_id = ? AND signature = ?"
    (packed,) = db.execute(query, [run_id, signature]).fetchone() or [b""]
    rows = np.frombuffer(packed, _ELIMINATION_TYPE).tolist()

    def texts(side: Side, numbers: Sequence[int]) -> dict[int, str]:
        query = (
            "SELECT number, text FROM fallen_phrases WHERE run_id = ? AND side = ?"
            " AND number IN (SELECT value FROM json_each(?))"
        )
        return dict(db.execute(query, [run_id, side.value, json.dumps(numbers)]))

    sources, targets = (
        texts(side, [row[side + n] for row in rows for n in (0, 4)]) for side in Side
    )
    return [
        Elimination(
            Pair(sources[source], targets[target]),
            EliminationReason(reason),
            segments,
            Pair(sources[winner], targets[winner_target]) if winner >= 0 else None,
            lost,
        )
        for source, target, reason, segments, winner, winner_target, lost in rows
    ]


def most_contested(db: Database, run_id: int, limit: int, decided: Sequence[int]) -> list[Conflict]:
    """Return undecided headwords' first two candidates, where they score alike and conflict.

    Two translations with more segments between them than their headword has must meet in the rest.
    """
    rows = aggregated(
        db,
        """
        SELECT json_group_array(json_array(text, first, second, shared)) FROM (
            SELECT h.text, a.text AS first, b.text AS second,
                a.segments + b.segments - h.frequency AS shared
            FROM headwords h
            CROSS JOIN candidates a ON a.run_id = h.run_id AND a.headword = h.number AND a.rank = 1
            CROSS JOIN candidates b ON b.run_id = h.run_id AND b.headword = h.number AND b.rank = 2
            WHERE h.run_id = :run AND word_class = 0 AND NOT fragment AND NOT untranslated
                AND 2 * shared >= b.segments AND 2 * b.score >= a.score
                AND h.number NOT IN (SELECT value FROM json_each(:decided))
            ORDER BY shared * b.score / a.score DESC, h.number LIMIT :limit
        )
        """,
        {"run": run_id, "limit": limit, "decided": json.dumps(decided)},
    )
    return [
        Conflict(Pair(source, first), Pair(source, second), Rule.CONCURRENCY, shared)
        for source, first, second, shared in rows
    ]
