"""What the benchmarks share: a corpus from the command line, and an answer key to score by."""

import argparse
import lzma
import tempfile
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from bilex_gui import Project
from bilex_gui.text.folding import key_of

RARE = 5


def arguments(description, *, key=True):
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("source", type=Path, help="a segment a line; may be compressed as .xz")
    parser.add_argument("target", type=Path)
    parser.add_argument("--languages", nargs=2, required=True, metavar="TAG")
    parser.add_argument("--units", default="forms")
    parser.add_argument("--segments", type=int, help="use only the first so many")
    parser.add_argument(
        "--key",
        type=Path,
        required=key,
        help="a TSV with the columns source, translations (a|b), class and frequency",
    )
    return parser


def lines_of(path):
    with (lzma.open if path.suffix == ".xz" else open)(
        path, "rt", encoding="utf-8", newline="\n"
    ) as file:
        return [line.rstrip("\n") for line in file]


def segments_of(options):
    return list(zip(lines_of(options.source), lines_of(options.target), strict=True))[
        : options.segments
    ]


@contextmanager
def project_of(options, segments):
    source, target = options.languages
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "benchmark.bilex")
        with Project.create(path, source=source, target=target, units=options.units) as project:
            project.import_segments("corpus", segments)
            yield project


class Entry(NamedTuple):
    source: str
    translations: set[str]
    is_phrase: bool
    frequency: int


class Answer(NamedTuple):
    entry: Entry
    score: float | None
    """Of the first candidate; None without one."""
    rank: int | None
    """Of the first right candidate among the first ten."""


def folded(text):
    return key_of(text, "und")


def read_key(path):
    header, *rows = (line.split("\t") for line in lines_of(path))
    return [
        Entry(
            folded(row["source"]),
            set(map(folded, row["translations"].split("|"))),
            row["class"] == "multiword",
            int(row["frequency"]),
        )
        for row in (dict(zip(header, cells, strict=True)) for cells in rows)
    ]


def ranked_in(project, method=None):
    """Each headword's translations with their scores, best first."""
    ranked = defaultdict(list)
    for one in project.candidates(method, top=10):
        ranked[folded(one.source)].append((folded(one.target), one.score))
    return ranked


def answers(key, ranked):
    found = []
    for entry in key:
        offered = ranked.get(entry.source, [])
        right = (n for n, (text, _) in enumerate(offered, 1) if text in entry.translations)
        found.append(Answer(entry, offered[0][1] if offered else None, next(right, None)))
    return found


def accuracy(some):
    return mean(one.rank == 1 for one in some) if some else float("nan")


def summary(found):
    words = [one for one in found if not one.entry.is_phrase]
    rare = [one for one in words if one.entry.frequency <= RARE]
    phrases = [one for one in found if one.entry.is_phrase]
    groups = {"words": words, "rare words": rare, "phrases": phrases}
    return ", ".join(f"{name} {accuracy(some):.3f}" for name, some in groups.items())
