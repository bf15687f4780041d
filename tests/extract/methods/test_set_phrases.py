"""A translation that is a set phrase is offered whole, with the small words that no link marks."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.extract.methods.best.aligned.drafting.completions import with_completions
from bilex_gui.extract.methods.best.aligned.drafting.drafts import counted_once
from bilex_gui.extract.methods.best.aligned.drafting.nesting import (
    Nestings,
    nesting_features,
    nestings,
)
from bilex_gui.extract.methods.best.aligned.spans import EVIDENCE, SpanCandidates
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Spans
from tests.extract.plain import ignore, starts_of, text_of
from tests.extract.terms.tagged import tagged


def completed(headword, translations, linked):
    """The candidates of a headword that is linked to "menudo" in the first so many segments."""
    source, _ = tagged("en", [f"[{headword}]"] * linked + ["x/X"] * (len(translations) - linked))
    target, _ = tagged("es", [one.replace("menudo", "[menudo]") for one in translations])
    words = " ".join(translations).split()
    links = np.array(starts_of(["menudo"], words), np.int32)
    links[linked:] = NONE
    bare = SpanCandidates(
        np.zeros(1, np.int32),
        links[:1].copy(),
        np.ones(1, np.int8),
        np.ones((1, len(EVIDENCE)), np.float32),
    )
    found = with_completions(source, target, source.text.tokens[:1], bare, links, ignore)
    return {
        " ".join(words[start : start + length]): round(float(evidence[0]), 2)
        for _, start, length, evidence in zip(*found, strict=True)
    }


def test_the_usual_small_words_are_added_and_inherit_their_share_of_the_evidence():
    translations = ["viene a menudo", "canta muy a menudo", "baila a menudo", "un menudo lío"]
    assert completed("often/ADV", translations, 4) == {"menudo": 1, "a menudo": 0.75}


def test_one_use_is_enough_if_the_word_stands_so_everywhere():
    translations = ["viene a menudo", "canta a menudo", "baila a menudo"]
    assert list(completed("oft/ADV", translations, 1)) == ["menudo", "a menudo"]


def test_a_content_word_is_added_on_more_evidence():
    assert "menudo a cabo" in completed("often/ADV", ["menudo a cabo"] * 4, 4)


@pytest.mark.parametrize(
    ("headword", "translations"),
    [
        ("giblet/NOUN", ["el menudo", "el menudo", "el menudo"]),
        ("often/ADV", ["viene menudo", "viene menudo", "viene menudo"]),
        ("often/ADV", ["menudo . a", "menudo , a", "menudo ; a"]),
        ("often/ADV", ["a menudo", "de menudo", "con menudo"]),
    ],
    ids=["an article", "a content word seen thrice", "another segment's word", "no usual word"],
)
def test_what_completes_nothing(headword, translations):
    assert list(completed(headword, translations, 3)) == ["menudo"]


@given(st.lists(st.sampled_from(["aa", "bb", "cc"]), min_size=4, max_size=12), st.data())
def test_nestings_are_those_of_a_plain_search(words, data):
    row = st.tuples(st.integers(0, 1), st.integers(0, len(words) - 4), st.integers(1, 4))
    drawn = data.draw(st.lists(row, min_size=1, max_size=12))
    rows = {(one, tuple(words[start : start + n])): (one, start, n) for one, start, n in drawn}
    headwords, starts, lengths = np.array(list(rows.values()), np.int32).T
    lexicon = Lexicon(text_of([words]))
    targets = lexicon.add_phrases(Spans(starts, lengths))

    assert set(zip(*nestings(lexicon.terms, headwords, targets), strict=True)) == {
        (whole, part)
        for whole, (one, longer) in enumerate(rows)
        for part, (other, shorter) in enumerate(rows)
        if one == other and len(shorter) < len(longer) and starts_of(list(shorter), list(longer))
    }


def test_a_part_is_held_against_the_whole_that_has_most_of_its_uses():
    lexicon = Lexicon(text_of([["lleva", "a", "cabo"]]))
    targets = lexicon.add_phrases(Spans(np.array([0, 0, 2]), np.array([3, 1, 1])))
    nested = nestings(lexicon.terms, np.zeros(3, np.int32), targets)

    columns = nesting_features(nested, np.array([6, 8, 6]), {"log-odds": np.array([-5.0, 1, -1])})

    assert columns["its whole: shared uses"].tolist() == [0, 0.75, 1]
    assert columns["its part: log-odds"].tolist() == [6, 0, 0]


def test_a_phrase_and_its_part_with_the_same_uses_are_not_both_drafted():
    nested = Nestings(wholes=np.array([0, 0]), parts=np.array([1, 2]))
    scores = counted_once(np.array([0.9, 0.8, 0.6]), nested, uses=np.array([5, 5, 9]))
    assert scores.tolist() == [0.9, 0.4, 0.6]


def plain_completions(segments, linked):
    """What `completed` gives, for texts in which "a" and "de" are the function words."""
    places = [(words, words.index("menudo")) for words in segments]
    found = {"menudo": 1}
    for before, after in ((1, 0), (2, 0), (0, 1), (0, 2), (1, 1), (2, 1)):
        anywhere = [
            tuple(words[at - before : at + after + 1])
            if before <= at < len(words) - after
            else None
            for words, at in places
        ]
        uses, usual = anywhere[:linked], []
        for phrase in filter(None, uses):
            count = uses.count(phrase)
            is_usual = count >= max(2, 0.45 * linked)
            is_usual |= anywhere.count(phrase) >= max(3, 0.75 * len(anywhere))
            has_content = not set(phrase) <= {"a", "de", "menudo"}
            if (
                is_usual
                and "," not in phrase
                and (not has_content or count >= max(4, 0.6 * linked))
            ):
                usual.append(phrase)
        if best := max(usual, key=uses.count, default=None):
            found[" ".join(best)] = round(uses.count(best) / linked, 2)
    return found


AROUND = st.lists(st.sampled_from(["a", "a", "a", "de", "casa", ","]), max_size=2)


@given(st.lists(st.tuples(AROUND, AROUND), min_size=1, max_size=7), st.data())
def test_completions_agree_with_their_twin(surroundings, data):
    segments = [[*before, "menudo", *after] for before, after in surroundings]
    linked = data.draw(st.integers(1, len(segments)))
    found = completed("often/ADV", list(map(" ".join, segments)), linked)
    assert found == plain_completions(segments, linked)
