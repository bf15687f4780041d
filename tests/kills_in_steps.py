"""The kills that must leave each step whole or absent. `tests/kills.py` runs them.

A victim takes a fixed series of steps. What it leaves must be what a spared one had after the last
step that the victim reported, or after the next. Half of the victims die at a random time, and
half at a random one of their SQL statements that write, which is always within a step.
"""

import itertools
import os
import random
import re
import shutil
import signal
import sqlite3
import tempfile
import time
import traceback
from collections import Counter
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from bilex_gui import Entry, Example, Project, Sense, Translation
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store.file.schema import FORMAT_VERSION
from tests.support import ROOT, contents, sql

WORDS = 240
FIXTURES = sorted((ROOT / "tests" / "fixtures").glob("format-*.bilex"))
WRITING = re.compile(r"\s*(INSERT|UPDATE|DELETE|REPLACE|CREATE|ALTER|DROP|COMMIT)\b", re.IGNORECASE)
IDENTIFIER_OR_TIME = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}|datetime\.datetime\(.*?\)")


def spelled(number):
    return "".join(chr(ord("a") + int(digit)) for digit in str(number))


def entry(headword, *translations):
    senses = (
        Sense((Translation(text),), definition=f"Wie {text}.", examples=(Example(headword, text),))
        for text in translations
    )
    return Entry(headword, tuple(senses))


def edit(project, headword, **fields):
    return project.save_entry(replace(project.entries(headword)[0], **fields))


def split(project, headword):
    (whole,) = project.entries(headword)
    return project.dictionary.split_homograph(whole, whole.senses[-1].id)


def accept_all(project):
    run = project.runs.latest()
    return project.drafts.accept_many(run, [*range(project.info()["headwords"])], no_progress)


STEPS = {
    "entry edits": [
        lambda one: one.save_entry(entry("Schloss", "castle", "lock", "clasp")),
        lambda one: edit(one, "Schloss", senses=entry("Schloss", "palace", "lock").senses),
        lambda one: split(one, "Schloss"),
        lambda one: one.dictionary.join(*one.entries("Schloss")),
        lambda one: one.correct("Bank", "park bench", replaces="bench"),
        lambda one: one.dictionary.rename(one.entries("Schloss")[0], "Bank"),
        lambda one: one.remove_entry(one.entries("Bank")[0]),
        Project.undo,
        Project.redo,
    ],
    "drafts": [lambda one, n=n: one.accept_draft(f"wort{spelled(n)}") for n in range(4)],
    "drafts in bulk": [accept_all, Project.undo],
    "merges": [lambda one: one.merge(one.path.parent.with_name("colleague.bilex")), Project.undo],
}
KINDS = [*STEPS, "migrations"]


def make_originals(folder):
    """A project with drafts, and a colleague's copy in which much is new and some is disputed."""
    rng, words = random.Random(0), [spelled(number) for number in range(WORDS)]
    lines = (rng.sample(words, 3) for _ in range(4 * WORDS))
    path, colleagues = folder / "drafted.bilex", folder / "colleague.bilex"
    with Project.create(path, source="de", target="en", units="forms") as project:
        project.import_segments(
            "lines",
            ([" ".join(stem + one for one in line) for stem in ("wort", "word")] for line in lines),
        )
        project.extract()
        project.save_entry(entry("Bank", "bench", "bank"))
    shutil.copy(path, colleagues)
    with Project.open(path) as own, Project.open(colleagues) as theirs:
        edit(own, "Bank", note="Mine.")
        own.decide("Ufer", "bank", "accepted")
        edit(theirs, "Bank", note="Theirs.", gender="feminine")
        theirs.decide("Ufer", "bank", "rejected")
        for word in words[:40]:
            theirs.save_entry(entry(f"Ding{word}", f"thing{word}", f"item{word}"))
    return path


def work_in(project):
    """All that the user has done, but for what differs each time that the same is done."""
    work = [
        project.entries(),
        sorted((*one.pair, one.status, one.replaces or "") for one in project.decisions()),
        len(project.teamwork.disagreements()),
        len(project.teamwork.field_disagreements()),
        sql(project.path, "SELECT source FROM ignored_headwords ORDER BY 1"),
    ]
    return IDENTIFIER_OR_TIME.sub("", repr(work))


def state_of(project):
    tables = "history", "changes", "merged_entries"
    return work_in(project), [sql(project.path, f"SELECT count(*) FROM {one}") for one in tables]


