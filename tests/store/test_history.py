import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import BilexError, Decision, Project, Status
from tests.support import sql

ACTIONS = st.lists(
    st.sampled_from(["undo", "undo", "redo", "reopen"])
    | st.tuples(st.sampled_from("ab"), st.sampled_from("xy"), st.sampled_from(list(Status))),
    max_size=25,
)


def statuses(project):
    return {(one.source, one.target): one.status for one in project.decisions()}


@given(ACTIONS)
def test_undo_and_redo_agree_with_two_plain_stacks(actions):
    with tempfile.TemporaryDirectory() as folder:
        project = Project.create(Path(folder, "a.bilex"), source="qqa", target="qqb")
        state, past, future = {}, [], []
        for action in actions:
            if action == "reopen":
                project.close()
                project = Project.open(project.path)
            elif action in ("undo", "redo"):
                origin, destination = (past, future) if action == "undo" else (future, past)
                assert (getattr(project, action)() is not None) == bool(origin)
                if origin:
                    destination.append(state)
                    state = origin.pop()
            else:
                source, target, status = action
                project.decide(*action)
                new = {
                    pair: s
                    for pair, s in (state | {(source, target): status}).items()
                    if s != "open"
                }
                if new != state:
                    past.append(state)
                    state, future = new, []
            assert statuses(project) == state
        project.close()


def test_the_history_only_grows(project):
    project.decide("Brücke", "bridge", "accepted")
    project.undo()
    project.redo()
    assert sql(project.path, "SELECT action FROM history") == [("do",), ("undo",), ("redo",)]


@pytest.mark.parametrize(
    "typed", [("straße", "STREET"), ("STRASSE", "Street"), (" Straße ", "street")]
)
def test_any_letter_case_decides_the_candidate_in_its_usual_spelling(project, typed):
    assert project.decide(*typed, "accepted").pairs == (("Straße", "street"),)
    assert project.decide("Straße", "street", "accepted") is None


def test_a_pair_that_is_no_candidate_keeps_its_first_spelling(project):
    project.decide("Turm", "Eiffel Tower", "accepted")
    project.decide("TURM", "eiffel tower", "forbidden")
    assert project.decisions() == [Decision("Turm", "Eiffel Tower", Status.FORBIDDEN)]


def test_decisions_outlive_new_corpora_and_runs(project):
    project.decide("Brücke", "bridge", "accepted")
    project.decide("Kirche", "church", "rejected")
    project.import_segments("more", [("Ein Abend an der Kirche", "An evening at the church")])
    project.extract()
    found = {(one.source, one.target): one.status for one in project.candidates()}
    assert (found["Brücke", "bridge"], found["Kirche", "church"]) == ("accepted", "rejected")


def test_a_correction_replaces_an_accepted_wording_in_one_step(project):
    project.decide("Hütte", "hut", "accepted")
    project.correct("hütte", "Alpine  hut", replaces="hut")
    assert project.decisions() == [Decision("Hütte", "Alpine hut", Status.ACCEPTED, "hut")]
    project.undo()
    assert statuses(project) == {("Hütte", "hut"): "accepted"}


def test_a_correction_may_change_the_letter_case_alone(project):
    project.decide("Kirche", "church", "accepted")
    project.correct("Kirche", "Church", replaces="church")
    assert statuses(project) == {("Kirche", "Church"): "accepted"}


@pytest.mark.parametrize(
    ("pair", "status", "cause"),
    [
        (("Brücke", " \u00ad"), "accepted", "needs both"),
        (("Br\udcfccke", "bridge"), "accepted", "not valid text"),
        (("Brücke", "bridge"), "fine", "not one of"),
    ],
)
def test_a_bad_decision_is_explained(project, pair, status, cause):
    with pytest.raises(BilexError, match=cause):
        project.decide(*pair, status)
    assert project.undo() is None


def test_undo_does_not_claim_to_bring_back_a_corpus_that_was_deleted_for_good(project):
    project.decide("Brücke", "bridge", "accepted")
    project.corpora.remove(project.corpora.all()[0])
    project.file.compact(lambda *_: None)
    with pytest.raises(BilexError, match="“Remove bridges” cannot be undone"):
        project.undo()
    assert (project.redo(), len(project.decisions())) == (None, 1)
    assert project.undo().label == "Accept Brücke → bridge"
