"""Times the real window, from a key press to the repainted screen.

    python -m tests.benchmarks.window PROJECT [--no-run]

It works on a copy of the project, which needs a run and must not be open. It first accepts 2,000
pairs, as in a project that has been worked in. `scale.py` makes projects of three sizes.
"""

import argparse
import random
import shutil
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bilex_gui import Pair, Project, Status
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.shell import application
from bilex_gui.ui.shell.main_window import MainWindow

ACCEPTED = 2000
TIMES = 90
LONGEST_PAUSE = 400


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

    def wait(self, is_done):
        while not is_done():
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def rest(self):
        self.wait(lambda: self.window.jobs.idle)

    def pause(self, milliseconds):
        QTimer.singleShot(milliseconds, (loop := QEventLoop()).quit)
        loop.exec()

    def press(self, name):
        chord = QKeySequence(name)[0]
        QTest.keyClick(self.window.windowHandle(), chord.key(), chord.keyboardModifiers())

    def time(self, title, actions, is_done=lambda: True):
        taken = []
        for action in actions:
            # A person pauses, and the window starts work of its own meanwhile.
            self.pause(self.rng.randrange(LONGEST_PAUSE))
            started = time.perf_counter()
            action()
            self.wait(is_done)
            QApplication.processEvents()  # which paints
            taken.append(1000 * (time.perf_counter() - started))
        report(title, taken)

    def opening(self):
        def closed():
            for _ in range(10):
                self.rest()
                self.window.commands[Command.CLOSE].trigger()
                yield lambda: self.window.open_project(self.path)

        self.time("open the project", closed(), lambda: self.window.project is not None)
        self.rest()

    def reviewing(self):
        view, rows = self.pane.view, range(self.pane.model.length())
        view.go_to(0)
        self.time("next headword, from the top", [lambda: self.press("Down")] * TIMES)
        jumps = (lambda row=row: view.go_to(row) for row in self.rng.sample(rows, TIMES))
        self.time("any headword", jumps)
        view.go_to(0)
        self.time("accept and go on", [lambda: self.press("Return")] * TIMES)
        self.time("reject", [lambda: self.press("Del")] * TIMES)
        self.time("undo", [lambda: self.press("Ctrl+Z")] * TIMES)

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

        def has_lines():
            return lines.view.when_empty != "Looking…"

        def sorts():
            for row in range(TIMES // 3):
                self.pane.view.go_to(row)
                yield from (lambda n=n: lines.order.setCurrentIndex(n) for n in (1, 2, 0))

        def look_for(text):
            lines.search.setText(text)
            lines.search.returnPressed.emit()

        self.time("sort the concordance", sorts(), has_lines)
        texts = [form.format(word) for word in words for form in ("{}", "{:.4}*", "* {}")]
        self.time(
            "search the corpora", (lambda text=text: look_for(text) for text in texts), has_lines
        )
        lines.end_search()

    def during_a_run(self):
        """A timer asks for the main thread every 5 ms, and Enter comes three times a second."""
        beats, keys = [time.perf_counter()], []
        stages = [""]

        def beat():
            beats.append(time.perf_counter())
            stages.append(job.stage if (job := self.window.jobs.foreground) else "ending")

        def accept():
            started = time.perf_counter()
            self.press("Return")
            QApplication.sendPostedEvents()  # which paints
            keys.append(1000 * (time.perf_counter() - started))

        timers = [QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer), QTimer(interval=333)]
        for timer, slot in zip(timers, (beat, accept), strict=True):
            timer.timeout.connect(slot)
            timer.start()
        self.window.commands[Command.EXTRACT].trigger()
        self.wait(lambda: self.window.jobs.foreground is None)
        beat()
        for timer in timers:
            timer.stop()
        report("accept and go on, during a run", keys)
        gaps = 1000 * np.diff(beats)
        report("main thread's stalls, during a run", gaps)
        for place in np.argsort(-gaps)[:12]:
            if gaps[place] > 100:
                moment = beats[place] - beats[0]
                print(f"    {gaps[place]:.0f} ms at {moment:.1f} s, in {stages[place]}")


def report(title, milliseconds):
    median, high, most = np.percentile(milliseconds, [50, 95, 100])
    print(f"{title} ({len(milliseconds)}): median {median:.0f}, 95% {high:.0f}, most {most:.0f} ms")
    sys.stdout.flush()


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("project", type=Path)
    parser.add_argument("--no-run", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copy(options.project, folder))
        with Project.open(path) as project:
            # Every other one, so that the commonest headwords are still there to be decided.
            firsts = islice(project.candidates(top=1), 1, 2 * ACCEPTED, 2)
            project.review.decide_many(
                [Pair(one.source, one.target) for one in firsts], Status.ACCEPTED
            )
        application.prepare(QApplication([]))
        bench = Bench(path)
        bench.opening()
        bench.reviewing()
        bench.editing()
        bench.filtering()
        if not options.no_run:
            bench.during_a_run()
        bench.window.close()
        bench.rest()


if __name__ == "__main__":
    main()
