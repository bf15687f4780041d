import random
import threading

import numpy as np
import pytest

from bilex_gui.runtime import arrays, worker_pauses


@pytest.fixture
def held():
    worker_pauses.pause_workers()
    yield
    worker_pauses.resume_workers()


@pytest.mark.parametrize("count", [0, 1, 7, 8, 50])
def test_sorting_in_pieces_is_a_stable_sort(monkeypatch, count):
    monkeypatch.setattr(worker_pauses, "_KEYS_AT_ONCE", 7)
    keys = random.Random(count).choices(["a", "ab", "b", "é", ""], k=count)
    assert worker_pauses.sorting_order(keys).tolist() == sorted(range(count), key=keys.__getitem__)


def test_spreading_in_pieces_is_repeating(monkeypatch):
    monkeypatch.setattr(arrays, "_GROUPS_AT_ONCE", 3)
    lengths = np.array([2, 0, 1, 0, 0, 0, 4, 1])
    numbers = arrays.group_numbers(arrays.offsets_of(lengths) + 5)
    assert numbers.tolist() == np.repeat(np.arange(8), lengths).tolist()


def test_a_worker_waits_for_the_key_but_the_main_thread_never_does(held, monkeypatch):
    monkeypatch.setattr(worker_pauses, "_MOST_SECONDS_FOR_A_KEY", 60)
    seen = []
    worker = threading.Thread(target=lambda: seen.extend(worker_pauses.with_pauses(range(250))))
    worker.start()
    assert list(worker_pauses.with_pauses("abc")) == ["a", "b", "c"]
    worker.join(0.05)
    assert not seen
    worker_pauses.resume_workers()
    worker.join()
    assert seen == list(range(250))


def test_a_hold_that_nobody_ends_lapses(held):
    worker = threading.Thread(target=worker_pauses.pause_if_asked, daemon=True)
    worker.start()
    worker.join(60)
    assert not worker.is_alive()


def test_a_dict_made_in_pieces_has_the_last_value_of_each_key(monkeypatch):
    monkeypatch.setattr(worker_pauses, "_KEYS_AT_ONCE", 7)
    items = [(str(number % 31), number) for number in range(100)]
    assert list(worker_pauses.dict_in_pieces(iter(items)).items()) == list(dict(items).items())
