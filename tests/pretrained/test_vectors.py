import os

import numpy as np
import pytest

from bilex_gui import Cancelled
from bilex_gui.pretrained import cache, installation, vectors
from tests import stand_in_model
from tests.extract.plain import ignore


@pytest.fixture
def encoder(monkeypatch):
    return stand_in_model.install(monkeypatch, {})


def cached_files():
    return list((installation.folder() / "vectors").iterdir())


def test_only_new_texts_are_read_and_the_cache_changes_nothing(encoder):
    first = vectors.vectors_of(["secret", "bridge", "secret"], ignore)
    second = vectors.vectors_of(["mill", "bridge", "secret"], ignore)
    assert sorted(encoder.read) == ["bridge", "mill", "secret"]
    assert np.array_equal(first[1:], second[1:])
    assert not any(b"secret" in path.read_bytes() for path in cached_files())
    assert len(vectors.vectors_of([], ignore)) == 0


def test_a_cancelled_run_keeps_what_it_has_read(encoder, monkeypatch):
    def cancel_at_the_end(share):
        if share == 1:
            raise Cancelled

    monkeypatch.setattr(vectors, "_TEXTS_AT_ONCE", 2)
    with pytest.raises(Cancelled):
        vectors.vectors_of(list("abcdef"), cancel_at_the_end)
    encoder.read.clear()
    vectors.vectors_of(list("abcdef"), ignore)
    assert len(encoder.read) == 2


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda data: data[:-9],
        lambda data: data[:-2] + b"\xff\xff",
        lambda data: data[:20] + data[40:],
    ],
)
def test_a_damaged_cache_costs_only_time(encoder, damage):
    sound = vectors.vectors_of(["bridge"], ignore)
    (path,) = cached_files()
    path.write_bytes(damage(path.read_bytes()))
    assert np.array_equal(vectors.vectors_of(["bridge"], ignore), sound)


def test_a_cache_that_cannot_be_written_costs_only_time(encoder):
    (installation.folder() / "vectors").touch()
    assert vectors.vectors_of(["bridge"], ignore).any()


def test_a_full_cache_drops_what_was_used_longest_ago(encoder, monkeypatch):
    for text in "ab":
        vectors.vectors_of([text], ignore)
    for path in cached_files():
        os.utime(path, (0, 0))
    monkeypatch.setattr(cache, "MOST_BYTES", 2 * path.stat().st_size)
    for text in "acab":
        vectors.vectors_of([text], ignore)
    assert encoder.read == list("abcb")
