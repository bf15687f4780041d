from collections import defaultdict

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QTextDocument

from bilex_gui.dictionary import Lexicon, ParagraphStyle
from bilex_gui.model.exports import PageSetup, Paper
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import Cancelled
from bilex_gui.ui.printing import enable_pdf
from bilex_gui.ui.printing.entry_text import write_entry
from bilex_gui.ui.printing.pages import paginate
from bilex_gui.ui.printing.typesetter import Typesetter
from tests.formats.lexicons.samples import entry, fill

LANGUAGES = Languages("de", "en")


def many_entries():
    """Entries of one to several lines, under every letter."""
    return [
        entry(f"{letter}wort{number}", *(f"fine{one}" for one in range(1 + number * 5 % 23)))
        for letter in "abcdefghijklmnopqrstuvwxyz"
        for number in range(7)
    ]


def set_in_pages(entries, page):
    typesetter = Typesetter(Lexicon("Title", LANGUAGES, entries, page=page))
    return typesetter, list(paginate(typesetter, lambda share: None))


@pytest.mark.parametrize("page", [PageSetup(), PageSetup(Paper.A5), PageSetup(Paper.LETTER, 1)])
def test_every_line_is_set_once_and_none_is_stranded(page):
    endless = entry("zz", *(f"word{number}" for number in range(2500)))
    typesetter, pages = set_in_pages([*many_entries(), endless], page)
    measures, numbers = typesetter.measures, defaultdict(list)
    for column in (column for one in pages for column in one.columns):
        last = column[-1]
        assert last.top + last.lines.height <= measures.height - measures.top_margin
        assert last.lines.paragraph.style is not ParagraphStyle.LETTER
        here = defaultdict(list)
        for placed in column:
            here[placed.lines.paragraph] += placed.lines.numbers
        for paragraph, some in here.items():
            assert len(some) >= min(
                2, typesetter.lines_of(paragraph, measures.column_width).lineCount()
            )
            numbers[paragraph] += some
    assert len(numbers) == 26 + 26 * 7 + 1
    for paragraph, every in numbers.items():
        assert every == list(
            range(typesetter.lines_of(paragraph, measures.column_width).lineCount())
        )
    assert pages[-1].guide_words == ("zz", "zz")


def test_the_last_columns_end_level():
    _, (page,) = set_in_pages([entry(f"a{number}", "x") for number in range(20)], PageSetup())
    left, right = (column[-1] for column in page.columns)
    assert abs(left.top - right.top) <= 2 * left.lines.height


def test_a_pdf_has_its_text_guide_words_and_fonts(empty, tmp_path):
    enable_pdf()
    count = fill(empty, many_entries()).export(tmp_path / "a.pdf", paper="A5")
    pages = PdfReader(tmp_path / "a.pdf").pages
    words = [page.extract_text().split() for page in pages]
    headwords = [[word for word in some if "wort" in word] for some in words]
    assert all(some[:2] == [some[2], some[-1]] for some in headwords[1:-1])
    bodies = [*headwords[0], *(word for some in headwords[1:] for word in some[2:])]
    assert bodies == [one.headword for one in many_entries()]
    assert [some[-1] for some in words] == [str(number + 1) for number in range(len(pages))]
    assert "fine0," in words[0]
    assert b"/FontFile2" in (tmp_path / "a.pdf").read_bytes()
    assert not count.losses


def test_characters_that_no_font_has_are_reported(empty, tmp_path):
    enable_pdf()
    (loss,) = fill(empty, [entry("Zeichen", "\U0002a6d6")]).export(tmp_path / "a.pdf").losses
    assert "no font on this computer has, such as \U0002a6d6" in loss


@pytest.mark.parametrize("name", ["a.pdf", "a.docx"])
def test_cancelling_keeps_the_previous_file(empty, tmp_path, name):
    def cancel_late(stage, share):
        if 0.7 < share < 1:
            raise Cancelled

    enable_pdf()
    (path := tmp_path / name).write_text("previous")
    with pytest.raises(Cancelled):
        fill(empty, many_entries()).export(path, progress=cancel_late)
    assert path.read_text() == "previous"


def test_an_entry_on_screen_replaces_the_last_and_stays_text():
    document = QTextDocument()
    write_entry(document, entry("Aal", "eel"), LANGUAGES)
    write_entry(document, entry("<b>", "bold"), LANGUAGES)
    assert document.toPlainText() == "<b> bold"
    assert document.find("<b>").charFormat().font().bold()
    assert not document.find("bold").charFormat().font().bold()
