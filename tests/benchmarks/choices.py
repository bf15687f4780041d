"""Times the choices of the Conflicts tab and of the inspector, and the answer to “why”.

    python -m tests.benchmarks.choices PROJECT [--accepted 2000]

It works on a copy of the project, which needs a run and must not be open. Times are of the CPU.
"""

import argparse
import shutil
import statistics
import tempfile
import time
from functools import partial

from bilex_gui import Pair, Project
from bilex_gui.model.review import HeadwordQuery
from bilex_gui.runtime.progress import no_progress

PAIRS = 100


def milliseconds(work):
    started = time.process_time()
    work()
    return 1000 * (time.process_time() - started)


def report(title, works):
    times = [milliseconds(work) for work in works]
    print(f"{title}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms")


def time_choices(project, accepted):
    run, inspector = project.runs.latest(), project.inspector
    project.review.prepare(run)
    numbers = project.review.headword_list(run).matching(HeadwordQuery()).tolist()
    project.drafts.accept_many(run, numbers[:accepted], no_progress)
    firsts = project.review.headwords(run, numbers[:PAIRS])
    pairs = [Pair(one.text, one.candidates[0].text) for one in firsts]
    of_pairs = [partial(inspector.choices.of_pair, run, pair, no_progress) for pair in pairs]
    print(f"the first pair, with loading the run: {milliseconds(of_pairs[0]):.0f} ms")
    report("a pair's choices", of_pairs[1:])
    print(f"the tab: {milliseconds(project.choices):.0f} ms")
    project.decide(*project.choices()[0].other.pair, "rejected")
    print(f"the tab after a decision: {milliseconds(project.choices):.0f} ms")
    report("a choice's lines", [partial(inspector.choices.lines, one) for one in project.choices()])
    crossed = zip(pairs, reversed(pairs), strict=True)
    report("why", [partial(inspector.why, run, one.source, other.target) for one, other in crossed])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project")
    parser.add_argument("--accepted", type=int, default=2000, help="How many drafts to accept.")
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        Project.open(shutil.copy(options.project, folder)) as project,
    ):
        time_choices(project, options.accepted)


if __name__ == "__main__":
    main()
