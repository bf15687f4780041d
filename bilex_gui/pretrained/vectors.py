"""Gives texts their vectors: from the cache, or else from the model, which is loaded only then."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from bilex_gui.pretrained.cache import VectorCache, hashes_of
from bilex_gui.pretrained.description import WrongFileError
from bilex_gui.pretrained.installation import folder
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, portion

if TYPE_CHECKING:
    from bilex_gui.pretrained.encoder import Encoder

# The cache is written after each so many, so that a cancelled run has not read them in vain.
_TEXTS_AT_ONCE = 4000


def vectors_of(texts: Sequence[str], advance: Advance) -> Floats:
    """Return a row for each text. All are rounded as the cache has them, so that runs agree."""
    hashes, firsts, hash_of = np.unique(hashes_of(texts), return_index=True, return_inverse=True)
    cache = VectorCache(folder() / "vectors")
    vectors, is_cached = cache.read(hashes)
    if not is_cached.all():
        encoder, new = _encoder(), np.flatnonzero(~is_cached)
        parts = np.array_split(new, (len(new) - 1) // _TEXTS_AT_ONCE + 1)
        for number, rows in enumerate(parts):
            some = [texts[first] for first in firsts[rows].tolist()]
            vectors[rows] = encoder.encode(some, portion(advance, number, len(parts)))
            cache.add(hashes[rows], vectors[rows])
    return vectors[hash_of].astype(np.float32)


def _encoder() -> "Encoder":
    from bilex_gui.pretrained.encoder import Encoder

    try:
        return Encoder(folder())
    except WrongFileError as error:
        with suppress(OSError):
            error.path.unlink()  # so that the window offers to download it again
        raise BilexError(
            f"The pretrained model's file {error.path.name} was damaged. Download it again: run "
            "bilex model fetch, or extract once more in the window."
        ) from error
