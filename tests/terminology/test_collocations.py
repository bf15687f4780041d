import math

import pytest

from bilex_gui import Entry, Example, Sense, Translation
from tests.committee import marked


def named(project, headword, source):
    return next(one for one in project.collocations(headword).collocations if one.source == source)


def test_a_noun_has_its_adjectives_verbs_and_prepositions(minutes):
    found = minutes.collocations("decision").collocations
    assert {(one.pattern, one.source, one.target, one.segments) for one in found} >= {
        ("verb + noun", "take a decision", "eine Entscheidung treffen", 9),
        ("adjective + noun", "political decision", "politische Entscheidung", 6),
        ("noun + preposition", "decision on", "Entscheidung über", 3),
    }
    assert [one.score for one in found] == sorted((one.score for one in found), reverse=True)


def test_the_score_is_log_dice(minutes):
    collocation = named(minutes, "decision", "political decision")
    assert collocation.score == pytest.approx(14 + math.log2(2 * 6 / (21 + 6)))
    assert marked(collocation.lines[0].target)[0].startswith("politische")


def test_a_verb_has_its_objects(minutes):
    assert named(minutes, "take", "take a decision").target == "eine Entscheidung treffen"


def test_a_word_with_none_says_so(minutes):
    assert "not in the English text" in minutes.collocations("zebra").notes[0]
    assert "often enough" in minutes.collocations("the").notes[0]


def test_a_collocation_goes_to_the_sense_of_its_translation_in_one_step(minutes):
    senses = Sense((Translation("Beschluss"),)), Sense((Translation("Entscheidung"),))
    minutes.save_entry(Entry("decision", senses))
    collocation = named(minutes, "decision", "take a decision")
    example = Example("take a decision", "eine Entscheidung treffen")

    def examples():
        return [one.examples for one in minutes.entries("decision")[0].senses]

    assert minutes.terminology.add_collocation(["decision"], collocation)
    assert minutes.terminology.add_collocation(["decision"], collocation) is None
    assert examples() == [(), (example,)]
    minutes.undo()
    minutes.terminology.add_collocation(["decision"], collocation, senses[0].id)
    assert examples() == [(example,), ()]


@pytest.mark.parametrize("name", ["a.tsv", "a.tbx", "a.lift", "a.html"])
def test_a_collocation_survives_export(minutes, tmp_path, name):
    minutes.terminology.add_collocation(["decision"], named(minutes, "decision", "take a decision"))
    minutes.decide("decision", "Beschluss", "accepted")
    minutes.export(tmp_path / name)
    written = (tmp_path / name).read_text("utf-8")
    assert "take a decision" in written
    assert "eine Entscheidung treffen" in written