def sizes_in(path):
    """Without opening it as a project, which would migrate it."""
    layout = sql(path, "PRAGMA user_version"), sql(path, "SELECT sql FROM sqlite_master")
    return layout, {table: len(rows) for table, rows in contents(path).items()}


def copy_of(path, folder):
    """With its journals, in a new folder."""
    place = Path(tempfile.mkdtemp(dir=folder))
    for file in path.parent.glob(f"{path.name}*"):
        shutil.copy(file, place)
    return place / path.name


def be_victim(path, steps, pipe, last_statement):
    def tell(news):
        os.write(pipe, f"{news}\n".encode())

    def count(statement):
        if WRITING.match(statement) and next(statements) == last_statement:
            os.kill(os.getpid(), signal.SIGKILL)

    def traced(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_trace_callback(count)
        return connection

    statements, connect, sqlite3.connect = itertools.count(), sqlite3.connect, traced
    if not steps:
        tell("begun")
    with Project.open(path) as project:
        if steps:
            statements = itertools.count()
            tell("begun")
        for step in steps:
            step(project)
            tell("step")
        tell(f"ended\n{next(statements)}")
        last_statement = None


def run_forked(work, seconds):
    """Runs `work(pipe)`, and kills it so long after it has told "begun", or else spares it.

    Gives the other lines that it told, and how long it lived from then on.
    """
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            work(writing)
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        news = list(itertools.takewhile("begun\n".__ne__, pipe))
        begun = time.monotonic()
        if seconds is not None:
            time.sleep(seconds)
            os.kill(child, signal.SIGKILL)
        news += pipe
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGKILL), "the work failed by itself"
    return [line.strip() for line in news], time.monotonic() - begun


def run_victim(path, steps, *, seconds=None, last_statement=None):
    return run_forked(lambda pipe: be_victim(path, steps, pipe, last_statement), seconds)


class Series:
    """Some steps on a project or, with none, its opening; and what they lead to if spared."""

    def __init__(self, original, steps, folder):
        self.original, self.steps, self.folder = original, steps, folder
        self.old_sizes = sizes_in(spared := copy_of(original, folder))
        with Project.open(spared) as project:
            self.new_sizes, self.states = sizes_in(spared), [state_of(project)]
            for step in steps:
                step(project)
                self.states.append(state_of(project))
                assert self.states[-1][0] != self.states[-2][0], "a step changes nothing"
        news, self.seconds = run_victim(copy_of(original, folder), steps)
        self.statements = int(news[-1])

    def kill(self, rng, *, is_timed):
        path = copy_of(self.original, self.folder)
        if is_timed:
            news, _ = run_victim(path, self.steps, seconds=rng.uniform(0, self.seconds))
        else:
            news, _ = run_victim(path, self.steps, last_statement=rng.randrange(self.statements))
        if not self.steps:
            self.check_migration(copy_of(path, path.parent))
        self.check_steps(path, news.count("step"))
        shutil.rmtree(path.parent)
        return Counter(kills=1, in_progress="ended" not in news, steps=news.count("step"))

    def check_migration(self, wreck):
        if (sizes := sizes_in(wreck)) != self.new_sizes:
            assert sizes == self.old_sizes, "half a migration is left"
            assert contents(wreck) == contents(copy_of(self.original, wreck.parent))

    def check_steps(self, path, reported):
        with Project.open(path) as project:
            assert sql(path, "PRAGMA integrity_check") == [("ok",)]
            assert sql(path, "PRAGMA foreign_key_check") == []
            assert sql(path, "PRAGMA user_version") == [(FORMAT_VERSION,)]
            state = state_of(project)
            assert state in self.states[reported : reported + 2], f"step {reported + 1} is torn"
            for step in self.steps[self.states.index(state) :]:
                step(project)
            assert state_of(project) == self.states[-1], "the work cannot be finished"


def is_older(fixture):
    with closing(sqlite3.connect(f"{fixture.as_uri()}?immutable=1", uri=True)) as connection:
        return connection.execute("PRAGMA user_version").fetchone()[0] < FORMAT_VERSION


def torment(kind, original, kills, rng):
    if kind == "migrations":
        # The latest first, so that even a few kills meet it.
        series = [Series(one, [], original.parent) for one in FIXTURES[::-1] if is_older(one)]
    else:
        series = [Series(original, STEPS[kind], original.parent)]
    tally = Counter()
    for number in range(kills):
        turn, which = divmod(number, len(series))
        tally.update(series[which].kill(rng, is_timed=turn % 2 == 1))
    return tally
