"""What a project has imported already, by the digests of its corpora and of their files."""

from collections.abc import Sequence

from sqlite_utils import Database

from bilex_gui.model.corpora import CorpusKind


def joined(whole: str, parts: Sequence[str]) -> str:
    """Return a corpus's fingerprint: the digest of the whole, and of each file if it has many."""
    return " ".join([whole, *parts])


def known(db: Database, kind: CorpusKind) -> dict[str, str]:
    """Map each digest in the corpora of one kind to the name of its corpus."""
    query = "SELECT name, fingerprint FROM corpora WHERE complete AND NOT removed AND kind = ?"
    rows = db.execute(query, [kind.value])
    return {digest: name for name, fingerprint in rows for digest in (fingerprint or "").split()}
