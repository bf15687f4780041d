from pypdf import PdfReader

from bilex_gui.model.exports import ExportField
from bilex_gui.ui.services.actions import Command
from tests.formats.lexicons.samples import entry, fill, rich_entries


def open_dialog(reviewer, format_name=None):
    reviewer.choose(Command.EXPORT)
    return reviewer.export_dialog(format_name)


def test_the_preview_has_the_pages_of_the_pdf(reviewer, tmp_path):
    more = [entry(f"Wort{number}", f"word{number}") for number in range(150)]
    fill(reviewer.window.project, [*rich_entries(), *more])
    dialog = open_dialog(reviewer, "pdf")
    dialog.form.paper.setCurrentText("A5")
    dialog.form.columns.setCurrentIndex(0)
    reviewer.wait_for_work()
    first = dialog.preview.sheet.grab().toImage()
    assert not dialog.preview.back.isEnabled()
    reviewer.press("PgDown")
    assert dialog.preview.sheet.grab().toImage() != first
    position = dialog.preview.position.text()
    reviewer.click(dialog.confirm)
    reviewer.choose_file(tmp_path / "a.pdf")
    reviewer.wait_for_work()
    pages = PdfReader(tmp_path / "a.pdf").pages
    assert len(pages) > 2
    assert position == f"Page 2 of {len(pages)}"
    assert "no place for the extra fields" in reviewer.window.banner.text.text()


def test_the_direction_and_the_fields_are_chosen_and_remembered(reviewer, tmp_path):
    fill(reviewer.window.project, [entry("Aal", "eel", details=("noun", "", "slippery"))])
    dialog = open_dialog(reviewer, "html")
    note = dialog.form.fields[ExportField.NOTE]
    assert not note.isVisible()
    dialog.form.all_fields.click()
    assert note.isVisible()
    assert not dialog.form.fields[ExportField.EXTRAS].isVisible()
    note.click()
    dialog.form.direction.setCurrentText("English–German")
    chosen = dialog.form.chosen()
    reviewer.click(dialog.confirm)
    reviewer.choose_file(tmp_path / "a.html")
    reviewer.wait_for_work()
    page = (tmp_path / "a.html").read_text("utf-8")
    assert ">eel</dfn>" in page
    assert "slippery" not in page
    dialog = open_dialog(reviewer)
    assert dialog.form.chosen() == chosen
    dialog.formats.setCurrentRow(0)
    assert not dialog.preview.isVisible()
    assert not dialog.form.paper.isVisible()
    dialog.reject()


def test_an_empty_dictionary_has_no_pages(reviewer):
    dialog = open_dialog(reviewer, "pdf")
    assert dialog.preview.position.text() == "No pages"
    dialog.reject()
