"""The limit on how much text a project holds."""

import numpy as np
from sqlite_utils import Database

from bilex_gui.runtime.errors import BilexError

MOST_WORDS = 150_000_000
"""The limit for both languages together, counting punctuation. Positions in a text are 32-bit
numbers, and a run has up to four for each word."""


def require_room(db: Database, words: int, growing: int | None = None) -> None:
    """Refuse to add `words` if they pass the limit. `growing` is the corpus being imported.

    For an early check, count what stands between spaces: a text never has fewer words than that.
    """
    ends = db.execute(
        "SELECT substr(source_offsets, -4), substr(target_offsets, -4)"
        " FROM blocks JOIN corpora ON corpora.id = corpus_id WHERE complete OR corpus_id = ?",
        [growing],
    )
    held = np.frombuffer(b"".join(source + target for source, target in ends), "<i4").sum()
    if held + words > MOST_WORDS:
        raise BilexError(
            f"A project holds up to {MOST_WORDS:,} words in its two languages together, and this "
            "corpus would take it past that. Import a part of the corpus, or divide the text "
            "between several projects."
        )
