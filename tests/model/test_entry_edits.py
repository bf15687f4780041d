from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import BilexError, Entry, Example, Sense, Translation
from bilex_gui.model import entry_edits as edits
from bilex_gui.model.entry_changes import changes_between


def entry_of(*senses):
    return Entry(
        "Bank",
        tuple(
            Sense(
                tuple(Translation(text, examples=(Example(text),), id=text) for text in texts),
                note=texts,
                id=texts.upper(),
            )
            for texts in senses
        ),
        id="entry",
    )


def shape(entry):
    return ["".join(one.text for one in sense.translations) for sense in entry.senses]


@pytest.mark.parametrize(
    ("edit", "arguments", "wanted", "told"),
    [
        (edits.moved, ("a", 1), ["ba", "cd"], "Changed the order"),
        (edits.moved, ("b", 1), ["a", "bcd"], "Moved “b” to sense 2"),
        (edits.moved, ("c", -1), ["abc", "d"], "Moved “c” to sense 1"),
        (edits.moved, ("CD", -1), ["cd", "ab"], "Changed the order"),
        (edits.split_sense, ("b",), ["a", "b", "cd"], "Added sense 2"),
        (edits.joined_senses, ("CD",), ["abcd"], "Removed sense 2"),
        (edits.corrected, ("a", "x"), ["xb", "cd"], "Corrected “a” to “x”"),
        (edits.without_part, ("AB",), ["cd"], "Removed “a”"),
    ],
)
def test_each_edit_does_what_its_history_says(edit, arguments, wanted, told):
    before = entry_of("ab", "cd")
    after = edit(before, *arguments)
    assert shape(after) == wanted
    assert told in changes_between(before, after)


@pytest.mark.parametrize("arguments", [("a", -1), ("d", 1), ("AB", -1), ("CD", 1)])
def test_nothing_moves_past_the_ends(arguments):
    assert edits.moved(entry_of("ab", "cd"), *arguments) == entry_of("ab", "cd")


def test_joined_senses_keep_both_texts_and_each_translations_part_of_speech():
    entry = edits.with_fields(entry_of("a", "b"), "A", part_of_speech="noun", indicator="x")
    (sense,) = edits.joined_senses(
        edits.with_fields(entry, "B", part_of_speech="verb", indicator="y"), "B"
    ).senses
    assert (sense.indicator, sense.note) == ("x; y", "a\nb")
    assert [sense.part_of_speech, *(one.part_of_speech for one in sense.translations)] == [
        "noun",
        "",
        "verb",
    ]


@given(st.lists(st.tuples(st.sampled_from(["up", "down", "split", "join"]), st.integers(0, 20))))
def test_no_rearrangement_loses_a_translation_an_example_or_a_note(steps):
    entry = entry_of("abc", "de", "f")
    for action, number in steps:
        parts = entry.translations if action == "split" else list(entry.parts())[1:]
        part_id = parts[number % len(parts)].id
        with suppress(BilexError):
            if action in ("up", "down"):
                entry = edits.moved(entry, part_id, 1 if action == "down" else -1)
            else:
                entry = (edits.split_sense if action == "split" else edits.joined_senses)(
                    entry, part_id
                )
    assert sorted((one.id, one.examples[0].source) for one in entry.translations) == [
        (x, x) for x in "abcdef"
    ]
    assert Counter("".join(sense.note for sense in entry.senses).replace("\n", "")) == Counter(
        "abcdef"
    )
