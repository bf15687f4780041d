import unicodedata
from functools import cache

import pytest

from bilex_gui import BilexError, Project
from bilex_gui.model.concordance import LineOrder
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.text import analysers
from bilex_gui.text.analysers.analyser import spans_of
from bilex_gui.text.typed_terms import find_term
from tests.support import sql

_load_once = cache(analysers.load_analyser)

SEGMENTS = {
    "ko": [
        ("학생들이 학교에서 공부했다.", "The students studied at school."),
        ("😀 " + unicodedata.normalize("NFD", "학교는 전화 번호를 바꿨다."), "Its number changed."),
        ("나는 운전면허증을 받고 공부한다.", "I get a driving licence and study."),
    ],
    "ja": [
        ("学生が学校で勉強しました。", "The students studied at school."),
        (
            "😀 " + unicodedata.normalize("NFD", "学校で目を覚ました。分かる？"),
            "I woke up at school.",
        ),
        ("勉強すればわかります。", "Study and you will see."),
    ],
}


@pytest.fixture(scope="module", autouse=True)
def _free_the_analysers():
    yield
    _load_once.cache_clear()


@pytest.fixture
def analyser(language, monkeypatch):
    if not analysers.has_analyser(language):
        pytest.skip("the extra `analysers` is not installed")
    monkeypatch.setattr(analysers, "load_analyser", _load_once)
    return _load_once(language)


def create(tmp_path, language, units="lemmas"):
    return Project.create(tmp_path / "a.bilex", source=language, target="en", units=units)


def marked(project, query):
    lines = project.corpora.search(query, LineOrder.CORPUS).lines
    passages = [lines.line(row).source for row in range(len(lines))]
    found = [one.text[start:end] for one in passages for start, end in one.matches]
    return [unicodedata.normalize("NFC", text) for text in found]


@pytest.mark.parametrize(
    ("language", "text", "lemmas"),
    [
        ("ko", "학생들이 학교에서 공부했습니다.", "학생 들 이 학교 에서 공부하다 ."),
        ("ko", "난 아름다운 가능성을 보았다", "나 아름답다 가능성 을 보다"),
        ("ko", "과학적인 연구는 불가능하다", "과학적 연구 는 불가능하다"),
        ("ko", "그는 선생님이었다", "그 는 선생님 이다"),
        ("ko", "e-mail을 3개 읽었어요", "e-mail 을 3 개 읽다"),
        ("ja", "静かな部屋で勉強しました。", "静か 部屋 で 勉強する 。"),
        ("ja", "子供たちは食べられなかった", "子供 は 食べる ない"),
        ("ja", "図書館員は本を読んでいる", "図書館員 は 本 を 読む いる"),
        ("ja", "彼は泳げると信じた", "彼 は 泳ぐ と 信じる"),
        ("ja", "簡単に説明できる", "簡単に 説明する"),
    ],
)
def test_words_get_their_dictionary_forms(analyser, text, lemmas):
    (tokens,) = analyser.analyse([text])
    assert " ".join(analysis.lemma for _, analysis in tokens) == lemmas


