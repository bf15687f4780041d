"""Keeps the vectors of texts on disk, so that no run pays for a word twice.

Each file is written once and whole, so several programs may share the folder. It holds hashes and
vectors, and no text. A file that cannot be read or written costs only time.
"""

import hashlib
import secrets
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tokenize import TokenError

import numpy as np

from bilex_gui.pretrained.description import DIMENSIONS
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import atomic_write
from bilex_gui.runtime.worker_pauses import with_pauses

MOST_BYTES = 500_000_000

_ROW = np.dtype([("hash", "<i8"), ("vector", "<f2", DIMENSIONS)])


def hashes_of(texts: Sequence[str]) -> Ints:
    digests = (hashlib.blake2b(text.encode(), digest_size=8) for text in with_pauses(texts))
    return np.frombuffer(b"".join(digest.digest() for digest in digests), "<i8")


class VectorCache:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def read(self, hashes: Ints) -> tuple[Floats, Flags]:
        """Return a vector for each of these distinct hashes, and flags for those that were kept."""
        vectors = np.zeros((len(hashes), DIMENSIONS), np.float16)
        is_found = np.zeros(len(hashes), np.bool_)
        order = np.argsort(hashes)
        ascending = hashes[order]
        for path in self._folder.glob("*.npy") if len(hashes) else ():
            with suppress(OSError, ValueError, EOFError, IndexError, TokenError):
                rows = np.load(path, mmap_mode="r")
                places = np.searchsorted(ascending, rows["hash"]).clip(max=len(hashes) - 1)
                is_wanted = ascending[places] == rows["hash"]
                places = order[places[is_wanted]]
                vectors[places], is_found[places] = rows["vector"][is_wanted], True
                if len(places):
                    path.touch()
        return vectors, is_found & np.isfinite(vectors).all(axis=1)

    def add(self, hashes: Ints, vectors: Floats) -> None:
        rows = np.empty(len(hashes), _ROW)
        rows["hash"], rows["vector"] = hashes, vectors
        with suppress(OSError, BilexError):
            self._folder.mkdir(parents=True, exist_ok=True)
            destination = self._folder / f"{secrets.token_hex(8)}.npy"
            with atomic_write(destination) as partial, partial.open("wb") as file:
                np.save(file, rows)
            self._trim()

    def _trim(self) -> None:
        """Delete the files that have been of no use for longest, down to `MOST_BYTES`."""
        facts = {path: path.stat() for path in self._folder.glob("*.npy")}
        size = 0
        for path in sorted(facts, key=lambda path: -facts[path].st_mtime):
            size += facts[path].st_size
            if size > MOST_BYTES:
                path.unlink()
