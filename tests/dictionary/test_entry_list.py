from dataclasses import replace

from bilex_gui.dictionary import EntryList, reverse_list
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.model.pairs import Languages

LANGUAGES = Languages("en", "de")


def entry(headword, text, gender=""):
    return Entry(headword, (Sense((Translation(text, gender=gender),)),))


def test_renewing_keeps_the_alphabet_and_replaces_every_letter_case():
    us, pronoun, apple = entry("US", "USA"), entry("us", "uns"), entry("apple", "Apfel")
    listed = EntryList([us, apple, pronoun], LANGUAGES)
    renamed = replace(us, headword="America")
    listed.renew(["US", "America"], [pronoun, renamed])
    assert listed.entries() == [renamed, apple, pronoun]
    assert (listed.with_id(us.id), listed.entries_of("US")) == (renamed, [pronoun])


def test_a_search_does_not_run_from_one_field_into_the_next():
    listed = EntryList([entry("lake", "See")], LANGUAGES)
    assert [len(listed.matching(text, bool)) for text in ("SEE", "lake see")] == [1, 0]


def test_homographs_of_the_reverse_side_lead_to_their_own_entries():
    entries = [entry("lake", "See", "masculine"), entry("sea", "See", "feminine")]
    listed, reverse = EntryList(entries, LANGUAGES), reverse_list(entries, LANGUAGES)
    assert [listed.origins(one) for one in reverse.entries()] == [entries[:1], entries[1:]]
