import pytest

from bilex_gui import Orthography
from bilex_gui.ui.corpora.orthography_dialog import OrthographyDialog
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import rows_of


@pytest.mark.parametrize("marks", ["", "="])
def test_an_alphabet_is_checked_as_it_is_typed_and_then_sorts_the_dictionary(user, project, marks):
    for pair in [("Brücke", "bridge"), ("Schiff", "ship"), ("Sonne", "sun")]:
        project.decide(*pair, "accepted")
    user.drop(project.path)
    tab = user.open_tab(Command.DICTIONARY_TAB)
    user.choose(Command.ORTHOGRAPHY)
    dialog = user.dialog(OrthographyDialog)
    form = dialog.forms[0]

    form.alphabet.setPlainText("s sch b s")
    user.click(dialog.confirm)
    assert dialog.problem.text() == form.advice.text() == "The alphabet has “s” twice."
    form.alphabet.setPlainText("s sch b")
    assert " k " in form.advice.text()
    form.word_characters.setText(marks)
    user.click(dialog.confirm)
    user.wait_for_work()

    assert project.orthography() == Orthography(marks, "s sch b")
    user.qtbot.waitUntil(lambda: rows_of(tab.entries.view.model())[0][0] == "Sonne")
    listed = [row[0] for row in rows_of(tab.entries.view.model())]
    assert listed == ["Sonne", "Schiff", "Brücke"]
