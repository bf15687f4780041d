"""Reads any number of files of aligned segments as one corpus, and counts none of them twice."""

import hashlib
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from bilex_gui.corpora.importing.bitext import fingerprinted, usable_pairs
from bilex_gui.formats.grouping import corpora_in
from bilex_gui.formats.naming import named
from bilex_gui.formats.reading import Reading
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted

_MOST_CORPORA_PREVIEWED = 25


def aligned_pairs(reading: Reading) -> Iterator[Segment]:
    corpora = corpora_in(reading)
    if len(corpora) == 1:
        reading.paths = corpora[0]
        return usable_pairs(reading)
    return _of_several(corpora, reading)


def first_pairs(reading: Reading, count: int) -> list[Segment]:
    """Of several files, a few from each."""
    corpora = corpora_in(reading)
    if len(corpora) == 1:
        reading.paths = corpora[0]
        return list(islice(usable_pairs(reading), count))
    shown = corpora[:_MOST_CORPORA_PREVIEWED]
    pairs: list[Segment] = []
    kept = list(corpora)
    for paths in shown:
        own = reading.afresh(*paths)
        try:
            pairs += islice(usable_pairs(own), count // len(shown))
        except BilexError as error:
            reading.leave_out(error)
            kept.remove(paths)
        else:
            _add_account(own, reading)
    if not kept:
        raise _nothing_in(reading)
    reading.labelled = True
    reading.notes.insert(0, f"{_files_in(kept)} will be read into one corpus.")
    return pairs


def _of_several(corpora: list[tuple[Path, ...]], reading: Reading) -> Iterator[Segment]:
    stored = []
    for number, paths in enumerate(corpora):
        if _is_fit_and_new(paths, reading):
            own = reading.afresh(*paths)
            for pair in usable_pairs(own):
                reading.share_read = (number + own.share_read) / len(corpora)
                yield pair
            _add_account(own, reading)
            stored.append(paths)
    if not stored:
        raise _nothing_in(reading)
    reading.notes.insert(0, f"They come from {_files_in(stored)}.")


def _is_fit_and_new(paths: tuple[Path, ...], reading: Reading) -> bool:
    """Reads it through first, so that nothing is stored of a file that is then left out."""
    try:
        return reading.admits(_digest(usable_pairs(reading.afresh(*paths))), named(paths))
    except BilexError as error:
        reading.leave_out(error)
        return False


def _digest(pairs: Iterable[Segment]) -> str:
    digest = hashlib.sha256()
    for pair in pairs:
        digest.update(fingerprinted(pair))
    return digest.hexdigest()


def _add_account(own: Reading, reading: Reading) -> None:
    reading.notes += own.notes
    reading.skipped += own.skipped
    reading.encodings += own.encodings


def _files_in(corpora: list[tuple[Path, ...]]) -> str:
    return counted(sum(map(len, corpora)), "file")


def _nothing_in(reading: Reading) -> BilexError:
    start = f"Nothing in {named(reading.paths)} can be added."
    return BilexError("\n".join([start, *reading.main_notes()]))
