import pytest

from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.ui.importing.dialog import ImportDialog
from bilex_gui.ui.importing.edits_dialog import EditsDialog
from bilex_gui.ui.services.actions import Command
from tests.dictionary.workbooks import Sheet, statuses
from tests.formats.lexicons.samples import entry, fill
from tests.support import write
from tests.ui.driver import PATIENCE, rows_of


def edited(project):
    sheet = Sheet(fill(project, [entry("Haus", "house", "home"), entry("Hund", "dog")]))
    project.decide("Hund", "cur", "rejected")
    sheet["Haus", "house"]["target"] = "<b>building</b>"
    sheet.delete(("Haus", "home"))
    sheet.add("Hund", "cur")
    sheet.save()
    return sheet.path


def test_a_dropped_workbook_shows_its_edits_and_applies_them_as_one_step(reviewer):
    project = reviewer.window.project
    path = edited(project)
    before = statuses(project)
    reviewer.drop(path)
    dialog = reviewer.dialog(EditsDialog)
    reviewer.qtbot.waitUntil(dialog.confirm.isEnabled, timeout=PATIENCE)
    assert rows_of(dialog.table.model()) == [
        ["Hund", "The workbook has “cur” accepted, and Bilex has it rejected", "Disagreement"],
        ["Haus", "Removed “home”", "Removal"],
        ["Haus", "Corrected “house” to “<b>building</b>”", ""],
    ]
    assert statuses(project) == before
    reviewer.press("Return")
    reviewer.wait_for_work()
    assert project.entries("Haus")[0].having("accepted") == ["<b>building</b>"]
    assert "1 disagreement" in reviewer.window.banner.text.text()
    assert reviewer.window.commands[Command.UNDO].text().endswith("Apply the edits in terms.xlsx")
    reviewer.choose(Command.UNDO)
    assert statuses(project) == before


def test_another_projects_workbook_is_explained_and_can_be_imported(reviewer, empty):
    reviewer.window.open_files([edited(empty)], DictionaryRole.SEED)
    dialog = reviewer.dialog(EditsDialog)
    reviewer.qtbot.waitUntil(dialog.problem.isVisible, timeout=PATIENCE)
    assert "another project" in dialog.problem.text()
    assert "--as" not in dialog.problem.text()
    assert not dialog.confirm.isEnabled()
    reviewer.click(dialog.as_dictionary)
    assert "accepted entries" in reviewer.preview().contents.currentText()


def test_with_no_project_open_a_workbook_is_offered_as_entries(user, empty):
    user.drop(edited(empty))
    dialog = user.dialog(ImportDialog)
    user.qtbot.waitUntil(lambda: bool(dialog.table.items), timeout=PATIENCE)
    assert "accepted entries" in dialog.contents.currentText()


@pytest.mark.parametrize("role", [DictionaryRole.SEED, DictionaryRole.ACCEPTED])
def test_an_imported_dictionary_can_be_undone(reviewer, tmp_path, role):
    reviewer.window.open_files([write(tmp_path / "a.tsv", "de\ten\nHund\tdog\n")], role)
    reviewer.click(reviewer.preview().confirm)
    reviewer.wait_for_work()
    assert reviewer.window.status.last_step.text() == "Import a.tsv"
    assert reviewer.window.commands[Command.UNDO].text().endswith("Import a.tsv")


def test_a_workbook_that_is_dropped_on_the_check_tab_is_no_translation(reviewer):
    reviewer.open_tab(Command.CHECK_TAB)
    reviewer.drop(edited(reviewer.window.project))
    dialog = reviewer.dialog(EditsDialog)
    reviewer.qtbot.waitUntil(dialog.confirm.isEnabled, timeout=PATIENCE)
    assert (len(dialog.table.items), reviewer.window.workspace.check.report) == (3, None)
