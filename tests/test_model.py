"""Any sequence of a reviewer's actions leaves a project as it leaves a plain model."""

import shutil
import tempfile
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from bilex_gui import Pair, Project, Status
from tests.support import bridge_segments

sources = st.sampled_from(["Brücke", "Kirche", "Einhorn"])
targets = st.sampled_from(["bridge", "church", "unicorn"])
pairs = st.builds(Pair, sources, targets)
statuses = st.sampled_from(list(Status))


class Model:
    """The whole state, copied at each step."""

    def __init__(self):
        self.decided, self.disputes = {}, set()
        self._undone, self._done = [], []

    def step(self, changes, disputes=frozenset()):
        decided = {
            pair: status for pair, status in (self.decided | changes).items() if status != "open"
        }
        if (decided, self.disputes | disputes) == (self.decided, self.disputes):
            return False
        self._done.append((self.decided, self.disputes))
        self._undone.clear()
        self.decided, self.disputes = decided, self.disputes | disputes
        return True

    def reverse(self, action):
        source, sink = (
            (self._done, self._undone) if action == "undo" else (self._undone, self._done)
        )
        if not source:
            return False
        sink.append((self.decided, self.disputes))
        self.decided, self.disputes = source.pop()
        return True


class Reviewing(RuleBasedStateMachine):
    def __init__(self, extracted, folder):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        self.project = Project.open(shutil.copy(extracted, self.folder))
        self.colleague = Project.create(self.folder / "other.bilex", source="de", target="en")
        self.model, self.theirs = Model(), Model()

    def teardown(self):
        self.project.close()
        self.colleague.close()
        shutil.rmtree(self.folder)

    @rule(pair=pairs, status=statuses)
    def decide(self, pair, status):
        assert bool(self.project.decide(*pair, status)) == self.model.step({pair: status})

    @rule(pair=pairs, replaces=targets)
    def correct(self, pair, replaces):
        replaced = Pair(pair.source, replaces)
        withdrawn = {replaced: "open"} if self.model.decided.get(replaced) == "accepted" else {}
        stepped = self.project.correct(*pair, replaces=replaces)
        assert bool(stepped) == self.model.step(withdrawn | {pair: "accepted"})

    @rule(some=st.lists(pairs, max_size=5), status=statuses)
    def bulk(self, some, status):
        stepped = self.project.review.decide_many(some, status)
        assert bool(stepped) == self.model.step(dict.fromkeys(some, status))

    @rule(action=st.sampled_from(["undo", "redo"]), times=st.integers(1, 3))
    def reverse(self, action, times):
        for _ in range(times):
            assert bool(getattr(self.project, action)()) == self.model.reverse(action)

    @rule(said=st.dictionaries(pairs, statuses, max_size=4))
    def merge(self, said):
        for pair, status in said.items():
            self.colleague.review.decide(*pair, status)
        self.theirs.step(said)
        own, theirs = self.model.decided, self.theirs.decided
        new = {pair: status for pair, status in theirs.items() if pair not in own}
        disputes = {
            (pair, status) for pair, status in theirs.items() if own.get(pair, status) != status
        }
        assert bool(self.project.merge(self.colleague.path).step) == self.model.step(new, disputes)

    @rule(method=st.sampled_from(["best", "dice"]))
    def extract_again(self, method):
        self.project.extract(method)

    @rule()
    def reopen(self):
        self.project.close()
        self.project = Project.open(self.project.path)

    @invariant()
    def agrees(self):
        decided = self.model.decided
        assert {one.pair: one.status for one in self.project.decisions()} == decided
        for one in self.project.candidates(top=2):
            assert one.status == decided.get((one.source, one.target), "open")
        assert {
            (one.theirs.pair, one.theirs.status) for one in self.project.teamwork.disagreements()
        } == {(pair, status) for pair, status in self.model.disputes if decided.get(pair) != status}


def test_a_project_agrees_with_the_model(tmp_path):
    path = tmp_path / "bridges.bilex"
    with Project.create(path, source="de", target="en") as project:
        project.import_segments("bridges", bridge_segments(30))
        project.extract()
    quick = settings(settings(), max_examples=25, stateful_step_count=25)
    run_state_machine_as_test(lambda: Reviewing(path, tmp_path), settings=quick)
