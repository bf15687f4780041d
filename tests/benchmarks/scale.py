"""Measures the import and the default method at several sizes, through the real commands.

    python -m tests.benchmarks.scale corpus.fr corpus.en --languages fr en --folder FOLDER

A size beyond the corpus is made by varying it (see growing.py). FOLDER keeps the texts, which a
later run uses again, and the projects, such as 300k.bilex, which it makes anew. Unix only.
"""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import psutil

from bilex_gui import Project
from bilex_gui.extract.methods import best
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.runtime.progress import no_progress
from tests.benchmarks import corpus, growing
from tests.benchmarks.peers import timed
from tests.unaligned import write_lines

SIZES = [30_000, 300_000, 2_000_000]


def name_of(size):
    return f"{size // 10**6}m" if size % 10**6 == 0 else f"{size / 1000:g}k"


def write_texts(options, size, paths):
    texts = list(zip(*corpus.segments_of(options), strict=True))
    drafts = [path.with_name(f"{path.name}.part") for path in paths]
    if size > len(texts[0]):
        growing.grow(texts, size, drafts)
    else:
        for draft, lines in zip(drafts, texts, strict=True):
            write_lines(draft, lines[:size])
    for draft, path in zip(drafts, paths, strict=True):
        draft.replace(path)


def describe_run(options, path):
    with Project.open(path) as project:
        run = project.runs.latest()
        print(f"    the run has {run.headwords:,} headwords and {run.candidates:,} candidates")
        sides = project.corpora.index().sides(aligned=True, progress=no_progress)
        held = psutil.Process().memory_info().rss
        needed = best.METHOD.needs[CorpusKind.PARALLEL].bytes_for(sides)
        print(
            f"    for {sum(len(text.spellings) for text in sides):,} words and marks, the estimate "
            f"was {held / 2**30:.2f} GB in use and {needed / 2**30:.2f} GB more"
        )
        if options.key:
            found = corpus.answers(corpus.read_key(options.key), corpus.ranked_in(project))
            print("   ", corpus.summary(found))


def apart(work, *arguments):
    """In a process of its own, as a command's peak memory is never below its parent's."""
    with ProcessPoolExecutor(1) as pool:
        pool.submit(work, *arguments).result()


def measure(options, size):
    folder, name, (source, target) = options.folder.resolve(), name_of(size), options.languages
    texts = [folder / f"{name}.{language}" for language in options.languages]
    if not all(path.exists() for path in texts):
        apart(write_texts, options, size, texts)
    path = folder / f"{name}.bilex"
    for old in folder.glob(f"{path.name}*"):
        if old.is_file():
            old.unlink()
    Project.create(path, source=source, target=target, units=options.units).close()
    print(f"{size:,} pairs", flush=True)
    for command, *arguments in (["import", *texts], ["extract"]):
        timed(f"  {command}", folder, "-m", "bilex_gui", command, path, *arguments)
        print(f"    the file has {path.stat().st_size / 2**20:,.0f} MB", flush=True)
    apart(describe_run, options, path)


def main():
    parser = corpus.arguments(__doc__, key=False)
    parser.add_argument("--folder", type=Path, required=True)
    parser.add_argument("--sizes", type=int, nargs="+", default=SIZES, metavar="PAIRS")
    parser.set_defaults(units="lemmas")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for size in options.sizes:
        measure(options, size)


if __name__ == "__main__":
    main()
