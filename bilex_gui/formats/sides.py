"""Sorts files that hold one language each into the two sides, and finds each file's partner."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from bilex_gui.formats import naming, packing
from bilex_gui.formats.detecting import BY_ENDING, DOCUMENTS, Format
from bilex_gui.formats.reading import UNKNOWN, Reading
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import bare, match_pair

_TWO_SIDES = (
    "Texts come as two files or two folders, one for each language, or with a language tag in "
    "each name, as in report_de.docx."
)


class File(NamedTuple):
    path: Path
    key: str
    """What it shares with its partner: its place and name, without language tag and ending."""
    tag: str | None


class Shelf(NamedTuple):
    """The files of one side."""

    name: str
    files: list[File]
    is_one_file: bool
    """Whether it was given as a file, whose partner may then have any name."""


def files_under(paths: Iterable[Path], wanted: Pair) -> Iterator[File]:
    for path in paths:
        if not packing.is_folder(path):
            is_in_language_folder = not naming.name_without_tag(path.parent, wanted)
            folder = path.parent.name if is_in_language_folder else ""
            yield _described(path, Path(folder, path.name), wanted)
        else:
            for file in packing.files_in(path):
                yield _described(file, file.relative_to(path), wanted)


def format_by_name(file: File) -> Format | None:
    """Within a folder, only a name tells what is worth opening."""
    ending = packing.ending_of(file.path)
    is_tag = file.tag is not None and naming.tag_in_name(Path(f"x{ending}"), Pair(file.tag, ""))
    return BY_ENDING.get(ending, Format.TEXT if is_tag or not ending else None)


def as_two(reading: Reading, formats: Collection[Format] = DOCUMENTS) -> tuple[Path, ...]:
    """A folder or an archive stands for the two files, or the two folders, that it holds."""
    if len(reading.paths) != 1 or not packing.is_folder(folder := reading.paths[0]):
        return reading.paths
    found = files_under([folder], reading.languages)
    files = [file.path for file in found if format_by_name(file) in formats]
    if len(files) == 2:
        return tuple(files)
    while len(inner := {folder / file.relative_to(folder).parts[0] for file in files}) == 1:
        if (folder := inner.pop()) in files:
            break
    is_two = len(inner) == 2 and inner.isdisjoint(files)
    return tuple(sorted(inner)) if is_two else reading.paths


def shelves(reading: Reading, formats: Collection[Format] = DOCUMENTS) -> tuple[Shelf, Shelf]:
    """Of two paths, one each and in their order. Of any other number, by the tags in the names."""
    paths = reading.paths
    if len(paths) == 2:
        if paths[0].resolve() == paths[1].resolve():
            raise BilexError(f"{paths[0].name} was given twice. Choose one for each language.")
        return _shelf_of(paths[0], reading, formats), _shelf_of(paths[1], reading, formats)
    files = _readable(files_under(paths, reading.languages), naming.named(paths), reading, formats)
    return by_tags(files, reading)


def tags_of(files: Iterable[File]) -> list[str]:
    """The commonest first."""
    return [tag for tag, _ in Counter(file.tag for file in files).most_common() if tag]


def by_tags(files: list[File], reading: Reading) -> tuple[Shelf, Shelf]:
    name, tags = naming.named(reading.paths), tags_of(files)
    if len(tags) < 2:
        raise BilexError(_TWO_SIDES)
    ours = tags[:2] if reading.languages == UNKNOWN else match_pair(reading.languages, tags)
    if None in ours:
        raise reading.wrong_languages(f"By their names, the files of {name} are in", tags)
    reading.labelled = True
    source, target = (_in_language(str(tag), files, str(ours[1 - n])) for n, tag in enumerate(ours))
    taken = {*source, *target}
    _note_left_out([file for file in files if file not in taken], "in neither language", reading)
    return Shelf(name, source, False), Shelf(name, target, False)


def partners(source: Shelf, target: Shelf, reading: Reading) -> list[tuple[Path, Path]]:
    if source.is_one_file and target.is_one_file:
        return [(source.files[0].path, target.files[0].path)]
    if source.is_one_file or target.is_one_file:
        raise BilexError("Documents come as two folders or as two files, not one of each.")
    ones, others = ({file.key: file.path for file in shelf.files} for shelf in (source, target))
    pairs = [(path, others[key]) for key, path in ones.items() if key in others]
    if not pairs:
        raise BilexError(
            f"No file in {source.name} has the name of one in {target.name}: they start with "
            f"{source.files[0].path.name} and {target.files[0].path.name}. Give each pair of "
            "documents one name, or import the folders as unrelated texts (--kind comparable)."
        )
    paired = {path for pair in pairs for path in pair}
    alone = [file for file in (*source.files, *target.files) if file.path not in paired]
    _note_left_out(alone, "with no partner of the same name", reading)
    return pairs


def are_matched(source: Shelf, target: Shelf) -> bool:
    """Whether two folders have mostly the same names."""
    ones, others = ({file.key for file in shelf.files} for shelf in (source, target))
    return 2 * len(ones & others) > min(len(ones), len(others))


def _in_language(tag: str, files: list[File], other: str) -> list[File]:
    """Another variety of the language will do for a document that is not there under this tag."""
    exact = {file.key for file in files if file.tag == tag}
    kin = bare(tag) if bare(tag) != bare(other) else None
    return [
        file
        for file in files
        if file.tag == tag or (file.tag and bare(file.tag) == kin and file.key not in exact)
    ]


def _shelf_of(path: Path, reading: Reading, formats: Collection[Format]) -> Shelf:
    files = list(files_under([path], reading.languages))
    if packing.is_folder(path):
        is_wrapping = path.is_file() and len(files) == 1
        return Shelf(path.name, _readable(files, path.name, reading, formats), is_wrapping)
    packing.require_present(path)
    if format_by_name(files[0]) not in (*DOCUMENTS, None) and not reading.format:
        raise BilexError(f"{path.name} holds both languages, so it is no document. {_TWO_SIDES}")
    return Shelf(path.name, files, True)


def _readable(
    found: Iterable[File], name: str, reading: Reading, formats: Collection[Format]
) -> list[File]:
    files: list[File] = []
    others: list[File] = []
    for file in found:
        (files if format_by_name(file) in formats else others).append(file)
    if not files:
        raise BilexError(f"{name} holds no document (TXT, DOCX, HTML, PDF or CoNLL-U).")
    _note_left_out(others, "of other kinds", reading)
    return files


def _note_left_out(files: list[File], why: str, reading: Reading) -> None:
    if files:
        reading.note(f"Left out {counted(len(files), 'file')} {why}, such as {files[0].path.name}.")


def _described(path: Path, place: Path, wanted: Pair) -> File:
    steps = [Path(part) for part in place.parts]
    tags = filter(None, (naming.tag_in_name(step, wanted) for step in reversed(steps)))
    key = "/".join(filter(None, (naming.name_without_tag(step, wanted) for step in steps)))
    return File(path, unicodedata.normalize("NFC", key).casefold(), next(tags, None))
