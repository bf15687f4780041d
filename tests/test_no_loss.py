"""Any mix of edits, imports, merges, runs, undo and redo leaves a project as a plain model says.

The model knows no senses and no homographs, so rearranging those must leave it as it is.
"""

import copy
import os
import shutil
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import openpyxl
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bilex_gui import BilexError, Entry, Example, Pair, Project, Status
from bilex_gui.model import entry_edits as edits
from tests.support import bridge_segments, sql, write

sources = st.sampled_from(["Brücke", "brücke", "Brücken", "Einhorn"])
targets = st.sampled_from(["bridge", "Bridge", "church", "unicorn"])
pairs = st.builds(Pair, sources, targets)
statuses = st.sampled_from(list(Status))
decided_pairs = st.dictionaries(
    pairs, st.sampled_from(["accepted", "forbidden", "rejected"]), min_size=1, max_size=4
)
places = st.integers(0, 50)
KEPT = ("accepted", "forbidden")


@dataclass
class Work:
    """Everything that the user has said, as plain facts."""

    statuses: dict = field(default_factory=dict)
    labels: dict = field(default_factory=dict)
    """Each pair's set of labels."""
    corrected: dict = field(default_factory=dict)
    """Each pair's set of earlier wordings."""
    notes: set = field(default_factory=set)
    examples: set = field(default_factory=set)
    seeds: set = field(default_factory=set)

    def decide(self, pair, status):
        self.statuses[pair] = status
        if status not in KEPT:
            self.labels.pop(pair, None)
            self.corrected.pop(pair, None)
        if status == "open":
            del self.statuses[pair]

    def move(self, pair, new):
        self.statuses[new] = self.statuses.pop(pair)
        for facts in (self.labels, self.corrected):
            if pair in facts:
                facts[new] = facts.get(new, set()) | facts.pop(pair)

    def correct(self, pair, wording):
        new = Pair(pair.source, wording)
        self.corrected[pair] = (self.corrected.get(pair, set()) | {pair.target}) - {wording}
        self.move(pair, new)

    def take_in(self, said):
        """What is open here is taken, unless it is a wording that was corrected."""
        corrected = {
            (pair.source, text) for pair, texts in self.corrected.items() for text in texts
        }
        for pair, status in said.items():
            if pair not in self.statuses and (status == "rejected" or pair not in corrected):
                self.statuses[pair] = status


