import subprocess
import sys

import docx
import pytest
from lxml import html
from pypdf import PdfReader

from bilex_gui import Project
from bilex_gui.formats.lexicons.printed import pdf
from bilex_gui.runtime.errors import BilexError
from tests.formats.lexicons.samples import AWKWARD, entry, fill, rich_entries


def test_word_takes_every_look_from_a_named_style(empty, tmp_path):
    count = fill(empty, rich_entries()).export(path := tmp_path / "a.docx", paper="A5")
    document = docx.Document(path)
    runs = [run for paragraph in document.paragraphs for run in paragraph.runs]
    headwords = [run.text for run in runs if run.style.name == "Headword"]
    assert headwords == [one.headword for one in empty.dictionary.entries()]
    assert document.styles["Homograph Number"].font.superscript
    assert document.styles["Entry"].paragraph_format.first_line_indent < 0
    body = document.element.body
    direct = {one.tag.split("}")[1] for one in body.xpath(".//w:rPr/* | .//w:pPr/*")}
    assert direct == {"pStyle", "rStyle", "lang", "sectPr"}
    used = set(body.xpath(".//w:rStyle/@w:val | .//w:pStyle/@w:val"))
    assert used <= {style.style_id for style in document.styles}
    for style, language in (("Headword", "de"), ("Translation", "en")):
        assert set(body.xpath(f".//w:rPr[w:rStyle/@w:val='{style}']/w:lang/@w:val")) == {language}
    assert body.xpath(".//w:cols/@w:num") == ["1", "2"]
    assert round(document.sections[-1].page_width.mm) == 148
    fields = document.sections[-1].header.paragraphs[0]._p.xpath(".//w:instrText/text()")
    assert fields == [' STYLEREF "Headword" ', ' STYLEREF "Headword" \\l ']
    assert any("extra fields" in loss for loss in count.losses)
    assert not any("gender" in loss for loss in count.losses)


def test_right_to_left(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="ar", target="en") as project:
        fill(project, [entry("جرس", "bell")]).export(tmp_path / "a.docx")
        project.export(tmp_path / "a.html")
    document = docx.Document(tmp_path / "a.docx")
    line = document.paragraphs[-1]
    assert line.style.element.xpath("w:pPr/w:bidi")
    assert line._p.xpath("w:r[w:rPr/w:rtl][w:rPr/w:lang/@w:bidi='ar']/w:t/text()") == ["جرس"]
    assert "\u200ebell\u200e\u200f" in line.text
    page = html.parse(tmp_path / "a.html").getroot()
    assert page.get("dir") == "rtl"
    assert page.xpath("//bdi[@dir='ltr']/span[@lang='en']/text()") == ["bell"]


def test_users_text_stays_text(empty, tmp_path):
    fill(empty, AWKWARD).export(tmp_path / "a.html", columns=1)
    empty.export(tmp_path / "a.docx")
    page = html.parse(tmp_path / "a.html").getroot()
    assert "a & b <c>" in page.xpath("//dfn/text()")
    assert {one.tag for one in page.xpath("//article//*")} <= {"p", "dfn", "span", "bdi"}
    assert "--columns: 1;" in page.findtext(".//style")
    lines = [one.text for one in docx.Document(tmp_path / "a.docx").paragraphs]
    assert any(line.startswith("a & b <c>") for line in lines)


@pytest.mark.parametrize(("choice", "cause"), [({"columns": 3}, "1 or 2"), ({"paper": "A0"}, "A4")])
def test_an_impossible_page_is_refused(empty, tmp_path, choice, cause):
    with pytest.raises(BilexError, match=cause):
        fill(empty, AWKWARD).export(tmp_path / "a.docx", **choice)


def test_a_script_is_told_how_to_get_a_pdf(empty, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "_typesetter", None)
    with pytest.raises(BilexError, match="enable_pdf"):
        fill(empty, AWKWARD).export(tmp_path / "a.pdf")
    assert not (tmp_path / "a.pdf").exists()


def test_the_command_writes_a_pdf_with_no_screen(tmp_path, monkeypatch):
    with Project.create(tmp_path / "a.bilex", source="de", target="en") as project:
        fill(project, [entry("Aal", "eel")])
    for name in ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    command = ["export", project.path, tmp_path / "a.PDF", "--paper", "letter", "--columns", "1"]
    subprocess.run([sys.executable, "-m", "bilex_gui", *command], check=True)
    (page,) = PdfReader(tmp_path / "a.PDF").pages
    assert page.mediabox.width == 612
    assert "eel" in page.extract_text()
