import itertools
import subprocess
import sys
import threading

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import Cancelled
from bilex_gui.extract.numeric.kernels import in_lanes, ranges_of


@given(st.lists(st.integers(0, 50), max_size=40), st.integers(1, 100))
def test_ranges_cover_every_item_once(costs, cost_per_range):
    ranges = ranges_of(np.array(costs), cost_per_range)
    assert [item for start, stop in ranges for item in range(start, stop)] == list(
        range(len(costs))
    )


def test_results_come_in_the_order_of_their_ranges():
    ranges = list(itertools.pairwise(range(12)))
    assert in_lanes(lambda lane, start, stop: start, ranges, lambda share: None) == list(range(11))


def test_cancelling_starts_no_further_range():
    reported, done = threading.Event(), []

    def work(lane, start, stop):
        reported.wait()
        threading.Event().wait(0.01)
        done.append(start)

    def cancel(share):
        reported.set()
        raise Cancelled

    with pytest.raises(Cancelled):
        in_lanes(work, list(itertools.pairwise(range(2000))), cancel)
    assert len(done) < 1000


def test_a_fault_in_a_lane_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        in_lanes(lambda lane, start, stop: 1 / start, [(0, 1), (1, 2)], lambda share: None)


def test_a_cache_that_names_a_class_of_an_earlier_release_is_made_anew(tmp_path):
    script = (
        "from typing import NamedTuple\n"
        "from bilex_gui.extract.numeric.kernels import kernel\n"
        "class {0}(NamedTuple):\n    size: int\n"
        "@kernel\ndef doubled(box):\n    return 2 * box.size\n"
        "print(doubled({0}(21)))\n"
    )
    for name in ("Former", "Renamed"):
        (tmp_path / "script.py").write_text(script.format(name))
        done = subprocess.run(
            [sys.executable, tmp_path / "script.py"], capture_output=True, text=True
        )
        assert (done.stdout, done.stderr) == ("42\n", "")
