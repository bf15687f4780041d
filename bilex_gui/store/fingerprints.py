"""What a project has imported already, by the digests of its corpora and of their files."""

from collections.abc import Sequence

from sqlite_utils import Database

from bilex_gui.model.corpora import CorpusKind


def joined(whole: str, parts: Sequence[str]) -> str:
    """The fingerprint of a corpus. One that is made of many files also has a digest for each."""
    return " ".join([whole, *parts])


def known(db: Database, kind: CorpusKind) -> dict[str, str]:
    """The name of the corpus that each digest belongs to."""
    query = "SELECT name, fingerprint FROM corpora WHERE complete AND NOT removed AND kind = ?"
    rows = db.execute(query, [kind.value])
    return {digest: name for name, fingerprint in rows for digest in (fingerprint or "").split()}
