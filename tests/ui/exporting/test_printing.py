import re
from html import unescape

import docx
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QDesktopServices

from bilex_gui.model.exports import ExportField
from bilex_gui.ui.services.actions import Command
from tests.formats.lexicons.samples import entry, fill, rich_entries


def heading_of(page):
    return unescape(re.search("<h1.*?>([^<]*)</h1>", page.read_text("utf-8"))[1])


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


@pytest.mark.parametrize(
    ("ending", "first_line"),
    [
        ("pdf", lambda path: PdfReader(path).pages[0].extract_text().splitlines()[0]),
        ("docx", lambda path: docx.Document(str(path)).paragraphs[0].text),
        ("html", heading_of),
    ],
)
def test_a_typed_title_is_printed_and_remembered(reviewer, tmp_path, ending, first_line):
    fill(reviewer.window.project, [entry("Aal", "eel")])
    dialog, path = open_dialog(reviewer, ending), tmp_path / f"a.{ending}"
    dialog.form.title.setText(" Fish\ufffe & <b>Chips")
    reviewer.click(dialog.confirm)
    reviewer.choose_file(path)
    reviewer.wait_for_work()
    assert first_line(path).split() == ["Fish", "&", "<b>Chips"]
    dialog = open_dialog(reviewer)
    assert dialog.form.title.text().endswith("Chips")
    dialog.reject()


@pytest.mark.parametrize(("ending", "shown"), [("html", "a.html"), ("csv", "")])
def test_an_export_offers_to_show_itself_until_the_next_decision(
    reviewer, tmp_path, monkeypatch, ending, shown
):
    opened, banner = [], reviewer.window.banner
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toLocalFile()))
    reviewer.press("Return")
    reviewer.click(open_dialog(reviewer, ending).confirm)
    reviewer.choose_file(tmp_path / f"a.{ending}")
    reviewer.wait_for_work()
    reviewer.click(banner.offer)
    assert opened == [(tmp_path / shown).as_posix()]
    reviewer.click(open_dialog(reviewer).confirm)
    reviewer.wait_for_work()
    assert banner.offer.isVisible()
    reviewer.press("Return")
    assert not banner.isVisible()


def test_an_empty_dictionary_has_no_pages(reviewer):
    dialog = open_dialog(reviewer, "pdf")
    assert dialog.preview.position.text() == "No pages"
    dialog.reject()
