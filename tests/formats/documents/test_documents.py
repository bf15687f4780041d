"""The paragraphs of DOCX, HTML and PDF files, and how documents find their translations."""

import gzip
import io

import docx as python_docx
import pytest

from bilex_gui import BilexError
from bilex_gui.corpora.importing.translated_documents import document_pairs
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import documents, docx, docx_of, pdf_of, saved, zipped
from tests.support import document_files

PARAGRAPHS = ["Häuser & Höfe stehen dort.", "Die Straße ist alt."]


def pairs_in(*paths, **choices):
    files = document_files(*paths, **choices)
    pairs = [(one.name, one.passages, other.passages) for one, other in document_pairs(files)]
    return pairs, files.log


def paragraphs(folder, name, data):
    return pairs_in(*saved(folder, {name: data, "b.txt": "One."}))[0][0][1]


@pytest.mark.parametrize("ending", documents([]))
def test_each_format_gives_its_paragraphs_packed_or_not(tmp_path, ending):
    (path,) = saved(tmp_path, {f"a.{ending}": documents(PARAGRAPHS)[ending]})
    data = path.read_bytes()
    packed = {path.name: data, f"{path.name}.gz": gzip.compress(data)}
    for name, content in (packed | {"a.zip": zipped({path.name: data})}).items():
        assert paragraphs(tmp_path, name, content) == PARAGRAPHS


def test_word_tables_are_read_cell_by_cell_in_their_place(tmp_path):
    document, buffer = python_docx.Document(), io.BytesIO()
    document.sections[0].header.paragraphs[0].text = "Kopfzeile"
    document.add_heading("Titel")
    row = document.add_table(1, 3).rows[0]
    row.cells[0].merge(row.cells[1]).text = "Links"
    row.cells[2].add_table(1, 1).cell(0, 0).text = "Innen"
    document.add_paragraph("Hä").add_run("user\tam\nEnde").bold = True
    document.save(buffer)
    expected = ["Titel", "Links", "Innen", "Häuser am Ende"]
    assert paragraphs(tmp_path, "a.docx", buffer.getvalue()) == expected


def test_of_word_only_what_a_reader_sees_is_read(tmp_path):
    box = "<w:txbxContent><w:p><w:r><w:t>Kasten</w:t></w:r></w:p></w:txbxContent>"
    body = f"""<w:p><w:r><w:t>E</w:t><w:noBreakHyphen/><w:instrText>PAGE</w:instrText></w:r>
      <w:del><w:r><w:delText>Post</w:delText></w:r></w:del>
      <w:r><w:rPr><w:vanish/></w:rPr><w:t>mail</w:t></w:r>
      <w:r><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r>
      <w:ins><w:r><w:t>Mail</w:t></w:r></w:ins></w:p>"""
    assert paragraphs(tmp_path, "a.docx", docx(body)) == ["Kasten", "E-Mail"]


def test_a_web_page_gives_its_blocks_and_no_code(tmp_path):
    page = """<HTML><head><meta charset="macintosh"><title>Titel</title><style>p {}</style></head>
      <nav><a>Start</a></nav><script>if (a < b) c("<p>")</script><!-- <p>alt -->
      <p><b>H</b>äuser &amp;\n H&ouml;fe<br>hier<br><br>Neu<ul><li>Eins<li>Zwei</ul>
      <div hidden><p>fort</div><table><tr><td>Links<td>Rechts</table>Ende</HTML><p>Nachwort"""
    assert paragraphs(tmp_path, "a.htm", page.encode("mac-roman")) == [
        *("Titel", "Häuser & Höfe hier", "Neu", "Eins", "Zwei", "Links", "Rechts", "Ende"),
        "Nachwort",
    ]


def test_the_lines_of_a_pdf_are_joined_without_its_running_heads(tmp_path):
    bodies = [
        ["Das Tal", "Über den Fluss führt seit langer Zeit eine Hänge-", "brücke aus Holz."],
        [
            "Sie wurde im letzten Jahr von den Leuten der Nord-",
            "Süd-Bahn geprüft und dann mit neuen und starken",
        ],
        ["Seilen versehen.", "Heute ist sie wieder für alle Wanderer geöffnet."],
    ]
    heads = ["Einleitung 7", "8 Verkehr", "Ausblick 9"]
    pages = [[head, *body, "Jahresbericht"] for head, body in zip(heads, bodies, strict=True)]
    assert paragraphs(tmp_path, "a.pdf", pdf_of(pages)) == [
        "Das Tal",
        "Über den Fluss führt seit langer Zeit eine Hängebrücke aus Holz.",
        "Sie wurde im letzten Jahr von den Leuten der Nord-Süd-Bahn geprüft und dann mit neuen "
        "und starken Seilen versehen.",
        "Heute ist sie wieder für alle Wanderer geöffnet.",
    ]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", pdf_of([[]]), "no text layer.*OCR"),
        ("a.doc", b"\xd0\xcf\x11\xe0", "old or password-protected Office"),
        ("a.docx", b"\xd0\xcf\x11\xe0", "has a password"),
        ("a.docx", docx("<w:p>"), "damaged in its part word/document.xml"),
        ("a.rtf", r"{\rtf1 Haus}", "an RTF document"),
        ("a.docx", docx(""), "partner a.docx gave no text"),
    ],
)
def test_what_cannot_be_read_says_why(tmp_path, name, data, cause):
    with pytest.raises(BilexError, match=cause):
        paragraphs(tmp_path, name, data)


@pytest.mark.parametrize(
    "names",
    [
        ["en/a.docx", "de/a.docx", "en/b.docx", "de/b.docx"],
        ["a (EN).docx", "a (DE).docx", "b_en-GB.docx", "b_de.docx"],
    ],
)
def test_documents_find_their_translations_loose_in_a_folder_or_in_an_archive(tmp_path, names):
    texts = ["one", "eins", "two", "zwei"]
    files = {name: docx_of([text]) for name, text in zip(names, texts, strict=True)}
    loose = saved(tmp_path / "all", files)
    for paths in (loose, [tmp_path / "all"], saved(tmp_path, {"all.zip": zipped(files)})):
        found = [pair[1:] for pair in pairs_in(*paths)[0]]
        assert found == [(["eins"], ["one"]), (["zwei"], ["two"])]


def test_among_many_a_scan_is_left_out_and_a_broken_file_only_on_request(tmp_path):
    german = {"de/a.pdf": pdf_of([[]]), "de/b.docx": b"PK broken", "de/c.txt": "Drei"}
    saved(tmp_path, german | {f"en/{name}.txt": name for name in "abc"})
    with pytest.raises(DamagedInputError, match=r"b\.docx cannot be unpacked"):
        pairs_in(tmp_path)
    pairs, log = pairs_in(tmp_path, skip_damaged=True)
    assert pairs == [("c.txt", ["Drei"], ["c"])]
    assert "a.pdf has no text layer" in log.notes[0]
    assert "b.docx cannot be unpacked" in log.notes[2]
