"""Times what is done with a large dictionary, at two sizes, and prints how each time grows.

    python -m tests.benchmarks.dictionary [--sizes 5000 50000] [--only merge xlsx ...]

The entries are made up. `--words` names a list, one word a line, to take the headwords from. The
drafts are a tenth as many as the entries, and a colleague or a workbook changes a tenth of them.
A key in the window is given as the median of several. Times are in milliseconds.
"""

import argparse
import gc
import os
import random
import shutil
import statistics
import tempfile
import time
import zipfile
from collections import defaultdict
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bilex_gui import Project
from bilex_gui.dictionary.transaction import transaction
from bilex_gui.formats.registry import WRITERS
from bilex_gui.model.entry_edits import with_fields
from bilex_gui.model.exports import ExportChoices
from bilex_gui.runtime.files import journals_of
from bilex_gui.runtime.progress import no_progress
from bilex_gui.ui.printing import enable_pdf
from bilex_gui.ui.shell import application
from tests import large_dictionary
from tests.benchmarks.window import Bench

FORMATS = [writer.name for writer in WRITERS if writer.write]
OPERATIONS = ["import", "window", "drafts", "merge", "workbook", "reverse", *FORMATS]
# These two share their writers with others.
USUAL = [one for one in OPERATIONS if one not in ("tbx3", "tsv")]
KEYS = 9


