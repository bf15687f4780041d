"""Two text files in which each line translates the same line of the other."""

import math
from array import array
from collections.abc import Iterator
from itertools import zip_longest

import numpy as np

from bilex_gui.formats.bitext.lengths import stray_blank_lines
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted

_UNLIKE_LENGTHS = math.log(1.4)


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    """Read translations. Blank lines that put the files out of step for a while are passed over."""
    files = two_files(options, log)
    lengths = _checked_lengths(files, log)
    strays = stray_blank_lines(*lengths)
    if strays:
        more = f", and in {counted(len(strays) - 1, 'other place')}" if strays[1:] else ""
        log.note(
            f"From line {strays[0].start + 1:,} to {strays[0].stop:,}{more}, the blank lines of "
            f"{options.name} do not face each other. They were passed over, as the rest then fits."
        )
    passed_over = [{n + 1 for stray in strays for n in stray if not side[n]} for side in lengths]
    yield from _paired(files, passed_over)


def read_as_they_stand(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    """Read lines that belong together, but whose lengths need not agree."""
    files = two_files(options, log)
    _checked_lengths(files, log)
    yield from _paired(files, [set(), set()])


def two_files(options: ImportOptions, log: ImportLog) -> tuple[TextFile, TextFile]:
    """Open the source's file and the target's."""
    source, target = options.paths
    if source.resolve() == target.resolve():
        raise BilexError(f"{source.name} was given twice. Choose one file for each language.")
    return (
        TextFile(options.for_files(source), log, Side.SOURCE),
        TextFile(options.for_files(target), log, Side.TARGET),
    )


def _paired(files: tuple[TextFile, TextFile], passed_over: list[set[int]]) -> Iterator[Segment]:
    def numbered(side: Side) -> Iterator[tuple[int, str]]:
        lines = enumerate(files[side].lines(), 1)
        return (
            (one for one in lines if one[0] not in left) if (left := passed_over[side]) else lines
        )

    for source, target in zip_longest(*map(numbered, Side), fillvalue=(0, "")):
        if UNREADABLE in source[1]:
            files[0].damaged(source[0], UNREADABLE_CAUSE)
        elif UNREADABLE in target[1]:
            files[1].damaged(target[0], UNREADABLE_CAUSE)
        else:
            yield Segment(source[1], target[1])


def _checked_lengths(files: tuple[TextFile, TextFile], log: ImportLog) -> list[Ints]:
    """Return the lengths of each file's lines, if they have equally many."""
    (source, source_words), (target, target_words) = map(_measured, files)
    _require_equal_length(*files, [source, target])
    log.monitor.expect_words(source_words + target_words)
    return [source[: len(target)], target[: len(source)]]


def _measured(file: TextFile) -> tuple[Ints, int]:
    """Return the length of each line, and about the number of all words."""
    lengths, words = array("i"), 0
    for line in file.lines():
        lengths.append(len(text := line.strip()))
        words += len(text.split()) if "  " in text or not text else text.count(" ") + 1
    return np.asarray(lengths), words


def _require_equal_length(source: TextFile, target: TextFile, lengths: list[Ints]) -> None:
    shorter, longer = sorted(lengths, key=len)
    # Blank lines at the end of a file shift nothing.
    if longer[len(shorter) :].any():
        raise BilexError(
            f"{source.path.name} has {counted(len(lengths[0]), 'line')}, but {target.path.name} "
            f"has {len(lengths[1]):,}. Each line must translate the same line of the other file; "
            f"they seem to drift apart at line {_first_drift(shorter, longer):,}. "
            "If they are running text, import them as documents and their translations (--kind "
            "translated); if they are no translations, import them as unrelated texts (--kind "
            "comparable)."
        )


def _first_drift(shorter: Ints, longer: Ints) -> int:
    """Find the line up to which the lengths of the two files agree, and after which they do not."""
    if not len(shorter):
        return 1
    few, many = np.log1p(shorter), np.log1p(longer)
    many -= many.mean() - few.mean()
    as_they_stand = np.abs(few - many[: len(few)])
    # Counting from the end pairs the lines rightly after a single slip. After several it does
    # not, but then the slip still shows as lengths that differ by more than translations do.
    from_the_end = np.abs(few - many[-len(few) :])
    if_slipped = from_the_end if len(many) - len(few) == 1 else _UNLIKE_LENGTHS
    return int(np.argmin(np.append(0, np.cumsum(as_they_stand - if_slipped)))) + 1
