import math

import pytest
from click.testing import CliRunner

from bilex_gui import BilexError
from bilex_gui.cli.dictionaries import evaluate
from tests.support import write

REFERENCE = """de\ten
BRÜCKEN\tBridges
Brücke\tbridge
Hängebrücke\tsuspension bridge
Mauer\twall
Mauer\trampart
Insel\tmill
Kuh\tcow
NATO\tferry
"""


@pytest.fixture
def reference(tmp_path):
    """Four headwords count. Insel meets mill in the corpus, and NATO never meets ferry."""
    return write(tmp_path / "reference.tsv", REFERENCE)


def test_only_attested_pairs_count_in_whatever_form(project, reference):
    found = project.evaluate(reference)
    (scores,) = found.runs
    assert (scores.overall.headwords, scores.overall.precision) == (4, 0.75)
    assert "Of the 8 pairs of reference.tsv, the corpora attest 4, under 4" in found.notes[0]
    assert (scores.curve.coverage[-1], scores.curve.precision[-1]) == (1, 0.75)
    assert not scores.has_seen_answers
    assert math.isnan(scores.scalable_precision)


def test_the_ranks_are_those_that_the_run_lists(project, tmp_path):
    words = [one for one in project.candidates() if " " not in one.source + one.target]
    second = next(one for one in words if one.rank == 2)
    path = write(tmp_path / "a.tsv", f"de\ten\n{second.source}\t{second.target}\n")
    overall = project.evaluate(path).runs[0].overall
    assert (overall.recall, overall.mrr, overall.top[3]) == (0, 0.5, 1)


def test_a_run_that_could_learn_from_the_decisions_is_marked(project):
    project.decide("Mauer", "wall", "accepted")
    later = project.extract()
    project.extract("dice")
    found = project.evaluate(every_run=True)
    assert [(one.run.method, one.has_seen_answers) for one in found.runs] == [
        ("dice", False),
        ("best", True),
        ("best", False),
    ]
    assert any(f"Run {later.id} may have learned" in note for note in found.notes)
    assert [one.run.method for one in project.evaluate(method="best").runs] == ["best"]


def test_scalable_precision_gives_a_correction_part_of_the_credit(project):
    project.decide("Mauer", "wall", "accepted")
    project.decide("Insel", "island", "rejected")
    project.correct("Hängebrücke", "rope suspension bridge", replaces="suspension bridge")
    project.decide("Wiese", "lawn", "accepted")  # says nothing of the first candidate
    (scores,) = project.evaluate().runs
    assert (scores.judged, scores.scalable_precision) == (3, pytest.approx((1 + 0 + 2 / 3) / 3))


def test_nothing_to_score_is_explained(project, empty, reference, tmp_path):
    with pytest.raises(BilexError, match="no run"):
        empty.evaluate(reference)
    with pytest.raises(BilexError, match="No translation is accepted"):
        project.evaluate()
    with pytest.raises(BilexError, match="hold none of the 1 pair of"):
        project.evaluate(write(tmp_path / "a.tsv", "Kuh\tcow\n"))


def test_the_command_prints_a_row_for_all_and_one_for_each_band(project_path, reference):
    result = CliRunner().invoke(evaluate, [str(project_path), str(reference)])
    header, *rows = (line.split("\t") for line in result.stdout.splitlines())
    overall, *bands = (dict(zip(header, row, strict=True)) for row in rows)
    assert (overall["method"], overall["frequency"], overall["headwords"]) == ("best", "all", "4")
    assert (overall["f"], overall["judged"], overall["scalable_precision"]) == ("0.7500", "0", "")
    assert sum(int(band["headwords"]) for band in bands) == 4
    assert "Only those count" in result.stderr
