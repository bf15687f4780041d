from itertools import groupby

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import BilexError, Orthography
from bilex_gui.text.alphabet import alphabetical, initial, own_alphabet


@pytest.mark.parametrize(
    ("alphabet", "words", "letters"),
    [
        ("a c ch h k k' z", "ac ach az ca cz Cha ha ka kz k’a", "a c ch h k k'"),
        ("a e i o u h k ʻ", "aha ehu uku hao kai ʻai 'uku", "a e u h k ʻ"),
        ("a aa b n ng ngw", "ab áb aab áab na nga ngwa", "a aa n ng ngw"),
        ("a/à/á b ñ n", "ba bà bá bab ña na", "b ñ n"),
        ("b a", "2a b -ba ba bab a c d", "# b a c d"),
        ("a â b", "ab ạb ậa âb b", "a â b"),
    ],
)
def test_words_follow_a_projects_own_alphabet(alphabet, words, letters):
    expected = words.split()
    backwards = expected[::-1]
    assert sorted(backwards, key=alphabetical("qaa", alphabet)) == expected
    sections = groupby(initial(word, "qaa", alphabet) for word in expected)
    assert [letter for letter, _ in sections] == letters.split()


def test_a_phrase_follows_its_first_word():
    assert sorted(["bab", "ba a", "ba"], key=alphabetical("qaa", "b a")) == ["ba", "ba a", "bab"]


@given(st.lists(st.text("abcx'1 -é", max_size=4), max_size=8))
def test_each_letter_heads_one_section(words):
    alphabet = "c ab a ' b"
    ordered = sorted(words, key=alphabetical("qaa", alphabet))
    letters = [letter for letter, _ in groupby(initial(word, "qaa", alphabet) for word in ordered)]
    assert len(letters) == len(set(letters))


def test_the_letters_that_an_alphabet_lacks_are_named():
    assert own_alphabet("qaa", "a ch").lacking(["chá", "Caña", "1-x"]) == ["c", "n", "x"]


def test_what_is_typed_is_tidied():
    typed = Orthography.from_typed(" : a : = ", "A a, B b,\nCh  k’/K'  e/e\u0301", "qaa")
    assert typed == Orthography(":=", "a b ch k’ e/é")
    assert typed.marks_in_words == ":=’"


@pytest.mark.parametrize(
    ("marks", "alphabet", "fault"),
    [
        ("", "a b c a", "has “a” twice"),
        ("", "a / á b", "lacks a letter"),
        ("", "abcdef", "spaces between"),
        ("\0", "", "U\\+0000"),
        ("", "a " * 9000, "at most"),
    ],
)
def test_a_faulty_alphabet_is_refused(marks, alphabet, fault):
    with pytest.raises(BilexError, match=fault):
        Orthography.from_typed(marks, alphabet, "qaa")
