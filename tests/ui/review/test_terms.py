import pytest

from bilex_gui import Project
from bilex_gui.model.decisions import Status
from bilex_gui.ui.review.bulk import BulkDialog
from bilex_gui.ui.review.terms.dialog import TermsDialog
from bilex_gui.ui.services.actions import Command


@pytest.fixture
def terminologist(user, field_path):
    user.drop(field_path)
    assert "gearbox housing" not in user.headwords
    user.review.headwords.filters.order.setCurrentText("Field's terms first")
    user.wait_for_work()
    return user


def test_a_term_with_no_candidate_shows_its_lines_and_takes_a_typed_translation(terminologist):
    user, pane = terminologist, terminologist.review.headwords
    assert user.headwords[user.headwords.index("power coefficient") + 1].strip() == "= PC"
    pane.reveal("power coefficient")
    assert pane.kin.text().startswith("power coefficient = PC: 4× in all.")
    pane.reveal("gearbox housing")
    assert user.review.concordance_pane.summary == "2 sentences"
    assert not user.window.commands[Command.REJECT].isEnabled()
    decided = user.undoes(lambda: user.perform('Return "carter" Return'), lambda: user.decided)
    assert decided == {("gearbox housing", "carter"): Status.ACCEPTED}


def test_terms_with_no_candidate_can_be_ignored_with_others_but_not_accepted(terminologist):
    user = terminologist
    user.review.headwords.view.selectAll()
    user.choose(Command.ACCEPT)
    dialog = user.dialog(BulkDialog)
    user.wait_for_work()
    listed = len(user.headwords)
    assert int(dialog.confirm.text().split()[1]) < listed
    dialog.decision.setCurrentText("Ignore")
    user.click(dialog.confirm)
    user.wait_for_work()
    assert user.review.headwords.model.count_reviewed() == (listed, listed)


def test_a_term_of_the_target_language_leads_to_its_headword_or_its_lines(terminologist):
    user = terminologist

    def go_to(text):
        user.click(user.review.headwords.filters.terms.both_sides)
        dialog = user.dialog(TermsDialog)
        user.wait_for_work()
        dialog.view.go_to([term.text for term in dialog.view.items].index(text))
        user.press("Return")

    go_to("vitesse du rotor")
    assert user.headword == "rotor speed"
    go_to("colline")
    assert user.review.concordance_pane.search.text() == "colline"


def test_the_terms_are_compared_with_a_chosen_corpus(user, field_path):
    with Project.open(field_path) as project:
        project.import_segments("rotors", [(f"The rotor {n}.", "Le rotor.") for n in range(20)])
    user.drop(field_path)
    pane = user.review.headwords
    pane.filters.order.setCurrentText("Field's terms first")
    user.wait_for_work()
    assert user.headwords.index("rotor") < user.headwords.index("house")
    pane.filters.terms.reference.setCurrentText("Against corpus 2: rotors")
    user.wait_for_work()
    assert user.headwords.index("rotor") > user.headwords.index("house")
    pane.filters.corpus.setCurrentText("rotors")
    user.wait_for_work()
    assert "cannot be compared with itself" in pane.view.when_empty
