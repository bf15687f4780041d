from dataclasses import asdict

from PySide6.QtCore import Qt

from bilex_gui.extract import memory
from bilex_gui.extract.registry import METHODS
from bilex_gui.ui.extracting.dialog import ExtractDialog
from tests.ui.driver import rows_of


def choose(user, title):
    user.press("Ctrl+Shift+R")
    dialog = user.dialog(ExtractDialog)
    dialog.methods.setCurrentItem(*dialog.methods.findItems(title, Qt.MatchFlag.MatchContains))
    return dialog


def test_each_method_is_offered_with_a_form_of_its_defaults(reviewer):
    dialog = choose(reviewer, "Best")
    for row, method in enumerate(one for one in METHODS if "parallel" in one.kinds):
        dialog.methods.setCurrentRow(row)
        assert dialog.methods.currentItem().text() == method.title
        assert dialog.form.values() == asdict(method.settings())
    dialog.reject()


def test_a_run_takes_the_forms_settings_and_the_form_remembers_them(reviewer):
    dialog = choose(reviewer, "SampLEX")
    dialog.form.editors["weighting"].setCurrentIndex(1)
    dialog.form.editors["seed"].setValue(7)
    reviewer.press("Return")
    reviewer.wait_for_work()
    reviewer.press("Ctrl+R")
    reviewer.wait_for_work()
    run = reviewer.review.run
    assert (run.id, run.method, run.settings["weighting"], run.settings["seed"]) == (
        3,
        "samplex",
        "printed",
        7,
    )
    dialog = choose(reviewer, "SampLEX")
    assert dialog.form.values() == run.settings
    reviewer.click(dialog.defaults)
    assert dialog.form.values()["seed"] == 0
    dialog.reject()


def test_any_run_can_be_shown_in_its_own_measure_at_the_same_place(user, project):
    project.extract("llr")
    user.drop(project.path)
    user.find("Hängebrücke")
    user.press("1")
    model, choice = user.review.candidates.model, user.window.workspace.run_choice
    assert (model.columns[5].title, rows_of(model)[0][6].isdigit()) == ("Association", True)
    choice.setFocus()
    user.press("Down")
    user.wait_for_work()
    assert choice.currentText() == "Run 1: Best available"
    assert (user.headword, model.columns[5].title) == ("Hängebrücke", "Confidence")
    assert rows_of(model)[0][1:3] == ["✓", "suspension"]
    user.review.candidates.go_to("suspension bridge")
    assert user.review.candidates.why.text().startswith("Linked in")


def test_a_run_that_would_not_fit_names_the_field_to_change(reviewer, monkeypatch):
    monkeypatch.setattr(memory, "free_bytes", lambda: 100_000)
    reviewer.press("Ctrl+R")
    assert "“Segments used”" in reviewer.answer()
    assert reviewer.review.run.id == 1


def test_with_no_corpus_the_dialog_is_not_offered(user, empty):
    user.drop(empty.path)
    user.press("Ctrl+Shift+R")
    assert "Import one first" in user.answer()
