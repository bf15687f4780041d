"""Finds the corpora of aligned segments among many files: each is one file, or a pair."""

from pathlib import Path

from bilex_gui.formats import naming, packing, sides
from bilex_gui.formats.detecting import (
    BILINGUAL,
    DOCUMENTS,
    Format,
    format_of,
    table_format,
)
from bilex_gui.formats.reading import Reading
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted


def formats_in(reading: Reading) -> dict[sides.File, Format | None]:
    """Every file that was given, or that lies in a folder or an archive that was."""
    files = sides.files_under(reading.paths, reading.languages)
    return {file: _format(file, reading) for file in files if not _is_opus(file.path)}


def corpora_in(reading: Reading) -> list[tuple[Path, ...]]:
    formats = formats_in(reading)
    files = list(formats)
    if len(files) == 1:
        if len(reading.paths) == 2 and reading.paths[0] == reading.paths[1]:
            raise BilexError(f"{files[0].path.name} was given twice.")
        return [(files[0].path,)]
    alone = [file.path for file in files if formats[file] in BILINGUAL]
    halves = [file for file in files if formats[file] in DOCUMENTS]
    if len(files) == 2 == len(halves):
        return [(halves[0].path, halves[1].path)]
    if alone and len(sides.tags_of(halves)) < 2:
        halves = []  # the originals that lie beside bilingual files
    elif not alone and len(halves) < 2:
        raise BilexError(f"There is no corpus that Bilex reads in {naming.named(reading.paths)}.")
    read = {*alone, *(file.path for file in halves)}
    if others := [file.path for file in files if file.path not in read]:
        reading.note(
            f"Left out {counted(len(others), 'file')} with no aligned segments, such as "
            f"{others[0].name}."
        )
    return [*((path,) for path in alone), *(_pairs(halves, reading) if halves else ())]


def _pairs(halves: list[sides.File], reading: Reading) -> list[tuple[Path, Path]]:
    if len(halves) == 2:
        return [(halves[0].path, halves[1].path)]
    own = reading.afresh()
    if len(sides.tags_of(halves)) >= 2:
        shelves = sides.by_tags(halves, own)
    else:
        own.paths = sides.as_two(own)
        if len(own.paths) == 2:
            own.paths = naming.in_project_order(own)
        shelves = sides.shelves(own)
    pairs = sides.partners(*shelves, own)
    reading.notes += own.notes
    return pairs


def _format(file: sides.File, reading: Reading) -> Format | None:
    """Of what lies in a folder, only files whose names are promising are opened."""
    by_name = sides.format_by_name(file)
    is_given = file.path in reading.paths
    if is_given:
        packing.require_present(file.path)
    elif by_name is None and packing.ending_of(file.path) != ".xml":
        return None
    try:
        found = format_of(file.path, reading)
        if found is Format.TEXT and not reading.format:
            return table_format(file.path, reading, "\t") or found
    except BilexError:  # if its name promises a corpus, reading it will tell what is wrong
        return Format.TEXT if is_given and by_name is None else by_name
    return found


def _is_opus(path: Path) -> bool:
    """OPUS puts the alignment that it started from beside the two texts."""
    return path.suffix == ".xml" and b"<cesAlign" in packing.head_of(path)
