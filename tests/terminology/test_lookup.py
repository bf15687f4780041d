import pytest

from bilex_gui import BilexError, Project
from bilex_gui.terminology import lookup
from tests import committee, unaligned
from tests.committee import marked


def rows(found):
    return [(one.source, one.target, one.segments) for one in found.equivalents]


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("decision", [("decision", "Entscheidung", 18), ("decision", "Beschluss", 3)]),
        ("TAKE A DECISION", [("take a decision", "eine Entscheidung treffen", 9)]),
        ("political decision", [("political decision", "politische Entscheidung", 6)]),
        ("wind  turbine", [("wind turbine", "Windanlage", 6)]),
        ("reject", [("reject", "ablehnen", 3)]),
    ],
)
def test_a_phrase_gets_its_translations_in_citation_form_with_no_run(minutes, phrase, expected):
    assert rows(minutes.lookup(phrase)) == expected


def test_the_reverse_keeps_each_language_in_its_column(minutes):
    found = minutes.lookup("eine Entscheidung treffen", reverse=True)
    assert rows(found) == [("take a decision", "eine Entscheidung treffen", 9)]
    assert (found.segments, found.equivalents[0].score) == (9, 1)


def test_lines_mark_words_that_stand_apart(minutes):
    (equivalent,) = minutes.lookup("take a decision").equivalents
    line = next(one for one in equivalent.lines if "difficult" in one.source.text)
    assert marked(line.source) == ["takes", "decision"]
    assert marked(line.target) == ["trifft", "Entscheidung"]
    assert marked(minutes.lookup("reject").equivalents[0].lines[0].target) == ["lehnt", "ab"]


def test_counts_from_a_sample_are_those_of_all_segments(minutes, monkeypatch):
    exact = minutes.lookup("old")
    monkeypatch.setattr(lookup, "_MOST_SEGMENTS_READ", 10)
    estimated = minutes.lookup("old")
    assert rows(estimated) == rows(exact) == [("old", "alt", 72)]
    assert (exact.notes, len(estimated.equivalents[0].lines)) == ((), 10)
    assert "10 of 72" in estimated.notes[0]


@pytest.mark.parametrize(
    ("phrase", "advice"),
    [
        ("Entscheidung", "It is in the German text"),
        ("old zebra", "No segment has “zebra”"),
        ("letter road", "not together"),
        ("' OR 1=1 --", "is not in the English text"),
    ],
)
def test_an_absent_phrase_is_explained(minutes, phrase, advice):
    found = minutes.lookup(phrase)
    assert (found.segments, found.equivalents) == (0, ())
    assert advice in found.notes[0]


def test_nothing_to_look_for_or_in_is_refused(minutes, empty):
    for phrase in ("", " \t", "\u200b", "word " * 200):
        with pytest.raises(BilexError, match="phrase"):
            minutes.lookup(phrase)
    with pytest.raises(BilexError, match="no corpus yet"):
        empty.lookup("Haus")


def test_a_new_corpus_is_seen_at_once(minutes):
    assert minutes.lookup("ferry").segments == 0
    minutes.import_segments("more", [("The council sees the ferry.", "Der Rat sieht die Fähre.")])
    assert rows(minutes.lookup("ferry")) == [("ferry", "Fähre", 1)]


def test_a_project_by_forms_keeps_to_forms_but_checks_by_lemmas(tmp_path):
    with Project.open(committee.build(tmp_path / "a.bilex", "forms")) as project:
        assert rows(project.lookup("bridges")) == [("bridges", "Brücken", 3)]
        sketch = project.collocations("decisions")
        assert {one.pattern for one in sketch.collocations} == {"neighbours"}
        assert "by forms" in sketch.notes[0]
        project.decide("bridge", "Brücke", "accepted")
        assert project.check().findings == ()


def test_a_script_without_spaces(tmp_path):
    things = {"water": "水", "tea": "茶", "coffee": "咖啡", "milk": "牛奶"}
    people = {"I": "我", "We": "我们", "They": "他们"}
    verbs = {"like": "喜欢", "need": "需要"}
    with Project.create(tmp_path / "a.bilex", source="zh", target="en", units="forms") as project:
        project.import_segments(
            "drinks",
            [
                (f"{people[who]}{verbs[does]}{things[what]}。", f"{who} {does} {what}.")
                for who in people
                for does in verbs
                for what in things
            ],
        )
        assert rows(project.lookup("喜欢咖啡")) == [("喜欢咖啡", "like coffee", 3)]
        assert rows(project.lookup("need milk", reverse=True)) == [("需要牛奶", "need milk", 3)]


def test_unaligned_text_falls_back_on_the_run(tmp_path):
    source, target = next(iter(unaligned.UNKNOWN.items()))
    with Project.create(tmp_path / "a.bilex", **unaligned.LANGUAGES) as project:
        project.import_corpus(*unaligned.write_comparable(tmp_path, 600), kind="comparable")
        found = project.lookup(source)
        assert (found.equivalents, marked(found.lines[0].source)[0]) == ((), source)
        assert "extract candidates" in found.notes[0]
        project.import_dictionary(unaligned.write_seed(tmp_path), role="seed")
        project.extract("context")
        assert project.lookup(source).equivalents[0].pair == (source, target)
        assert project.lookup(target, reverse=True).equivalents[0].pair == (source, target)
        sketch = project.collocations(source)
        assert {one.target for one in sketch.collocations} == {""}
        assert "unaligned" in sketch.notes[0]
        assert "no tagger" in sketch.notes[1]
        project.decide(source, target, "accepted")
        project.decide(source, "absent", "accepted")
        findings = [one for one in project.check().findings if one.kind != "missing"]
        assert [(one.kind, one.target) for one in findings] == [("unattested", "absent")]
