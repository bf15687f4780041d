import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.extract.method import Grammar
from bilex_gui.runs.grammar import numbered_senses

CANDIDATES = st.tuples(st.integers(0, 2), st.sampled_from(["", "noun", "verb"]), st.integers(-1, 2))


@given(st.lists(CANDIDATES, min_size=1))
def test_senses_are_numbered_as_by_their_twin(candidates):
    candidates.sort(key=lambda one: one[0])
    firsts, numbers, expected = {}, {0: {}, 1: {}, 2: {}}, []
    for headword, kind, sense in candidates:
        first, own = firsts.setdefault((headword, kind), sense), numbers[headword]
        expected.append(own.setdefault((kind, first if sense < 0 else sense), len(own) + 1))
    headwords, kinds, senses = zip(*candidates, strict=True)
    grammar = Grammar(kinds, [], [], np.array(senses), [])
    assert numbered_senses(grammar, np.arange(len(kinds)), np.array(headwords)).tolist() == expected
