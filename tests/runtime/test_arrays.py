import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.runtime.arrays import best_first, numbered, numbers_of

SCORES = st.floats(allow_nan=False, width=32) | st.sampled_from([0.0, -0.0, 0.5])


@given(st.lists(st.tuples(st.integers(0, 3), SCORES), min_size=1))
def test_best_first_is_a_stable_sort_by_group_and_falling_score(rows):
    groups, scores = zip(*rows, strict=True)
    order = sorted(range(len(rows)), key=lambda row: (groups[row], -scores[row]))
    assert best_first(np.array(groups), np.array(scores, np.float32)).tolist() == order


@given(st.lists(st.integers(0, 9)) | st.lists(st.integers(-(10**12), 10**12)))
def test_values_are_numbered_in_their_order(values):
    distinct, places = numbered(np.array(values, np.int64))
    assert distinct.tolist() == sorted(set(values))
    assert distinct[places].tolist() == values


def test_equal_items_get_one_number():
    assert numbers_of(["b", "a", "b", ""]).tolist() == [0, 1, 0, 2]
