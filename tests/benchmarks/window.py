"""Times the real window, from a key press to the repainted screen.

    python -m tests.benchmarks.window PROJECT [--no-run] [--parts opening reviewing ...]

It works on a copy of the project, which needs a run and must not be open. It first accepts 2,000
pairs, as in a project that has been worked in. `scale.py` makes projects of three sizes.

A review key counts as answered when the draft has its examples and the concordance its lines.
Beside each time stands the main thread's share of it in CPU, and the machine's noise: how much
longer than at its best a fixed piece of work took, which is done once before each key.
"""

import argparse
import os
import random
import shutil
import sys
import tempfile
import threading
import time
import traceback
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bilex_gui import Pair, Project, Status, project_file
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.shell import application
from bilex_gui.ui.shell.main_window import MainWindow

ACCEPTED = 2000
TIMES = 60
OPENINGS = 5
LONGEST_PAUSE = 400
LONGEST_STALL = 100
PARTS = "opening", "reviewing", "running", "editing", "filtering"


class Bench:
    def __init__(self, path):
        self.path, self.rng = path, random.Random(0)
        self.window = MainWindow(Preferences(path.with_name("window.ini")))
        self.window.setWindowState(Qt.WindowState.WindowNoState)
        self.window.resize(1280, 720)
        self.window.show()
        self.window.activateWindow()
        self.window.warm_up()
        self.review, self.pane = self.window.review, self.window.review.headwords
        self.rest()
        self.fixed_work_at_best = min(fixed_work() for _ in range(30))

    def wait(self, is_done):
        while not is_done():
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()  # which paints

    def rest(self):
        self.wait(lambda: self.window.jobs.idle)

    def pause(self, milliseconds):
        QTimer.singleShot(milliseconds, (loop := QEventLoop()).quit)
        loop.exec()

    def press(self, name):
        chord = QKeySequence(name)[0]
        QTest.keyClick(self.window.windowHandle(), chord.key(), chord.keyboardModifiers())

    def has_lines(self):
        return self.review.concordance_pane.view.when_empty != "Looking…"

    def is_whole(self):
        pane = self.review.draft_pane
        return self.has_lines() and not (pane.draft and pane._examples.ready(pane.draft) is None)

    def time(self, title, actions, is_done=lambda: True, *, with_noise=True):
        taken, worked, noise = [], [], []
        for action in actions:
            if with_noise:
                self.rest()
                noise.append(fixed_work() - self.fixed_work_at_best)
            # A person pauses, and the window starts work of its own meanwhile.
            self.pause(self.rng.randrange(LONGEST_PAUSE))
            started, cpu = time.perf_counter(), time.thread_time()
            action()
            self.wait(is_done)
            taken.append(since(started))
            worked.append(1000 * (time.thread_time() - cpu))
        beside = f"; CPU {spread(worked)}" + (f"; noise {spread(noise)}" if noise else "")
        report(title, taken, beside)

    @contextmanager
    def watching(self, title):
        """Ask for the main thread every 5 ms, and tell where the workers were after a stall."""
        gaps, stalls, last = [], [], clocks()

        def beat():
            nonlocal last
            gap, own, of_all = clocks() - last
            gaps.append(gap)
            if gap > LONGEST_STALL:
                stalls.append((of_all, own, gap, workers_lines()))
            last = clocks()

        timer = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(beat)
        timer.start()
        yield
        beat()
        timer.stop()
        report(f"stalls {title}", gaps, f"; {len(stalls)} over {LONGEST_STALL} ms")
        for of_all, own, gap, lines in sorted(stalls, reverse=True)[:12]:
            print(f"    {gap:.0f}; CPU {own:.0f}, of all threads {of_all:.0f}; {lines}")

    def keys_until(self, is_done, key):
        while not is_done():
            yield partial(self.press, key)

    def noise(self):
        report("noise: a fixed piece of work", [fixed_work() for _ in range(100)])
        with self.watching("of the idle window"):
            self.pause(3000)

    def open(self):
        """Return the milliseconds until the first headword is painted, and until it is whole."""
        if self.window.project:
            self.window.commands[Command.CLOSE].trigger()
            self.rest()
        started, cpu = time.perf_counter(), time.process_time()
        self.window.open_project(self.path)
        self.wait(lambda: self.window.project is not None)
        shown, worked = since(started), 1000 * (time.process_time() - cpu)
        self.wait(self.is_whole)
        return shown, worked, since(started)

    def opening(self):
        print(f"open for the first time: {self.open()[0]:.0f} ms")
        shown, worked, whole = zip(*(self.open() for _ in range(OPENINGS)), strict=True)
        report("open, to the first headword", shown, f"; CPU of all threads {spread(worked)}")
        report("open, to its examples and concordance", whole)
        started, keys = time.perf_counter(), self.keys_until(self.has_read_ahead, "Down")
        with self.watching("while the rest is read"):
            self.time("next headword, while the rest is read", keys, with_noise=False)
        print(f"the rest is read in {since(started):.0f} ms")

    def has_read_ahead(self):
        self.pause(LONGEST_PAUSE)
        return self.window.jobs.idle

    def reviewing(self):
        view, rows = self.pane.view, range(self.pane.model.length())
        view.go_to(0)
        for title, key in {
            "next headword, from the top": "Down",
            "accept and go on": "Return",
            "accept the draft and go on": "Shift+Return",
            "reject": "Del",
            "undo": "Ctrl+Z",
        }.items():
            keys = self.drafts(key) if key == "Shift+Return" else [partial(self.press, key)] * TIMES
            self.time(title, keys, self.is_whole)
            if key == "Down":
                view.go_to(0)
        jumps = (partial(view.go_to, row) for row in self.rng.sample(rows, TIMES))
        self.time("any headword", jumps, self.is_whole)
        view.go_to(0)

    def drafts(self, key):
        for _ in range(TIMES):
            while not self.review.draft_pane.draft:  # on which the key would do nothing
                self.pane.go_to_next_open()
            yield partial(self.press, key)

    def editing(self):
        def additions():
            for number in range(TIMES // 3):
                self.press("F7")
                self.press("T")
                QTest.keyClicks(QApplication.focusWidget(), f"wording {number}")
                yield lambda: self.press("Return")

        self.press("F7")
        self.press("Esc")
        self.time("accept and go on, with the editor", [lambda: self.press("Return")] * TIMES)
        self.time("add a translation in the editor", additions())
        self.review.close_editor()
        entries = self.window.workspace.dictionary.entries
        self.press("Ctrl+2")
        self.rest()
        self.time("next entry", [lambda: self.press("Down")] * TIMES)
        words = [one.headword for one in self.rng.sample(entries.view.items, TIMES // 4)]
        texts = [word[:length] for word in words for length in (1, 2, 4, 0)]
        searches = (lambda text=text: entries.search.setText(text) for text in texts)
        self.time("search the entries", searches)
        self.press("Ctrl+1")

    def filtering(self):
        model, filters = self.pane.model, self.pane.filters
        words = [model.headword(row).text for row in self.rng.sample(range(3000), TIMES // 4)]

        def search(text):
            self.pane.search.setText(text)
            self.pane.search.returnPressed.emit()

        texts = [word[:length] for word in words for length in (1, 2, 4, 30, 0)]
        self.time("search the headwords", (lambda text=text: search(text) for text in texts))
        boxes = [box for box in filters.boxes.values() if box.isEnabled()]

        def choices():
            for box in boxes * 3:
                yield from (
                    lambda n=n, box=box: box.setCurrentIndex(n) for n in [*range(1, box.count()), 0]
                )

        self.time("filter or sort the headwords", choices())
        lines = self.review.concordance_pane

        def sorts():
            for row in range(TIMES // 3):
                self.pane.view.go_to(row)
                yield from (lambda n=n: lines.order.setCurrentIndex(n) for n in (1, 2, 0))

        def look_for(text):
            lines.search.setText(text)
            lines.search.returnPressed.emit()

        self.time("sort the concordance", sorts(), self.has_lines)
        texts = [form.format(word) for word in words for form in ("{}", "{:.4}*", "* {}")]
        self.time(
            "search the corpora",
            (lambda text=text: look_for(text) for text in texts),
            self.has_lines,
        )
        lines.end_search()

    def running(self):
        with self.watching("during a run"):
            self.window.commands[Command.EXTRACT].trigger()
            keys = self.keys_until(lambda: self.window.jobs.foreground is None, "Return")
            self.time("accept and go on, during a run", keys, self.is_whole, with_noise=False)


def clocks():
    return 1000 * np.array([time.perf_counter(), time.thread_time(), time.process_time()])


def since(started):
    return 1000 * (time.perf_counter() - started)


def fixed_work():
    """Return the milliseconds of a loop that takes about as long as a key does."""
    started = time.perf_counter()
    sum(number * number for number in range(300_000))
    return since(started)


def workers_lines():
    """A worker that has held the GIL is now at the line that did so, or just after it."""
    lines = []
    for thread, frame in sys._current_frames().items():
        own = [
            f"{one.f_code.co_filename.rpartition('bilex_gui')[2][1:]}:{line}"
            for one, line in traceback.walk_stack(frame)
            if "bilex_gui" in one.f_code.co_filename
        ]
        if own and thread != threading.get_ident():
            lines.append(" < ".join(own[:3]))
    return " | ".join(dict.fromkeys(lines)) or "no worker"


def spread(milliseconds):
    return "{:.0f} / {:.0f}".format(*np.percentile(milliseconds or [0], [50, 95]))


def report(title, milliseconds, beside=""):
    most = max(milliseconds, default=0)
    print(f"{title} ({len(milliseconds)}): {spread(milliseconds)}, most {most:.0f}{beside}")
    sys.stdout.flush()


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("project", type=Path)
    parser.add_argument("--no-run", action="store_true")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS[:3])
    parser.add_argument("--backups", action="store_true", help="the first copies the whole file")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copy(options.project, folder))
        with Project.open(path) as project:
            # Every other one, so that the commonest headwords are still there to be decided.
            firsts = islice(project.candidates(top=1), 1, 2 * ACCEPTED, 2)
            project.review.decide_many(
                [Pair(one.source, one.target) for one in firsts], Status.ACCEPTED
            )
        with path.open("rb+") as file:
            os.fsync(file.fileno())  # or the first decisions would wait for the whole copy
        os.environ["BILEX_BACKUPS"] = folder
        if not options.backups:
            project_file.back_up = lambda *_, **__: None
        application.prepare(QApplication([]))
        bench = Bench(path)
        print("Milliseconds: the median / the 95th percentile.")
        bench.noise()
        for part in options.parts:
            if part != "opening" and bench.window.project is None:
                bench.open()
            bench.rest()
            if not (part == "running" and options.no_run):
                getattr(bench, part)()
        bench.window.close()
        bench.rest()


if __name__ == "__main__":
    main()
