"""A number that stands for a run of words in any of their forms, the same in every run."""

import hashlib

import numpy as np

from bilex_gui.runtime.arrays import Ints

_FACTOR = np.int64(0x2545F4914F6CDD1D)


def signature_of(key: str) -> int:
    return int.from_bytes(hashlib.blake2b(key.encode(), digest_size=8).digest(), signed=True)


def lengthened(signatures: Ints, of_next_words: Ints) -> Ints:
    longer: Ints = signatures * _FACTOR + of_next_words  # wraps around
    return longer


def signatures_of(of_words: Ints) -> Ints:
    """`of_words` has a row for each place, and a column for each run of words."""
    signatures: Ints = of_words[0]
    for row in of_words[1:]:
        signatures = lengthened(signatures, row)
    return signatures
