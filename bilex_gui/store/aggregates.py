"""Fetches many rows as one.

Python gives up the GIL at every row, and while a worker thread is busy, getting it back thousands
of times would freeze the window.
"""

import json
from collections.abc import Sequence
from typing import Any

from sqlite_utils import Database


def aggregated(db: Database, query: str, values: Sequence[Any] | dict[str, Any] = ()) -> Any:
    """Run a query whose result is one JSON value, and return that value."""
    return json.loads(db.execute(query, values).fetchone()[0])
