"""Times what a field's terms add to an extraction, and ranking them, in a project with a run.

    python -m tests.benchmarks.terms PROJECT

Run it twice: the first time may include compiling.
"""

import sys
import time
from contextlib import contextmanager

import psutil

from bilex_gui import Project
from bilex_gui.model.field_terms import TermQuery
from bilex_gui.model.pairs import Side
from bilex_gui.runs.field_terms import unanswered_terms
from bilex_gui.store import headwords


@contextmanager
def timed(name):
    wall, processor = time.perf_counter(), time.process_time()
    yield
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    megabytes = psutil.Process().memory_info().rss / 1e6
    print(f"{name}: {wall:.1f} s, {processor:.1f} s of CPU, {megabytes:.0f} MB afterwards")


def main(path):
    with Project.open(path) as project:
        index, run = project.corpora.index(), project.runs.require_latest(None)
        with index.store.reading() as db:
            answered = headwords.signatures(db, run)[: run.headwords]
        for side in Side:
            _ = index.words(side).classes, index.words(side).signatures  # a method has made these
        with timed("added to an extraction"):
            unanswered_terms(index, answered, lambda _: None)
        for side in Side:
            with timed(f"ranking the {side.name.lower()}'s terms"):
                found = project.runs.terms(run, TermQuery(side))
            print("  ", ", ".join(term.text for term in found.terms[:20]))


if __name__ == "__main__":
    main(sys.argv[1])
