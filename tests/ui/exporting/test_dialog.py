import pytest
from PySide6.QtWidgets import QFileDialog

from bilex_gui.formats.registry import WRITERS
from bilex_gui.ui.services.actions import Command
from tests.formats.lexicons.samples import BANK, entry, fill


@pytest.fixture
def open_dialog(reviewer):
    def opened(format_name=None):
        reviewer.choose(Command.EXPORT)
        return reviewer.export_dialog(format_name)

    return opened


def test_the_count_follows_the_choices(reviewer, open_dialog):
    dialog = open_dialog()
    assert "nothing to export" in dialog.count.text()
    assert not dialog.confirm.isEnabled()
    dialog.reject()
    fill(reviewer.window.project, [BANK, entry("Aal", "eel")])
    dialog = open_dialog()
    assert dialog.count.text() == "2 headwords with 4 translations"
    dialog.form.forbidden.click()
    dialog.form.subjects.activated.emit(1)
    reviewer.wait_for_work()
    assert dialog.count.text() == "1 headword with 2 translations"
    dialog.formats.setCurrentRow(len(WRITERS) - 1)
    assert (dialog.count.text(), dialog.form.isVisible()) == ("240 segments", False)
    dialog.reject()


def test_enter_repeats_an_export_unless_its_file_was_edited(reviewer, open_dialog, tmp_path):
    path = tmp_path / "terms.csv"
    dialog = open_dialog("csv")
    dialog.form.candidates.click()
    dialog.form.separator.setCurrentText("Semicolon")
    reviewer.click(dialog.confirm)
    reviewer.choose_file(tmp_path / "terms")
    reviewer.wait_for_work()
    assert "Mauer;wall;open" in path.read_text("utf-8")
    pairs = len(path.read_bytes().splitlines()) - 1
    assert reviewer.window.banner.text.text() == f"Exported {pairs} pairs to {path}."

    reviewer.window.project.decide("Mauer", "wall", "accepted")
    open_dialog()
    reviewer.press("Return")
    reviewer.wait_for_work()
    assert "Mauer;wall;accepted" in path.read_text("utf-8")
    assert "Insel;island;open" in path.read_text("utf-8")

    path.write_text("a colleague's edits")
    dialog = open_dialog()
    reviewer.press("Return")
    reviewer.dialog(QFileDialog).reject()
    dialog.reject()
    assert path.read_text() == "a colleague's edits"


def test_a_failure_is_told(reviewer, open_dialog, tmp_path):
    fill(reviewer.window.project, [entry("Haus", "house", details=("", "", "x" * 40_000))])
    reviewer.click(open_dialog("xlsx").confirm)
    reviewer.choose_file(tmp_path / "a.xlsx")
    assert "Excel allows" in reviewer.answer()
    assert not (tmp_path / "a.xlsx").exists()