class Lexicographer(RuleBasedStateMachine):
    def __init__(self, extracted, folder):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        self.project = Project.open(shutil.copy(extracted, self.folder))
        self.work, self.stacks, self.count = Work(), {"undo": [], "redo": []}, 0
        self.older_copy = None

    def teardown(self):
        self.project.close()
        shutil.rmtree(self.folder)

    def fresh(self, text):
        self.count += 1
        return f"{text}{self.count}"

    def snapshot(self):
        return copy.deepcopy(self.work), self.project.entries(), self.project.decisions()

    def step(self, act, expect=lambda: None):
        """A refusal must change nothing, and anything else is at most one step."""
        before = self.snapshot()
        with suppress(BilexError):
            taken = act()
            expect()
            if taken:
                self.stacks = {"undo": [*self.stacks["undo"], before], "redo": []}
                return
        assert self.snapshot() == before

    def translation_at(self, place):
        found = [(entry, one) for entry in self.project.entries() for one in entry.translations]
        return found[place % len(found)]

    def has_translations(self):
        return any(status in KEPT for status in self.work.statuses.values())

    @rule(some=st.lists(pairs, min_size=1, max_size=4), status=statuses)
    def decide(self, some, status):
        self.step(
            lambda: self.project.review.decide_many(some, status),
            lambda: [self.work.decide(one, status) for one in some],
        )

    @precondition(has_translations)
    @rule(place=places, wording=targets, in_review=st.booleans())
    def correct(self, place, wording, in_review):
        entry, one = self.translation_at(place)
        if wording == one.text or (in_review and one.status != "accepted"):
            return
        twins = [
            other
            for own in self.project.entries()
            if own.headword == entry.headword
            for other in own.translations
            if other.text == wording
        ]
        if twins and twins[0] not in edits.sense_of(entry, one.id).translations:
            return  # one pair in two senses is more than the model can say
        self.step(
            lambda: (
                self.project.review.correct(entry.headword, wording, one.text)
                if in_review
                else self.project.save_entry(edits.corrected(entry, one.id, wording))
            ),
            lambda: self.work.correct(Pair(entry.headword, one.text), wording),
        )

    @precondition(has_translations)
    @rule(place=places)
    def label(self, place):
        (entry, one), label = self.translation_at(place), self.fresh("label")
        self.step(
            lambda: self.project.save_entry(
                edits.with_fields(entry, one.id, labels=(*one.labels, label))
            ),
            lambda: self.work.labels.setdefault(Pair(entry.headword, one.text), set()).add(label),
        )

    @rule(source=sources)
    def note(self, source):
        note = self.fresh("note")
        self.step(
            lambda: self.project.dictionary.add(Entry(source, note=note)),
            lambda: self.work.notes.add((source, note)),
        )

    @rule(pair=pairs)
    def star(self, pair):
        text = self.fresh("example")
        self.step(
            lambda: self.project.dictionary.star(pair, Example(text), starred=True),
            lambda: self.work.examples.add((pair.source, text)),
        )

    @precondition(has_translations)
    @rule(place=places, how=st.sampled_from(["up", "down", "split", "join", "homograph", "rejoin"]))
    def rearrange(self, place, how):
        (entry, one), dictionary = self.translation_at(place), self.project.dictionary
        homographs = [other for other in self.project.entries() if other.headword == entry.headword]
        self.step(
            {
                "up": lambda: dictionary.edit(entry, lambda now: edits.moved(now, one.id, -1)),
                "down": lambda: dictionary.edit(entry, lambda now: edits.moved(now, one.id, 1)),
                "split": lambda: dictionary.edit(entry, lambda now: edits.split_sense(now, one.id)),
                "join": lambda: dictionary.edit(
                    entry, lambda now: edits.joined_senses(now, one.id)
                ),
                "homograph": lambda: dictionary.split_homograph(entry, one.id),
                "rejoin": lambda: dictionary.join(homographs[0], homographs[-1]),
            }[how]
        )

    @precondition(has_translations)
    @rule(place=places, spelling=sources)
    def rename(self, place, spelling):
        entry, _ = self.translation_at(place)
        moving = [Pair(entry.headword, one.text) for one in entry.translations]
        if spelling == entry.headword or any(
            self.work.statuses.get((spelling, target)) == self.work.statuses[source, target]
            for source, target in moving
        ):
            return

        def expect():
            for pair in moving:
                assert (spelling, pair.target) not in self.work.statuses
                self.work.move(pair, Pair(spelling, pair.target))
            for facts, texts in (
                (self.work.notes, entry.note.splitlines()),
                (self.work.examples, [one.source for one in edits.examples_in(entry)]),
            ):
                facts -= {(entry.headword, text) for text in texts}
                facts |= {(spelling, text) for text in texts}

        self.step(lambda: self.project.dictionary.rename(entry, spelling), expect)

    @rule(said=decided_pairs, role=st.sampled_from(["accepted", "seed"]))
    def import_a_table(self, said, role):
        rows = "".join(
            f"{source}\t{target}\t{status}\n" for (source, target), status in said.items()
        )
        path = write(self.folder / self.fresh("table"), f"de\ten\tstatus\n{rows}")
        self.step(
            lambda: self.project.import_dictionary(path, role=role, format="tsv").step,
            lambda: (
                self.work.take_in(said)
                if role == "accepted"
                else self.work.seeds.update(pair for pair in said if said[pair] == "accepted")
            ),
        )

    @precondition(has_translations)
    @rule(ending=st.sampled_from(["tsv", "tbx", "lift"]))
    def import_its_own_export(self, ending):
        self.project.export(path := self.folder / f"own.{ending}")
        self.step(lambda: self.project.import_dictionary(path, role="accepted").step)

    @precondition(has_translations)
    @rule(place=places, meanwhile=pairs)
    def edit_in_a_workbook(self, place, meanwhile):
        self.project.export(path := self.folder / "round.xlsx")
        workbook, wording = openpyxl.load_workbook(path), self.fresh("wording")
        rows = [row for row in workbook.active.iter_rows(min_row=2) if row[1].value]
        source, target, *_ = rows[place % len(rows)]
        pair, target.value = Pair(source.value, target.value), wording
        workbook.save(path)
        if meanwhile not in self.work.statuses:
            self.decide([meanwhile], Status.ACCEPTED)
        self.step(
            lambda: self.project.import_dictionary(path, role="edits").step,
            lambda: self.work.correct(pair, wording),
        )
        assert (pair.source, wording) in self.work.statuses

    @rule(said=decided_pairs, source=sources)
    def merge_a_colleague(self, said, source):
        text = self.fresh("example")
        with Project.create(
            self.folder / self.fresh("colleague"), source="de", target="en"
        ) as theirs:
            for pair, status in said.items():
                theirs.review.decide(*pair, Status(status))
            theirs.dictionary.star(Pair(source, ""), Example(text), starred=True)
        ignored = {text.lower() for text in ignored_headwords(self.project)}
        wanted = {
            pair: status
            for pair, status in said.items()
            if status != "accepted" or pair.source.lower() not in ignored
        }
        self.step(
            lambda: self.project.merge(theirs.path).step,
            lambda: (self.work.take_in(wanted), self.work.examples.add((source, text))),
        )
        listed = {
            (one.theirs.pair, one.theirs.status) for one in self.project.teamwork.disagreements()
        }
        for (source, target), status in said.items():
            # Nothing of theirs vanishes: it was taken, or it awaits a ruling.
            assert (
                self.work.statuses.get((source, target)) == status
                or ((source, target), status) in listed
            )

    @rule()
    def keep_a_copy(self):
        self.project.close()
        self.older_copy = shutil.copy(self.project.path, self.folder / self.fresh("copy"))
        self.project = Project.open(self.project.path)
        self.steps_in_copy = len(self.stacks["undo"])

    @precondition(lambda self: self.older_copy and len(self.stacks["undo"]) >= self.steps_in_copy)
    @rule()
    def merge_the_older_copy(self):
        assert self.project.merge(self.older_copy).step is None

    @rule(action=st.sampled_from(["undo", "redo"]), times=st.integers(1, 3))
    def reverse(self, action, times):
        other = "redo" if action == "undo" else "undo"
        for _ in range(times):
            before = self.snapshot()
            assert bool(getattr(self.project, action)()) == bool(self.stacks[action])
            if self.stacks[action]:
                self.stacks[other].append(before)
                self.work, *stored = self.stacks[action].pop()
                assert [self.project.entries(), self.project.decisions()] == stored
            if self.older_copy and len(self.stacks["undo"]) < self.steps_in_copy:
                self.older_copy = None  # a merge that it holds may now be undone, and so be new

    @rule(method=st.sampled_from(["best", "dice"]), grows=st.booleans())
    def extract_again(self, method, grows):
        if grows:
            self.project.import_segments(
                self.fresh("corpus"), [(self.fresh("Ein Einhorn "), "A unicorn")]
            )
        self.project.extract(method)

    @rule()
    def reopen(self):
        self.project.close()
        self.project = Project.open(self.project.path)

    @invariant()
    def holds_all_that_the_model_does(self):
        entries = self.project.entries()
        translations = {
            Pair(entry.headword, one.text): one for entry in entries for one in entry.translations
        }
        assert self.work == Work(
            {one.pair: one.status for one in self.project.decisions()},
            {pair: set(one.labels) for pair, one in translations.items() if one.labels},
            {pair: set(one.replaces) for pair, one in translations.items() if one.replaces},
            {(entry.headword, line) for entry in entries for line in entry.note.splitlines()},
            {(entry.headword, one.source) for entry in entries for one in edits.examples_in(entry)},
            self.work.seeds,
        )
        assert self.project.info()["seeds"] == len(self.work.seeds)
        kept = {pair: status for pair, status in self.work.statuses.items() if status in KEPT}
        assert {pair: one.status for pair, one in translations.items()} == kept

    @invariant()
    def shows_decided_pairs_as_decided(self):
        decided = {(source.lower(), target.lower()) for source, target in self.work.statuses}
        for one in self.project.candidates(top=2):
            assert one.status == self.work.statuses.get((one.source, one.target), "open")
            assert one.status != "open" or (one.source.lower(), one.target.lower()) not in decided


def ignored_headwords(project):
    return [text for (text,) in sql(project.path, "SELECT source FROM ignored_headwords")]


def test_nothing_is_ever_lost(tmp_path):
    path = tmp_path / "bridges.bilex"
    with Project.create(path, source="de", target="en") as project:
        project.import_segments("bridges", bridge_segments(30))
        project.extract()
    examples = int(os.environ.get("BILEX_TEST_EXAMPLES", 30))
    quick = settings(
        settings(), max_examples=examples, stateful_step_count=30, phases=[Phase.generate]
    )
    run_state_machine_as_test(lambda: Lexicographer(path, tmp_path), settings=quick)
