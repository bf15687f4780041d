import unicodedata

import pytest

from bilex_gui import BilexError, Cancelled, Project
from bilex_gui.corpora import index as corpus_index
from bilex_gui.text import indexing
from tests.support import bridge_segments, contents, sql, tmx_of, write


def cancel_at(wanted_stage, least_share=0):
    def progress(stage, share):
        if stage == wanted_stage and share > least_share:
            raise Cancelled

    return progress


@pytest.fixture
def _small_blocks(monkeypatch):
    monkeypatch.setattr(corpus_index, "TOKENS_PER_BLOCK", 900)


def test_text_is_kept_as_it_came(empty, tmp_path):
    segments = [(unicodedata.normalize("NFD", "Die  Brü\u00adcke’s"), "<b>the</b>\nbridge")]
    report = empty.import_corpus(write(tmp_path / "a.tmx", tmx_of([*segments, ("Haus", "")])))
    assert list(empty.segments()) == segments
    assert str(report) == "Imported 1 segment from a.tmx.\nLeft out 1 segment with no English text."


@pytest.mark.usefixtures("_small_blocks")
def test_a_failure_halfway_leaves_nothing(project, tmp_path):
    before = contents(project.path)
    path = write(tmp_path / "a.tmx", tmx_of(bridge_segments(3000))[:-50])
    with pytest.raises(BilexError, match="damaged"):
        project.import_corpus(path)
    assert contents(project.path) == before


@pytest.mark.parametrize("stage", ["reading", "grouping word forms"])
def test_a_cancelled_import_leaves_nothing(project, tmp_path, stage):
    before = contents(project.path)
    with pytest.raises(Cancelled):
        project.import_corpus(
            write(tmp_path / "a.tmx", tmx_of(bridge_segments(1500))), progress=cancel_at(stage)
        )
    assert contents(project.path) == before


@pytest.mark.parametrize(("stage", "share"), [("aligning", 0), ("saving", 0.999)])
def test_a_cancelled_run_leaves_the_previous_one(project, stage, share):
    before = contents(project.path)
    with pytest.raises(Cancelled):
        project.extract(progress=cancel_at(stage, share))
    assert contents(project.path) == before


def test_an_import_shows_only_when_complete_and_lets_decisions_through(project):
    seen = set()

    def progress(stage, share):
        seen.add((project.info()["segments"], len(list(project.concordance("NATO")))))
        project.decide("Brücke", f"bridge {len(project.decisions())}", "accepted")

    project.import_segments("more", bridge_segments(2500), progress=progress)
    assert seen == {(240, 1)}
    assert project.info()["segments"] == 2740
    assert project.info()["accepted"] > 3


def test_the_same_corpus_is_not_counted_twice(project, tmp_path):
    with pytest.raises(BilexError, match="in this project already, as bridges"):
        project.import_corpus(write(tmp_path / "copy.tmx", tmx_of(bridge_segments())))
    assert project.info()["segments"] == 240


def test_what_a_killed_import_left_is_removed_later(project):
    sql(project.path, "UPDATE corpora SET complete = 0, written_at = '2001-01-01'")
    project.import_segments("towers", [("der Turm", "the tower")])
    assert sql(project.path, "SELECT source FROM segments") == [("der Turm",)]


@pytest.mark.usefixtures("_small_blocks")
def test_blocks_and_corpora_change_no_result(project, empty):
    segments = bridge_segments()
    empty.import_segments("first", segments[:100])
    empty.import_segments("second", segments[100:])
    empty.extract()
    assert sql(empty.path, "SELECT count(*) FROM blocks")[0][0] > 4
    assert list(empty.candidates()) == list(project.candidates())
    assert list(empty.concordance("Brücke", "bridge")) == list(
        project.concordance("Brücke", "bridge")
    )


def test_a_new_tokeniser_rebuilds_the_index_and_keeps_the_work(project_path, monkeypatch):
    with Project.open(project_path) as project:
        project.decide("Brücke", "bridge", "accepted")
        expected = list(project.concordance("Brücke"))
    monkeypatch.setattr(indexing, "INDEX_VERSION", 99)
    with Project.open(project_path) as project:
        assert list(project.concordance("Brücke")) == expected
        assert project.info()["accepted"] == 1
    assert sql(project_path, "SELECT index_version FROM blocks") == [(99,)]
