"""Signatures: hashes of the keys of a term's words, which identify the term in every run."""

import hashlib

import numpy as np

from bilex_gui.runtime.arrays import Ints

_FACTOR = np.int64(0x2545F4914F6CDD1D)


def signature_of(key: str) -> int:
    return int.from_bytes(hashlib.blake2b(key.encode(), digest_size=8).digest(), signed=True)


def lengthened(signatures: Ints, of_next_words: Ints) -> Ints:
    """Return the signatures of the terms with one more word at the end of each."""
    longer: Ints = signatures * _FACTOR + of_next_words  # wraps around
    return longer


def signatures_of(of_words: Ints) -> Ints:
    """Combine the words' signatures, given in a column for each term, into the terms'."""
    signatures: Ints = of_words[0]
    for row in of_words[1:]:
        signatures = lengthened(signatures, row)
    return signatures
