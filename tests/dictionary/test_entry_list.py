import random
from dataclasses import replace

from bilex_gui.dictionary import EntryFilter, ReverseList, StoredList
from bilex_gui.dictionary.dictionary import in_alphabet
from bilex_gui.dictionary.reverse import reversed_entries
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.store.work.entries import StoredEntry, to_json
from tests.large_dictionary import LANGUAGES, made_up_entries, made_up_words


def entry(headword, text, gender=""):
    return Entry(headword, (Sense((Translation(text, gender=gender),)),))


def list_of(*entries):
    stored = (StoredEntry(one.id, one.headword, one.homograph, to_json(one)) for one in entries)
    return StoredList(stored, LANGUAGES)


def read(listed):
    return [one.read() for one in listed]


def test_renewing_keeps_the_alphabet_and_replaces_every_letter_case():
    us, pronoun, apple = entry("US", "USA"), entry("us", "uns"), entry("apple", "Apfel")
    listed = list_of(us, apple, pronoun)
    renamed = replace(us, headword="America")
    listed.renew(["US", "America"], [pronoun, renamed])
    assert read(listed.entries()) == [renamed, apple, pronoun]
    assert (listed.with_id(us.id).read(), read(listed.entries_of("US"))) == (renamed, [pronoun])


def test_an_entry_that_comes_under_a_new_spelling_is_not_listed_twice():
    listed = list_of(lake := entry("lake", "See"))
    listed.renew(["loch"], [loch := replace(lake, headword="loch")])
    assert read(listed.entries()) == [loch]


def test_a_search_does_not_run_from_one_field_into_the_next():
    listed = list_of(entry("lake", "See"))
    listed.prepare_search(lambda _: None)
    assert [len(listed.matching(text)) for text in ("SEE", "lake see")] == [1, 0]


def test_headwords_are_found_before_the_other_fields_are_read():
    listed = list_of(entry("lake", "See"), entry("seed", "Samen"))
    assert [one.headword for one in listed.matching("SEE")] == ["seed"]
    listed.prepare_search(lambda _: None)
    assert [one.headword for one in listed.matching("SEE", EntryFilter.NO_EXAMPLE)] == [
        "lake",
        "seed",
    ]


def test_homographs_of_the_reverse_side_lead_to_their_own_entries():
    entries = [entry("lake", "See", "masculine"), entry("sea", "See", "feminine")]
    reverse = ReverseList(list_of(*entries).entries(), LANGUAGES)
    assert [reverse.origins(one) for one in reverse.entries()] == [entries[:1], entries[1:]]


def test_both_sides_follow_edits_as_if_they_were_made_anew():
    rng, entries = random.Random(0), {one.id: one for one in made_up_entries(made_up_words(60))}
    listed = list_of(*entries.values())
    reverse = ReverseList(listed.entries(), LANGUAGES)
    for number in range(40):
        old, other = rng.sample(list(entries.values()), 2)
        shared = entry("", other.translations[0].text, rng.choice(["", "neuter", "feminine"]))
        new = replace(old, headword=f"{other.headword}{number}", senses=shared.senses)
        del entries[old.id]
        entries |= {new.id: new} if number % 4 else {}
        headwords = {old.headword, new.headword}
        spelled = [one for one in entries.values() if one.headword in headwords]
        reverse.renew(*listed.renew(headwords, spelled))
        ordered = in_alphabet(entries.values(), "en")
        assert read(listed.entries()) == ordered
        assert read(reverse.entries()) == reversed_entries(ordered, LANGUAGES)
