"""Times a newcomer's first import and extraction, in each way of installing.

    python -m tests.benchmarks.first_run SOURCE_FILE TARGET_FILE de en [--frozen dist/Bilex/bilex]

Each way starts with no compiled code, and uses the commands. The last row is a second project,
which shows the least that the work can take.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.background import stop_compiling_into
from tests.support import ROOT

BILEX = [sys.executable, "-m", "bilex_gui"]


class Newcomer:
    def __init__(self, options, folder, program=BILEX, **variables):
        self.options, self.program, self.cache = (
            options,
            program,
            Path(tempfile.mkdtemp(dir=folder)),
        )
        own = {name: value for name, value in os.environ.items() if name != "BILEX_PRECOMPILE"}
        self.variables = own | variables | {"NUMBA_CACHE_DIR": str(self.cache)}
        self.variables["NUMBA_DEBUG_CACHE"] = "1"

    def run(self, *arguments):
        """Gives its seconds, and the number of kernels that it compiled."""
        start, command = time.perf_counter(), [*self.program, *arguments]
        done = subprocess.run(command, cwd=ROOT, env=self.variables, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)
        return time.perf_counter() - start, done.stderr.count("[cache] compiled")

    def report(self, way, *, set_up=0.0, pause=0.0):
        project, options = Path(tempfile.mkdtemp(dir=self.cache), "first.bilex"), self.options
        try:
            self.run("new", project, "--source", options.source, "--target", options.target)
            time.sleep(pause)
            importing = self.run("import", project, *(path.resolve() for path in options.files))
            extracting = self.run("extract", project)
        finally:
            stop_compiling_into(self.cache)
        seconds = (f"{one:.1f}" for one in (set_up, importing[0], extracting[0]))
        print(way, *seconds, importing[1] + extracting[1], sep="\t", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs=2)
    parser.add_argument("source")
    parser.add_argument("target")
    parser.add_argument("--frozen", type=Path, help="the program `bilex` of a frozen build")
    parser.add_argument("--pause", type=float, default=30, help="seconds spent choosing files")
    options = parser.parse_args()
    print("way\tset-up\timport\textraction\tkernels compiled meanwhile")
    with tempfile.TemporaryDirectory() as folder:
        Newcomer(options, folder, BILEX_PRECOMPILE="0").report("without precompiling")
        Newcomer(options, folder).report("pip, at once")
        Newcomer(options, folder).report(f"pip, after {options.pause:g} s", pause=options.pause)
        if options.frozen:
            Newcomer(options, folder, [options.frozen.resolve()]).report("frozen build")
        clone = Newcomer(options, folder)
        clone.report("start.py", set_up=clone.run("precompile", "--essentials")[0])
        clone.variables["BILEX_PRECOMPILE"] = "0"
        clone.report("a second time")


if __name__ == "__main__":
    main()
