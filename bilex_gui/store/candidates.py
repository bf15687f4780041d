"""A run's candidates in bulk, to be exported or scored. Each query fetches one aggregated row."""

import json
from collections.abc import Sequence
from datetime import timedelta

from sqlite_utils import Database

from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import Run
from bilex_gui.store.aggregates import aggregated


def confident_terms(db: Database, run: Run, least_score: float) -> dict[int, tuple[str, bool]]:
    """Find the words and phrases whose best candidate scores at least this.

    Return each one's key by its number, and whether the run took it for a function word. Numbers,
    fragments and untranslated strings are left out.
    """
    rows = aggregated(
        db,
        f"""
        SELECT json_group_array(json_array(number, key, word_class)) FROM headwords
        WHERE run_id = ? AND confidence >= ? AND word_class <= {WordClass.FUNCTION:d}
        AND NOT untranslated AND NOT fragment AND number < ?
        """,
        [run.id, least_score, run.headwords],
    )
    return {number: (key, kind == WordClass.FUNCTION) for number, key, kind in rows}


def confidences(db: Database, run: Run, numbers: Sequence[int]) -> list[float]:
    """The scores of these headwords' first candidates."""
    rows = aggregated(
        db,
        "SELECT json_group_array(json_array(number, confidence)) FROM headwords"
        " WHERE run_id = ? AND number IN (SELECT value FROM json_each(?))",
        [run.id, json.dumps(numbers)],
    )
    by_number = dict(rows)
    return [by_number[number] for number in numbers]


def firsts_of_decided(db: Database, run: Run) -> dict[str, str]:
    """By the key of each headword with any decision: its first candidate."""
    rows = aggregated(
        db,
        """
        SELECT json_group_array(json_array(h.key, c.text))
        FROM (SELECT DISTINCT source_key FROM decisions) d
        CROSS JOIN headword_keys h ON h.run_id = :run AND h.key = d.source_key
        CROSS JOIN candidates c ON c.run_id = :run AND c.headword = h.number AND c.rank = 1
        """,
        {"run": run.id},
    )
    return dict(rows)


def accepted_before(db: Database, run: Run) -> list[Pair]:
    """The pairs that were accepted already when the run began."""
    began = run.finished - timedelta(seconds=run.seconds)
    rows = aggregated(
        db,
        "SELECT json_group_array(json_array(source, target)) FROM decisions"
        " WHERE status = 'accepted' AND decided_at <= ?",
        [began.isoformat(timespec="microseconds")],
    )
    return list(map(Pair._make, rows))
