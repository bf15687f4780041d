"""Times lookups, collocations and a check on a copy of a project that has a run.

    python -m tests.benchmarks.terminology 300k.bilex

`scale.py` makes such a project. The phrases are the commonest words of each side, and runs of words
from its segments. The dictionary is the first candidates of the run's first headwords, and each
fifth of those also gets its second candidate as a forbidden translation.
"""

import argparse
import random
import shutil
import tempfile
import time
from contextlib import contextmanager
from itertools import groupby, islice, pairwise
from pathlib import Path
from statistics import median

from bilex_gui import Pair, Project, Status
from bilex_gui.model.pairs import Side

COMMONEST, PHRASES = 25, 75


@contextmanager
def timed(times):
    wall, cpu = time.perf_counter(), time.process_time()
    yield
    times.append((time.perf_counter() - wall, time.process_time() - cpu))


def show(title, times):
    wall, cpu = zip(*times, strict=True)
    print(
        f"{title}: {len(times)} timed; median {median(wall):.3f} s, slowest {max(wall):.3f} s "
        f"(CPU {median(cpu):.3f} s and {max(cpu):.3f} s)",
        flush=True,
    )


def phrases_of(project, side):
    words, rng = project.corpora.index().words(side), random.Random(1)
    phrases = [words.names[word] for word in (-words.frequencies).argsort()[:COMMONEST]]
    for segment in islice(project.segments(), 0, PHRASES * 100, 100):
        chunks = segment[side].split()
        start = rng.randrange(len(chunks))
        phrases.append(" ".join(chunks[start : start + rng.randint(1, 4)]))
    return phrases


def fill_dictionary(project, entries):
    by_headword = groupby(project.candidates(top=2), lambda one: one.source)
    rows = [
        [Pair(one.source, one.target) for one in own] for _, own in islice(by_headword, entries)
    ]
    project.review.decide_many([own[0] for own in rows], Status.ACCEPTED)
    project.review.decide_many([own[1] for own in rows[::5] if own[1:]], Status.FORBIDDEN)
    return [own[0].source for own in rows]


def time_questions(project, headwords):
    with timed(times := []):
        project.terminology.prepare()
    show("Preparing, once for each opening", times)
    for side in Side:
        times = []
        for phrase in phrases_of(project, side):
            with timed(times):
                found = project.lookup(phrase, reverse=bool(side))
                [list(one.lines[:10]) for one in found.equivalents[:1]]
        show(f"Lookup from the {side.name.lower()}, with ten lines", times)
    times = []
    for headword in headwords[:COMMONEST]:
        with timed(times):
            project.collocations(headword)
    show("Collocations", times)


def time_check(project):
    moments = []
    with timed(times := []):
        report = project.check(progress=lambda *_: moments.append(time.perf_counter()))
    show("Check, preparing included", times)
    print(report)
    print(f"Longest wait for Cancel: {max(b - a for a, b in pairwise(moments)):.2f} s")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("project", type=Path)
    parser.add_argument("--entries", type=int, default=2000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = shutil.copy(options.project, folder)
        with Project.open(path) as project:
            time_questions(project, fill_dictionary(project, options.entries))
        with Project.open(path) as project:
            time_check(project)


if __name__ == "__main__":
    main()
