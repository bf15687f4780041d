"""Recognises text that a project holds already, by its SHA-256 digest."""

import hashlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from bilex_gui.formats.io import archives
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError


class Duplicates:
    """Keeps one import of several files from adding any of them twice."""

    def __init__(self, known: Mapping[str, str] | None = None) -> None:
        self.known = dict(known or {})
        """The name of what the project holds, and of what this import admitted, by digest."""
        self.admitted: list[str] = []
        """The digest of each file, or pair of files, that this import admitted."""

    def admit(self, digest: str, name: str, log: ImportLog) -> bool:
        """Remember a new file and return True, or note a known one and return False."""
        if twin := self.known.get(digest):
            log.note(f"Left out {name}, whose text is there already, from {twin}.")
            return False
        self.known[digest] = name
        self.admitted.append(digest)
        return True


def segment_bytes(segment: Segment) -> bytes:
    """Return what a segment adds to a digest. Projects keep such digests, so it never changes."""
    return f"{segment.source}\0{segment.target}\0".encode()


def digest_of_segments(segments: Iterable[Segment]) -> str:
    digest = hashlib.sha256()
    for segment in segments:
        digest.update(segment_bytes(segment))
    return digest.hexdigest()


def digest_of_files(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        with suppress(BilexError):  # reading the file will meet the error again, and report it
            for block, _ in archives.blocks_of(path):
                digest.update(block)
        digest.update(b"\0")
    return digest.hexdigest()
