"""Times the inspector in the real window, and how soon a run answers Cancel.

    python -m tests.benchmarks.responsiveness PROJECT --cancel best samplex

It works on a copy of the project, which needs a run and must not be open.
"""

import argparse
import random
import shutil
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

from bilex_gui import Cancelled, Project
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.shell import application
from bilex_gui.ui.shell.main_window import MainWindow

ROWS = 150
ACCEPTED = 2000


def time_inspector(path):
    with Project.open(path) as project:
        firsts = zip(project.candidates(top=1), range(ACCEPTED), strict=False)
        for candidate in [candidate for candidate, _ in firsts]:
            project.correct(candidate.source, candidate.target)
    qt = QApplication([])
    application.prepare(qt)
    window = MainWindow(Preferences(path.with_name("window.ini")))
    window.show()
    window.open_project(path)
    window.commands[Command.INSPECT].trigger()
    review, inspector = window.review, window.review.inspector

    def milliseconds_to_show(row):
        started = time.perf_counter()
        review.headwords.view.go_to(row)
        while inspector.choices is None:
            qt.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        window.repaint()
        return 1000 * (time.perf_counter() - started)

    print(f"the first pair, with loading the run: {milliseconds_to_show(ROWS):.0f} ms")
    rows = range(review.headwords.model.length())
    for title, some in {"top": rows[:ROWS], "random": random.Random(0).sample(rows, ROWS)}.items():
        median, high, most = np.percentile([*map(milliseconds_to_show, some)], [50, 95, 100])
        print(f"{ROWS} {title} rows: median {median:.0f}, 95% {high:.0f}, most {most:.0f} ms")
    window.close()


def time_cancel(path, method):
    """The longest wait for a progress report in a whole run, and the wait after the last one."""
    reports = [time.perf_counter()]

    def progress(stage, share):
        reports.append(time.perf_counter())
        if share > 0.99:
            raise Cancelled

    with Project.open(path) as project, suppress(Cancelled):
        try:
            project.extract(method, progress=progress)
        finally:
            tidying = time.perf_counter() - reports[-1]
    print(
        f"{method}: Cancel is seen in {np.diff(reports).max():.2f} s; tidying takes {tidying:.2f} s"
    )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("project", type=Path)
    parser.add_argument("--cancel", nargs="+", default=[], metavar="METHOD")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for method in options.cancel:
            time_cancel(Path(shutil.copy(options.project, folder)), method)
        time_inspector(Path(shutil.copy(options.project, folder)))
        for thread in set(threading.enumerate()) - {threading.current_thread()}:
            thread.join()


if __name__ == "__main__":
    main()
