import re
import unicodedata

import pytest

from bilex_gui import Project
from bilex_gui.model.concordance import LineQuery
from bilex_gui.model.pairs import Side
from bilex_gui.text.typed_terms import segmentations
from tests.support import bridge_segments


def marked(passage, spans=None):
    return [passage.text[start:end] for start, end in spans or passage.matches]


@pytest.fixture
def make(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="de", target="zh") as project:

        def with_segments(*segments):
            project.import_segments("corpus", segments)
            return project

        yield with_segments


@pytest.mark.parametrize(
    ("source", "target", "source_pattern", "target_pattern"),
    [
        ("BRÜCKE", None, r"\bBrücken?\b", ""),
        ("brücke", "Bridge", r"\bBrücken?\b", "bridge"),
        ("alte Kirche", "old church", "alte Kirche", "old church"),
        ("Kirche alte", None, "Kirche alte", ""),
        ("Brücke", "unicorn", "Brücke", "unicorn"),
        ("", None, "(?!)", ""),
    ],
)
def test_the_index_finds_what_a_plain_search_finds(
    project, source, target, source_pattern, target_pattern
):
    assert list(project.concordance(source, target)) == [
        pair
        for pair in bridge_segments()
        if re.search(source_pattern, pair[0]) and re.search(target_pattern, pair[1])
    ]


def test_a_phrase_never_spans_two_segments(make):
    assert not list(make(("sehr alte", "旧"), ("Kirche", "教堂")).concordance("alte Kirche"))


def test_marks_lie_on_the_original_text(make):
    written = unicodedata.normalize("NFD", "Über\u00adsetzungen")
    project = make((f"😀 {written} und Übersetzung", "𠮷的机器翻译系统"))
    line = project.corpora.concordance(LineQuery("Übersetzung", "翻译")).together.line(0)
    assert (marked(line.source), marked(line.target)) == ([written, "Übersetzung"], ["翻译"])


def test_lines_with_the_translation_come_first_and_others_show_an_alternative(project_path):
    with Project.open(project_path) as project:
        lines = project.corpora.concordance(LineQuery("Brücke", "viaduct", ("bridge",)))
        assert (lines.translated, marked(lines.together.line(0).target)) == (1, ["viaduct"])
        other = lines.together.line(1).target
        assert (other.matches, marked(other, other.alternatives)[0]) == ((), "bridge")


def test_a_phrase_is_found_however_its_segment_was_cut(make):
    project = make(("Student", "研究生命"), ("Doktorand", "研究生"), ("Leben", "他研究生"))
    words = project.corpora.index().words(Side.TARGET)
    cuts = [[words.names[word] for word in reading] for reading in segmentations(words, "研究生命")]
    assert cuts[0] == ["研究", "生命"]
    assert project.corpora.concordance(LineQuery("Student", "研究生命")).translated == 1
