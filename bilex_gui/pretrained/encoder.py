"""The model's forward pass in numpy: a BERT encoder, whose last layer is averaged over a text."""

import hashlib
import os
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

import numpy as np
from safetensors import SafetensorError, safe_open
from threadpoolctl import threadpool_limits
from tokenizers import CompiledTokenizer, Tokenizer

from bilex_gui.pretrained.description import DIMENSIONS, TOKENIZER, WEIGHTS, WrongFileError
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance

_LAYERS, _HEADS = 12, 12
_MOST_LETTERS = 120
_PIECES_AT_ONCE = 768
_MOST_THREADS = 8
# Checksums of the contents, which a copy keeps when another program saves it in its own layout.
_TENSORS_SHA256 = "721c4f0ace605086c774122ee5ccb015f00c254681c7684c4f7e928810963319"
_PIECES_SHA256 = "3e8d27b254845a0251bc7d6087db5afc1d67fa8bc89482334b40aec28fdc1f50"


def read_tensors(path: Path) -> dict[str, Floats]:
    try:
        with safe_open(path, "numpy") as file:
            names = sorted(file.keys())
            tensors = {name: file.get_tensor(name) for name in names if _is_used(name)}
    except (SafetensorError, TypeError) as error:  # numpy lacks some types of number
        raise WrongFileError(path) from error
    except OSError as error:
        raise BilexError(f"{path} cannot be read: {error.strerror or error}.") from error
    _require_checksum(path, (tensor.data for tensor in tensors.values()), _TENSORS_SHA256)
    return tensors


def read_tokenizer(path: Path) -> CompiledTokenizer:
    try:
        tokenizer = Tokenizer.from_str(path.read_text("utf-8")).compile()
    except OSError as error:
        raise BilexError(f"{path} cannot be read: {error.strerror or error}.") from error
    except MemoryError:
        raise
    except Exception as error:  # the library has no exception of its own
        raise WrongFileError(path) from error
    numbers = tokenizer.get_vocab(with_added_tokens=False)
    pieces = "\n".join(sorted(numbers, key=numbers.__getitem__))
    _require_checksum(path, [pieces.encode()], _PIECES_SHA256)
    return tokenizer


READERS = {TOKENIZER.name: read_tokenizer, WEIGHTS.name: read_tensors}


def _is_used(tensor: str) -> bool:
    return not tensor.startswith("pooler.") and not tensor.endswith("_ids")


def _require_checksum(path: Path, parts: Iterable[bytes | memoryview], expected: str) -> None:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    if digest.hexdigest() != expected:
        raise WrongFileError(path)


class Encoder:
    def __init__(self, folder: Path) -> None:
        self._tokenizer = read_tokenizer(folder / TOKENIZER.name)
        self._tensors = read_tensors(folder / WEIGHTS.name)

    def encode(self, texts: Sequence[str], advance: Advance) -> Floats:
        """Return a vector for each text. Texts of one length go together, so none is padded."""
        pieces = [self._tokenizer.encode(text[:_MOST_LETTERS], padding=None).ids for text in texts]
        batches = []
        by_length = sorted(range(len(texts)), key=lambda row: len(pieces[row]))
        for length, group in groupby(by_length, lambda row: len(pieces[row])):
            rows, size = list(group), _PIECES_AT_ONCE // length
            batches += [rows[start : start + size] for start in range(0, len(rows), size)]

        vectors, done = np.empty((len(texts), DIMENSIONS), np.float32), 0
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS), "bilex-encoder")
        # Whole batches side by side keep the cores busier than BLAS's own threads do.
        with threadpool_limits(1, "blas"):
            try:
                arrays = (np.array([pieces[row] for row in rows]) for rows in batches)
                for rows, found in zip(batches, pool.map(self._forward, arrays), strict=True):
                    vectors[rows] = found
                    done += len(rows)
                    advance(done / len(texts))
            finally:
                pool.shutdown(cancel_futures=True)
        return vectors

    def _forward(self, pieces: Ints) -> Floats:
        count, length = pieces.shape
        values = (
            self._tensors["embeddings.word_embeddings.weight"][pieces]
            + self._tensors["embeddings.position_embeddings.weight"][:length]
            + self._tensors["embeddings.token_type_embeddings.weight"][0]
        )
        values = self._normalised("embeddings", values.reshape(-1, DIMENSIONS))
        for number in range(_LAYERS):
            layer = f"encoder.layer.{number}"
            attended = self._attention(f"{layer}.attention.self", values, length)
            values += self._linear(f"{layer}.attention.output.dense", attended)
            values = self._normalised(f"{layer}.attention.output", values)
            hidden = _gelu(self._linear(f"{layer}.intermediate.dense", values))
            values += self._linear(f"{layer}.output.dense", hidden)
            values = self._normalised(f"{layer}.output", values)
        means: Floats = values.reshape(count, length, DIMENSIONS).mean(axis=1)
        return means

    def _attention(self, name: str, values: Floats, length: int) -> Floats:
        width = DIMENSIONS // _HEADS
        queries, keys, contents = (
            self._linear(f"{name}.{part}", values).reshape(-1, length, _HEADS, width).swapaxes(1, 2)
            for part in ("query", "key", "value")
        )
        scores = queries @ keys.swapaxes(2, 3) * width**-0.5
        weights = np.exp(scores - scores.max(axis=3, keepdims=True))
        weights /= weights.sum(axis=3, keepdims=True)
        attended: Floats = (weights @ contents).swapaxes(1, 2).reshape(-1, DIMENSIONS)
        return attended

    def _linear(self, name: str, values: Floats) -> Floats:
        products: Floats = values @ self._tensors[f"{name}.weight"].T
        products += self._tensors[f"{name}.bias"]
        return products

    def _normalised(self, name: str, values: Floats) -> Floats:
        values -= values.mean(axis=1, keepdims=True)
        values /= np.sqrt(np.einsum("ij,ij->i", values, values) / DIMENSIONS + 1e-12)[:, None]
        values *= self._tensors[f"{name}.LayerNorm.weight"]
        values += self._tensors[f"{name}.LayerNorm.bias"]
        return values


def _gelu(values: Floats) -> Floats:
    """The usual approximation by tanh, in place, as the exact one would take half of the time."""
    gate = values * values
    gate *= 0.0356774
    gate += 0.7978846
    gate *= values
    np.tanh(gate, out=gate)
    gate += 1
    values *= gate
    values *= 0.5
    return values