class Size:
    """The measurements at one size. Each operation that changes the project works on a copy."""

    def __init__(self, size, words, folder, ending):
        self.size, self.folder, self.ending = size, folder, ending
        self.drafted, self.headwords = words[: size // 10], words[size // 10 :][:size]
        self.times = defaultdict(list)

    @contextmanager
    def timing(self, title):
        wall, cpu = time.perf_counter(), time.process_time()
        yield
        self.times[title].append((time.perf_counter() - wall, time.process_time() - cpu))

    def medians(self, title):
        return [1000 * statistics.median(some) for some in zip(*self.times[title], strict=True)]

    @cached_property
    def original(self):
        if not (path := self.folder / f"{self.size}.bilex").exists():
            self.run_import()
        return path

    def copy(self, name="copy"):
        path = self.folder / f"{name}.bilex"
        for journal in journals_of(path):  # which a run that was killed leaves in a kept folder
            journal.unlink(missing_ok=True)
        return Path(shutil.copy(self.original, path))

    def run(self, operation):
        if operation in FORMATS:
            self.run_export(operation)
        else:
            getattr(self, f"run_{operation}")()
        gc.collect()

    def run_import(self):
        entries = large_dictionary.made_up_entries(self.headwords)
        file = large_dictionary.write_dictionary(entries, self.folder / f"in.{self.ending}")
        (path := self.folder / "new.bilex").unlink(missing_ok=True)
        del entries
        with Project.create(path, source="en", target="de", units="forms") as project:
            # Half of the run's headwords have entries.
            words = [*self.drafted, *self.headwords[: len(self.drafted)]]
            project.import_segments("corpus", large_dictionary.made_up_segments(words))
            project.extract("dice")
            with self.timing(f"import {self.ending}"):
                project.import_dictionary(file, role="accepted")
            assert len(project.entries(self.headwords[-3])) == 1
        path.replace(self.folder / f"{self.size}.bilex")

    def run_window(self):
        (self.folder / "window.ini").unlink(missing_ok=True)  # or it opens as it was left
        bench, rng = Bench(self.copy()), random.Random(0)
        window, tab = bench.window, bench.window.workspace.dictionary
        bench.rest()

        def timed(title, action, is_done=lambda: True, afterwards=""):
            with self.timing(title):
                action()
                bench.wait(is_done)
                QApplication.processEvents()  # which paints
            with self.timing(f"  then {afterwards}") if afterwards else nullcontext():
                bench.rest()

        def press(title, key):
            timed(title, lambda: bench.press(key))

        def is_listed():
            return tab.entries.view.items

        timed(
            "open the project",
            lambda: window.open_project(bench.path),
            lambda: window.project or window.jobs.idle,
        )
        assert window.project, "the project did not open"
        bench.pause(1000)  # until Review has started what it reads ahead
        bench.rest()
        timed(
            "show the Dictionary tab", lambda: bench.press("Ctrl+2"), is_listed, "read all fields"
        )
        words = rng.sample(self.headwords[::50], KEYS)
        for title, length in (("search for one letter", 1), ("search for a word", 99)):
            for word in words:
                timed(title, lambda text=word[:length]: tab.entries.search.setText(text))
                timed("clear the search", tab.entries.search.clear)
        for number in [*range(1, tab.entries.filter.count()), 0]:
            timed("filter", lambda number=number: tab.entries.filter.setCurrentIndex(number))
        for word in words:
            tab.go_to(window.project.entries(word)[0].id)
            tab.setFocus()
            press("next entry", "Down")
            tab.editor.setFocus()
            bench.press("T")
            QTest.keyClicks(QApplication.focusWidget(), "wording")
            press("add a translation", "Return")
            assert "wording" in [one.text for one in tab.editor.entry.translations]
            press("undo it", "Ctrl+Z")
        for number, word in enumerate(self.headwords[5::10][:KEYS]):
            entry = window.project.entries(word)[0]
            entry = with_fields(entry, entry.senses[0].id, definition=f"meaning {number}")
            timed(
                "edit a synonym's definition",
                lambda entry=entry: window.steps.publish(window.project.save_entry(entry)),
            )
        timed("show the reverse side", tab.turn_round, is_listed, "read its fields")
        timed("turn back", tab.turn_round)
        bench.press("Ctrl+Z")
        timed("turn round again", tab.turn_round, is_listed)
        bench.press("Ctrl+1")
        bench.rest()
        for _ in range(KEYS):
            press("decide in Review", "Return")
        for _ in range(KEYS):
            press("undo in Review", "Ctrl+Z")
        window.close()
        bench.rest()

    def run_drafts(self):
        with Project.open(self.copy()) as project:
            run = project.runs.latest()
            project.review.prepare(run)
            with self.timing("accept drafts in bulk"):
                numbers = project.review.first_open_candidates(run, [*range(run.headwords)])
                step = project.drafts.accept_many(run, list(numbers), no_progress)
            assert len(step.headwords) >= len(self.drafted)
            with self.timing("undo them"):
                project.undo()

    def run_merge(self):
        """We have changed a tenth of what they have changed."""
        for name, stride in (("theirs", 10), ("ours", 100)):
            with (
                Project.open(self.copy(name)) as project,
                transaction(project._store, project.languages, "Edit") as changes,
            ):
                for word in self.headwords[::stride]:
                    changes.put(replace(changes.homographs(word)[0], note=name))
        with Project.open(self.folder / "ours.bilex") as project:
            with self.timing("merge a colleague's copy"):
                project.merge(self.folder / "theirs.bilex")
            assert project.entries(self.headwords[10])[0].note == "theirs"

    def run_workbook(self):
        edited = self.folder / "edited.xlsx"
        with Project.open(self.copy()) as project:
            if not self.exported("xlsx").exists():
                project.export(self.exported("xlsx"))
            edit_workbook(self.exported("xlsx"), edited)
            with self.timing("apply an edited workbook"):
                report = project.import_dictionary(edited, role="edits")
            assert len(report.step.headwords) > self.size // 20

    def run_reverse(self):
        with Project.open(self.original) as project:
            with self.timing("make the reverse dictionary"):
                project.dictionary_files.lexicon(ExportChoices(reverse=True))
            with self.timing("count what an export holds"):
                project.dictionary_files.export_summary(ExportChoices())

    def run_export(self, name):
        with Project.open(self.original) as project, self.timing(f"export {name}"):
            project.export(self.exported(name), format=name)

    def exported(self, name):
        ending = next(writer.ending for writer in WRITERS if writer.name == name)
        return self.folder / f"{self.size}-{name}{ending}"


def edit_workbook(path, edited):
    """Change a subject field and a label wherever they stand, but not in the hidden record."""
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(edited, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name.endswith("/sheet1.xml"):
                content = content.replace(b">law<", b">justice<").replace(b">sport<", b">games<")
            new.writestr(name, content)


def report(sizes, titles):
    for title in titles:
        medians = [size.medians(title) for size in sizes]
        cells = "".join(f"{wall:>12,.0f}{cpu:>9,.0f}" for wall, cpu in medians)
        wall, cpu = (last / first for first, last in zip(medians[0], medians[-1], strict=True))
        print(f"{title:30}{cells}{wall:>12.1f}{cpu:>9.1f}", flush=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--sizes", type=int, nargs="+", default=[5000, 50_000])
    parser.add_argument("--only", nargs="+", choices=OPERATIONS, default=USUAL)
    parser.add_argument("--import-as", default="tsv", help="an ending, such as lift or tbx")
    parser.add_argument("--words", type=Path)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the projects for next time")
    options = parser.parse_args()
    needed = max(options.sizes) * 11 // 10
    if options.words:
        words = sorted(set(options.words.read_text(encoding="utf-8").lower().split()))
        if len(words) < needed:
            parser.error(f"{options.words} has {len(words):,} words, and {needed:,} are needed")
        words = random.Random(0).sample(words, needed)
    else:
        words = large_dictionary.made_up_words(needed)
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["BILEX_BACKUPS"] = temporary
        (folder := options.keep or Path(temporary)).mkdir(exist_ok=True)
        application.prepare(QApplication([]))
        enable_pdf()
        sizes = [Size(size, words, folder, options.import_as) for size in options.sizes]
        heads = [*(f"{size:,}" for size in options.sizes), "ratio"]
        print(" " * 30 + "".join(f"{head:>12}{'CPU':>9}" for head in heads))
        for operation in options.only:
            known = set(sizes[0].times)
            for size in sizes:
                size.run(operation)
            report(sizes, [title for title in sizes[0].times if title not in known])


if __name__ == "__main__":
    main()
