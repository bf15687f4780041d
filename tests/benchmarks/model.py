"""Measures what the pretrained model costs and gains: no model, a first run, and a second.

    python -m tests.benchmarks.model corpus.de corpus.en --languages de en [--key de.tsv]

Run `bilex model fetch` first. Each run is a process of its own, and the first starts with an empty
cache. `--unaligned` takes the first half of the source and the second half of the target.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bilex_gui import Project
from bilex_gui.pretrained import installation
from bilex_gui.pretrained.description import FILES, NAME
from tests.benchmarks import corpus
from tests.unaligned import write_lines

RUNS = {"compiling": "no", "without": "no", "first run": "yes", "second run": "yes"}


def extract(path, model, models_folder):
    command = [sys.executable, "-m", "bilex_gui", "extract", path, "--set", f"model={model}"]
    started = time.perf_counter()
    process = subprocess.Popen(command, env=os.environ | {"BILEX_MODELS": str(models_folder)})
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The run failed.")
    return (
        f"{time.perf_counter() - started:.1f} s, {usage.ru_utime + usage.ru_stime:.1f} s of CPU, "
        f"{usage.ru_maxrss / 2**20:.2f} GB"
    )


def main():
    parser = corpus.arguments(__doc__, key=False)
    parser.add_argument("--unaligned", action="store_true")
    options = parser.parse_args()
    installation.require_model()
    segments, (source, target) = corpus.segments_of(options), options.languages
    with tempfile.TemporaryDirectory() as name:
        folder, half = Path(name), len(segments) // 2
        (folder / NAME).mkdir()
        for file in FILES:
            (folder / NAME / file.name).symlink_to(installation.folder() / file.name)
        path = folder / "benchmark.bilex"
        with Project.create(path, source=source, target=target, units=options.units) as project:
            if options.unaligned:
                project.import_corpus(
                    write_lines(folder / "one.txt", (one for one, _ in segments[:half])),
                    write_lines(folder / "other.txt", (other for _, other in segments[half:])),
                    kind="comparable",
                )
            else:
                project.import_segments("corpus", segments)
        for title, model in RUNS.items():
            print(f"{title}: {extract(path, model, folder)}", flush=True)
            if options.key:
                with Project.open(path) as project:
                    found = corpus.answers(corpus.read_key(options.key), corpus.ranked_in(project))
                print(
                    " ",
                    corpus.summary([one for one in found if one.score or not options.unaligned]),
                )


if __name__ == "__main__":
    main()
