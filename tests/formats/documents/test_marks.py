"""Footnote marks, loose accents, hyphens and symbols leave a document's words whole."""

import pytest

from bilex_gui.formats.documents.print_marks import joined, with_accents_attached
from bilex_gui.model.corpora import CorpusKind
from tests.files import docx, pdf_of, saved
from tests.support import read


def text_of(folder, name, data):
    pairs, _ = read(*saved(folder, {name: data, "b.txt": "One."}), kind=CorpusKind.COMPARABLE)
    return " ".join(source for source, _ in pairs if source)


@pytest.mark.parametrize(
    "mark",
    [
        "<sup>12</sup>",
        "<sup>1,2</sup>",
        '<sup class="reference"><a href="#c"><span>[</span>3<span>]</span></a></sup>',
        '<a href="#fn1"><sup>1</sup></a>',
        '<a href="notes.html#1">1</a>',
        '<sup><a href="#a">a</a></sup>',
        "<sup>†</sup>",
        "²",
    ],
)
def test_a_web_pages_footnote_marks_go(tmp_path, mark):
    assert text_of(tmp_path, "a.html", f"<p>Der Hafen{mark} ist alt.") == "Der Hafen ist alt."


def test_powers_ordinals_and_links_in_a_sentence_stay(tmp_path):
    page = '<p>Am 1<sup>er</sup> sind 10<sup>3</sup> m<sup>2</sup> in Teil <a href="#b">2</a> frei'
    assert text_of(tmp_path, "a.html", page) == "Am 1er sind 10³ m² in Teil 2 frei"


def test_words_symbols_are_letters_and_its_note_marks_go(tmp_path):
    body = """<w:p><w:r><w:sym w:font="Wingdings" w:char="F0E0"/>
      <w:t xml:space="preserve">Das </w:t>
      <w:sym w:font="Symbol" w:char="F062"/><w:t>-Carotin</w:t></w:r>
      <w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>4</w:t></w:r>
      <w:r><w:t xml:space="preserve"> misst 5 </w:t></w:r>
      <w:r><w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr><w:t>m</w:t></w:r><w:r><w:t>m</w:t></w:r>
      <w:r><w:footnoteReference w:customMarkFollows="1" w:id="2"/><w:t>a</w:t></w:r>
      <w:r><w:sym w:font="Arial" w:char="2026"/></w:r></w:p>"""
    assert text_of(tmp_path, "a.docx", docx(body)) == "Das β-Carotin misst 5 μm…"


def test_a_pdf_gives_whole_words(tmp_path):
    note = ") Tj /F 6 Tf 3 Ts (12) Tj /F 10 Tf 0 Ts ("
    page = [f"Die gr¨oßte F¨ahre{note} hat einen Ein-", "und Ausgang f¨ur die Fahrr¨a-", "der."]
    expected = "Die größte Fähre hat einen Ein- und Ausgang für die Fahrräder."
    assert text_of(tmp_path, "a.pdf", pdf_of([page])) == expected


@pytest.mark.parametrize(
    ("language", "written", "meant"),
    [
        ("de", "¨Uber die T¨ ur geht´s", "Über die Tür geht´s"),
        ("de", "Die Mu¨hle ist ha¨ufig scho¨n", "Die Mühle ist häufig schön"),
        ("fr", "`a l’´ecole, tr`es na¨ıf, fran¸cais, ˆıle", "à l’école, très naïf, français, île"),
        ("fr", "l´eau de l´été", "l´eau de l´été"),
        ("cs", "ˇreˇc a k˚uˇn", "řeč a kůň"),
        ("pl", "kto´s mo˙ze", "ktoś może"),
        ("en", "it´s ``an `echo a` by Erd˝os", "it´s ``an `echo a` by Erdős"),
    ],
)
def test_loose_accents_join_their_letters(language, written, meant):
    assert with_accents_attached(written, language) == meant


@pytest.mark.parametrize(
    ("language", "end", "start", "meant"),
    [
        ("de", "Vor-", "oder Nachteil", "Vor- oder Nachteil"),
        ("de", "Kür-", "bis ist", "Kürbis ist"),
        ("nl", "in-", "en uitvoer", "in- en uitvoer"),
        ("fi", "opetta-", "ja on", "opettaja on"),
        ("en", "pre-", "or post-war", "pre- or post-war"),
        ("en", "col-", "or printing", "color printing"),
    ],
)
def test_half_a_compound_keeps_its_hyphen(language, end, start, meant):
    assert joined(end, start, language) == meant
