"""The peak memory of reading, and of importing, a large TMX file made of real sentences.

Run as `python -m tests.benchmarks.large_files FOLDER [MEGABYTES]...`. It needs ../shared, and room
in FOLDER for the file and a project, which it removes again.
"""

import lzma
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from bilex_gui import Project
from bilex_gui.formats.bitext import tmx
from bilex_gui.model.pairs import Languages, Segment
from tests.support import ROOT, SHARED

MARKUP_PER_UNIT = 90
WORK = {
    "reading": """
from pathlib import Path
from bilex_gui.corpora.importing.aligned_files import aligned_segments
from bilex_gui.corpora.importing.duplicates import Duplicates
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages
options = ImportOptions((Path(memory),), Languages("de", "en"))
print(sum(1 for _ in aligned_segments(options, ImportLog(), Duplicates())))
""",
    "importing": """
from bilex_gui import Project
with Project.open(project) as opened:
    print(opened.import_corpus(memory).segments)
""",
}


def sentences(tag):
    path = SHARED / "data" / "corpora" / f"europarl.de-en.{tag}.xz"
    with lzma.open(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from map(str.strip, file)


def pairs(size):
    """The corpus over and over, so its vocabulary does not grow as a real one's would."""
    while True:
        for pair in map(Segment, sentences("de"), sentences("en")):
            size -= len("".join(pair).encode()) + MARKUP_PER_UNIT
            yield pair
            if size < 0:
                return


def peak_of(code, *paths):
    """In a process of its own: what it prints, and its peak resident memory in MB."""
    command = [sys.executable, "-c", f"import sys\nmemory, project = sys.argv[1:]{code}", *paths]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        printed = process.stdout.read().strip()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return printed, usage.ru_maxrss // 1024


def main(folder, *sizes):
    for megabytes in map(int, sizes or (100, 1000)):
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            memory, project = Path(scratch, "large.tmx"), Path(scratch, "large.bilex")
            tmx.write(Languages("de", "en"), pairs(megabytes * 10**6), memory)
            Project.create(project, source="de", target="en").close()
            for name, code in WORK.items():
                segments, peak = peak_of(code, memory, project)
                size = memory.stat().st_size // 10**6
                print(f"{name} {size:,} MB, {int(segments):,} segments: {peak} MB", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
