"""What holds for every method, through a project."""

import itertools
import subprocess
import sys
import threading

import pytest

from bilex_gui import BilexError, Cancelled
from bilex_gui.extract import memory
from bilex_gui.extract.methods.battle_royale import elimination
from bilex_gui.extract.registry import METHODS
from bilex_gui.extract.settings import parse_settings, settings_of
from bilex_gui.runtime.cancellable_thread import run_cancellable
from bilex_gui.store import batches
from tests.support import NOUNS, VERBS, contents

each_method = pytest.mark.parametrize(
    "method", [method.name for method in METHODS if "parallel" in method.kinds]
)


@each_method
def test_a_run_finds_the_dictionary_with_exact_counts_and_again_the_same(project, method):
    run = project.extract(method)
    found = list(project.candidates())
    firsts = {one.source: one.target for one in found if one.rank == 1}
    assert firsts.items() >= {"Kirche": "church", "Mühle": "mill", **VERBS}.items()
    assert (run.method, run.candidates) == (method, len(found))
    for one, following in itertools.pairwise(found):
        assert following.rank == 1 or (following.rank, following.score <= one.score) == (
            one.rank + 1,
            True,
        )
    for one in found[::5]:
        assert one.segments == len(list(project.concordance(one.source, one.target)))
    project.extract(method)
    assert list(project.candidates(method)) == found


@each_method
def test_the_common_settings_hold(project, method):
    project.extract(method, settings={"candidates": 1, "segments": 40})
    assert {one.rank for one in project.candidates()} == {1}
    assert 0 < max(one.segments for one in project.candidates()) <= 40


@each_method
@pytest.mark.parametrize(
    "segments",
    [
        [("Haus", "house")],
        [("!", "?")] * 3,
        [("Haus " * 300, "house"), ("Hof", "yard " * 300)] * 2,
        [("\u200e", "house"), ("Haus", "\u200e"), ("Hof", "yard")] * 2,
    ],
    ids=["one", "marks", "lopsided", "invisible"],
)
def test_a_degenerate_corpus_gives_a_run_of_its_own_words(empty, method, segments):
    empty.import_segments("odd", segments)
    run, found = empty.extract(method), list(empty.candidates())
    assert run.candidates == len(found)
    for one in found[:20]:
        assert list(empty.concordance(one.source, one.target))


@each_method
def test_a_run_that_would_not_fit_says_so_and_names_the_setting(project, method, monkeypatch):
    before = contents(project.path)
    monkeypatch.setattr(memory, "free_bytes", lambda: 100_000)
    with pytest.raises(BilexError, match=r"is free.*Segments used.*segments=\d+") as refusal:
        project.extract(method)
    assert contents(project.path) == before
    assert 0 < int(str(refusal.value).rpartition("=")[2].rstrip(").")) < 240


def test_the_advised_number_of_segments_fits(project, monkeypatch):
    monkeypatch.setattr(memory, "free_bytes", lambda: 200_000)
    with pytest.raises(BilexError) as refusal:
        project.extract()
    advised = str(refusal.value).rpartition("=")[2].rstrip(").")
    assert project.extract(settings={"segments": advised}).candidates


def test_battle_royale_checks_the_memory_again_once_it_knows_its_phrases(project, monkeypatch):
    monkeypatch.setattr(elimination, "_BYTES_PER_ENTRY", 1e15)
    with pytest.raises(BilexError, match="least_occurrences"):
        project.extract("battle-royale")


def test_running_out_of_memory_is_told_plainly(project, monkeypatch):
    monkeypatch.setattr(elimination, "_contest_of", lambda *_: bytearray(2**60))
    with pytest.raises(BilexError, match="memory ran out"):
        project.extract("battle-royale")


@each_method
@pytest.mark.parametrize("share", [0.01, 0.5, 1])
def test_cancelling_leaves_the_project_as_it_was(project, method, share):
    def cancel(stage, done):
        if done >= share:
            raise Cancelled

    before = contents(project.path)
    with pytest.raises(Cancelled):
        project.extract(method, progress=cancel)
    assert contents(project.path) == before


def test_what_a_cancel_had_no_time_to_remove_is_hidden_and_goes_with_the_next_run(
    project, monkeypatch
):
    def cancel(stage, done):
        if done == 1:
            raise Cancelled

    before = list(project.candidates())
    monkeypatch.setattr(batches, "_SECONDS_TO_TIDY_ON_CANCEL", 0)
    monkeypatch.setattr(batches, "_ROWS_PER_BATCH", 10)
    with pytest.raises(Cancelled):
        project.extract("dice", progress=cancel)
    assert (list(project.candidates()), len(contents(project.path)["runs"])) == (before, 2)
    project.extract("llr")
    assert {row[0] for row in contents(project.path)["candidates"]} == {1, 3}


def test_cancel_does_not_wait_for_a_long_step():
    released, ended = threading.Event(), threading.Event()

    def work(progress):
        released.wait()
        try:
            progress("late", 0.5)
        except Cancelled:
            ended.set()

    def cancel(stage, share):
        raise Cancelled

    with pytest.raises(Cancelled):
        run_cancellable(work, cancel, ("early", 0))
    released.set()
    assert ended.wait(60)


def test_battle_royale_finds_phrases_of_any_length(project):
    project.extract("battle-royale")
    found = {(one.source, one.target) for one in project.candidates()}
    assert ("Hängebrücke", NOUNS["Hängebrücke"]) in found
    assert max(len(source.split()) for source, _ in found) > 5


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_each_setting_takes_its_own_default_and_names_what_it_takes(method):
    for setting in settings_of(method):
        assert parse_settings(method, {setting.name: str(setting.default)}) == method.settings()
        with pytest.raises(BilexError, match=setting.choices):
            parse_settings(method, {setting.name: "nan"})


def test_listing_the_methods_does_not_load_numba():
    code = "import sys, bilex_gui.runs; print('numba' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