@pytest.mark.parametrize("language", ["ko", "ja"])
def test_the_tokens_of_any_text_cover_its_letters_in_order(analyser):
    texts = [
        "",
        " \t\n",
        "a\x00b\u200b학\u00ad교\t에서 学\n校 ｶﾞｯｺｳ ㍿ ﬁn ㅋㅋ",
        "学校で勉強した학교에서" * 2000,
        *(source for segments in SEGMENTS.values() for source, _ in segments),
    ]
    for text, tokens in zip(texts, analyser.analyse(texts), strict=True):
        assert not any("\t" in "".join((spelling, *analysis)) for spelling, analysis in tokens)
        spans = list(spans_of(text, [spelling for spelling, _ in tokens]))
        assert all(start < end for start, end in spans)
        covered = "".join(text[start:end] for start, end in spans)
        assert list(filter(str.isalnum, covered)) == list(filter(str.isalnum, text))


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        (
            "ko",
            {
                "학교": ["학교", "학교"],
                "공부하다": ["공부했다", "공부한다"],
                "학교에서": ["학교에서"],
                "전화번호": ["전화 번호"],
                "번호를 바꾸다": ["번호를 바꿨다"],
                "운전면허증": ["운전면허증"],
                "없는말": [],
            },
        ),
        (
            "ja",
            {
                "学校": ["学校", "学校"],
                "勉強する": ["勉強しました", "勉強すれば"],
                "目を覚ます": ["目を覚ました"],
                "分かる": ["分かる", "わかります"],
                "猫": [],
            },
        ),
    ],
)
def test_typed_terms_are_found_even_without_the_analyser(
    analyser, tmp_path, monkeypatch, language, expected
):
    with create(tmp_path, language) as project:
        assert not project.import_segments("corpus", SEGMENTS[language]).notes
    monkeypatch.setattr(analysers, "find_spec", lambda _: None)
    with Project.open(project.path) as project:
        assert {query: marked(project, query) for query in expected} == expected
        words = project.corpora.index().words(Side.SOURCE)
        particle = {"ko": "에서", "ja": "で"}[language]
        assert words.classes[find_term(words, particle)].tolist() == [WordClass.FUNCTION]


@pytest.mark.parametrize("language", ["ko"])
def test_phrases_are_spaced_as_in_the_text(analyser, tmp_path):
    things = {"school": "학교", "house": "집", "book": "책", "friend": "친구", "tree": "나무"}
    phrases = {"phone number": "전화 번호", "driving licence": "운전면허증"}
    segments = [
        (f"{thing} {mark} {phrase}", f"{noun}의 {mark} {translation}")
        for thing, noun in things.items()
        for phrase, translation in phrases.items()
        for mark in "12345"
    ]
    with Project.create(tmp_path / "a.bilex", source="en", target="ko") as project:
        project.import_segments("corpus", segments)
        project.extract()
        found = {(one.source, one.target) for one in project.candidates()}
    assert found >= set(phrases.items())


def test_a_missing_analyser_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(analysers, "find_spec", lambda _: None)
    with create(tmp_path, "ko") as project:
        (note,) = project.import_segments("corpus", SEGMENTS["ko"]).notes
        assert "Kiwi is not installed" in note
        assert marked(project, "학교에서") == ["학교에서"]


def test_a_project_by_forms_needs_no_analyser(tmp_path, monkeypatch):
    monkeypatch.setattr(analysers, "load_analyser", None)
    with create(tmp_path, "ko", "forms") as project:
        assert not project.import_segments("corpus", SEGMENTS["ko"]).notes
        assert marked(project, "학교") == []


@pytest.mark.parametrize("language", ["ko"])
def test_the_index_is_rebuilt_when_the_analyser_appears(analyser, tmp_path, monkeypatch):
    with monkeypatch.context() as patch, create(tmp_path, "ko") as project:
        patch.setattr(analysers, "find_spec", lambda _: None)
        project.import_segments("corpus", SEGMENTS["ko"])
        project.decide("학교에서", "at school", "accepted")
    with Project.open(project.path) as project:
        assert marked(project, "학교") == ["학교", "학교"]
        assert len(list(project.concordance("학교에서", "at school"))) == 1
        assert project.info()["accepted"] == 1


@pytest.mark.parametrize("language", ["ja"])
def test_a_damaged_analyser_is_named_and_nothing_is_imported(analyser, tmp_path, monkeypatch):
    def fail(**_):
        raise OSError("system.dic is missing")

    monkeypatch.setattr(analysers, "load_analyser", _load_once.__wrapped__)
    monkeypatch.setattr("sudachipy.Dictionary", fail)
    with create(tmp_path, "ja") as project:
        with pytest.raises(BilexError, match=r"Sudachi, cannot be loaded: system\.dic is missing"):
            project.import_segments("corpus", SEGMENTS["ja"])
        assert sql(project.path, "SELECT count(*) FROM corpora") == [(0,)]
