"""Kills Bilex at random moments of each kind of work, and checks what is left.

    python -m tests.kills [KILLS_OF_EACH_KIND [KIND...]]

Each victim is forked from this warmed process, which has no project open at the time. One project
takes several kills in a row, so that recovery is interrupted too. `kills_in_steps.py` has the
kinds that edit entries, accept drafts, merge and migrate.
"""

import itertools
import os
import random
import shutil
import sqlite3
import sys
import tempfile
import threading
from collections import Counter
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

from bilex_gui import Entry, Project, Sense, Translation
from bilex_gui.project_file import back_up
from bilex_gui.runtime.progress import no_progress
from bilex_gui.store import space
from bilex_gui.store.file import backup_folder
from tests import kills_in_steps
from tests.kills_in_steps import run_forked, spelled
from tests.support import sql

SEGMENTS, EXPORTED, KILLS_TO_A_PROJECT = 2500, 1500, 5
FIRST, LAST = "Aal", "Zypresse"


def segments(mark):
    words = [(n // 4, n % 601) for n in range(SEGMENTS - 1)]
    return [(mark, mark), *((f"wort{a} ding{b}", f"word{a} thing{b}") for a, b in words)]


class Victim:
    """Runs in the child. It has a method for each of the `KINDS`."""

    def __init__(self, path, pipe):
        self.path, self.pipe, self.numbers = path, pipe, itertools.count()

    def tell(self, news):
        os.write(self.pipe, f"{news}\n".encode())

    def decide(self, project):
        target = f"t{os.getpid()}n{next(self.numbers)}"
        if int(target[-1]) % 2:
            project.decide("Haus", target, "accepted")
        else:
            project.save_entry(Entry("Hof", (Sense((Translation(target),)),)))
        self.tell(f"decided {target}")

    def beside_decisions(self, work):
        def go_on_deciding():
            while not done.wait(0.01):
                self.decide(project)

        done = threading.Event()
        with Project.open(self.path) as project:
            self.decide(project)
            decider = threading.Thread(target=go_on_deciding)
            decider.start()
            self.tell("begun")
            work(project)
            self.tell("ended")
            done.set()
            decider.join()

    def imports(self):
        self.beside_decisions(lambda one: one.import_segments("x", segments(f"p{os.getpid()}")))

    def runs(self):
        self.beside_decisions(lambda project: project.extract("dice"))

    def decisions(self):
        self.beside_decisions(lambda project: [self.decide(project) for _ in range(20)])

    def exports(self):
        self.beside_decisions(lambda project: project.export(self.path.with_suffix(".tbx")))

    def backups(self):
        self.beside_decisions(lambda _: back_up(self.path, no_progress))

    def compaction(self):
        def work(project):
            for (run_id,) in sql(self.path, "SELECT id FROM runs WHERE complete"):
                space.remove_run(project._store, run_id, no_progress)
            space.compact(project._store, no_progress)

        self.beside_decisions(work)

    rebuilding = compaction


KINDS = [
    "imports",
    "runs",
    "decisions",
    "exports",
    "backups",
    "compaction",
    "rebuilding",
]
ONCE_TO_A_PROJECT = {"compaction", "rebuilding"}


def run_victim(kind, path, seconds):
    return run_forked(lambda pipe: getattr(Victim(path, pipe), kind)(), seconds)


def check(path, acknowledged):
    """On a copy, so that the next victim finds the wreck as it is."""
    with tempfile.TemporaryDirectory() as folder:
        for file in path.parent.glob(f"{path.name}*"):
            shutil.copy(file, folder)
        copy = Path(folder, path.name)
        with Project.open(copy) as project:
            assert sql(copy, "PRAGMA integrity_check") == [("ok",)]
            assert sql(copy, "PRAGMA foreign_key_check") == []
            assert acknowledged <= {one.target for one in project.decisions()}
            translated = {
                (entry.headword, one.text)
                for entry in project.entries()
                for one in entry.translations
            }
            assert translated == {
                one.pair for one in project.decisions() if one.status != "rejected"
            }
            facts = project.info()
            whole = SEGMENTS * facts["corpora"]
            assert len(list(project.segments())) == facts["segments"] == whole
            unindexed = "SELECT corpus_id FROM blocks WHERE NOT index_version"
            assert not sql(copy, f"SELECT id FROM corpora WHERE complete AND id IN ({unindexed})")
            for run, *counts in sql(
                copy, "SELECT id, headwords, candidates FROM runs WHERE complete"
            ):
                count = "SELECT count(*) FROM {} WHERE run_id = {}"
                assert counts == [
                    sql(copy, count.format(table, run))[0][0]
                    for table in ("headwords", "candidates")
                ]
    assert {FIRST, LAST} <= {*ElementTree.parse(path.with_suffix(".tbx")).getroot().itertext()}
    for backup in backup_folder.of_project(path):
        assert sql(backup.path, "PRAGMA integrity_check") == [("ok",)]


def make_original(folder):
    path, words = folder / "original.bilex", folder / "words.tsv"
    pairs = [
        (FIRST, "eel"),
        *((f"Wort{spelled(n)}", f"word{spelled(n)}") for n in range(EXPORTED)),
        (LAST, "cypress"),
    ]
    words.write_text("".join(f"{source}\t{target}\n" for source, target in pairs), "utf-8")
    with Project.create(path, source="de", target="en", units="forms") as project:
        project.import_segments("first", segments("first"))
        project.import_dictionary(words, role="accepted")
        project.extract("dice")
        project.decide("Haus", "house", "accepted")
        project.export(path.with_suffix(".tbx"))
    return path


def fresh_project(kind, original):
    path = Path(tempfile.mkdtemp(dir=original.parent), "victim.bilex")
    shutil.copy(original, path)
    shutil.copy(original.with_suffix(".tbx"), path.with_suffix(".tbx"))
    if kind == "rebuilding":
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript("PRAGMA auto_vacuum = NONE; VACUUM")
    return path


def torment(kind, original, kills, rng):
    tally = Counter()
    seconds = min(
        run_victim(kind, fresh_project(kind, original), None)[1] for _ in range(1 + kills // 20)
    )
    for number in range(kills):
        if kind in ONCE_TO_A_PROJECT or number % KILLS_TO_A_PROJECT == 0:
            path = fresh_project(kind, original)
            acknowledged = {"house"}
        news, _ = run_victim(kind, path, rng.uniform(0, seconds))
        decided = {line.split()[1] for line in news if line.startswith("decided")}
        acknowledged |= decided
        check(path, acknowledged)
        tally.update(kills=1, in_progress="ended" not in news, steps=len(decided))
    return tally


def main(kills, kinds):
    rng = random.Random(kills)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["BILEX_BACKUPS"] = str(Path(folder, "backups"))
        original = make_original(Path(folder))
        drafted = kills_in_steps.make_originals(Path(folder))
        print("work\tkills\tin progress\tsteps acknowledged")
        for kind in kinds or [*KINDS, *kills_in_steps.KINDS]:
            if kind in KINDS:
                tally = torment(kind, original, kills, rng)
            else:
                tally = kills_in_steps.torment(kind, drafted, kills, rng)
            print(kind, tally["kills"], tally["in_progress"], tally["steps"], sep="\t", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3, sys.argv[2:])
