"""A draft goes to the entry that its headword has, however that has come to be spelled."""

import pytest

from bilex_gui import Entry, Project, Sense, Translation
from tests.drafted import make_drafted


@pytest.fixture
def drafted(tmp_path):
    with Project.open(make_drafted(tmp_path / "drafted.bilex")) as project:
        yield project


@pytest.mark.parametrize("accepted", ["Unterstützung", "Beihilfe"], ids=["first", "later"])
def test_a_draft_joins_the_entry_whose_spelling_was_mended(drafted, accepted):
    drafted.decide("support", "Rückhalt", "rejected")
    drafted.decide("support", accepted, "accepted")
    drafted.dictionary.rename(*drafted.entries(), "Support")
    drafted.accept_draft("support")
    (entry,) = drafted.entries()
    assert entry.headword == "Support"
    assert {one.text for one in entry.translations} == {"Unterstützung", "Beihilfe", "unterstützen"}


def test_an_entry_that_was_always_spelled_otherwise_is_another_word(drafted):
    drafted.save_entry(Entry("Support", (Sense((Translation("Kundendienst"),)),)))
    drafted.accept_draft("support")
    assert {one.headword for one in drafted.entries()} == {"support", "Support"}
