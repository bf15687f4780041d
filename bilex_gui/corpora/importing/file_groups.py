"""Finds the files in folders and archives, sorts them by language, and pairs them by name."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from bilex_gui.corpora.importing.varieties import tags_read_with
from bilex_gui.formats.detection import format_of, table_in_text
from bilex_gui.formats.documents.text import TEXT
from bilex_gui.formats.documents.usfm import USFM, book_of
from bilex_gui.formats.file_names import (
    in_order_of_names,
    match_names,
    place_without_tags,
    tag_in_name,
    tag_of_folder,
)
from bilex_gui.formats.format import Format
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.languages import note_varieties, wrong_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.registry import BILINGUAL, BY_ENDING, DOCUMENTS, LAID_OUT, WITH_LANDMARKS
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted, listed

_TWO_SIDES = (
    "Texts come as two files or two folders, one for each language, or with a language tag in "
    "each name, as in report_de.docx."
)


class File(NamedTuple):
    path: Path
    key: str
    """What it shares with its partner: its place and name, without language tag and ending."""
    tag: str | None


class SideFiles(NamedTuple):
    """The files of one language."""

    name: str
    files: list[File]
    is_one_file: bool
    """Whether it was given as a file, whose partner may then have any name."""


def files_under(paths: Iterable[Path], wanted: Languages) -> Iterator[File]:
    for path in paths:
        if not archives.is_folder(path):
            folder = path.parent.name if tag_of_folder(path, wanted) else ""
            yield _described(path, Path(folder, path.name), wanted)
        else:
            for file in archives.files_in(path):
                yield _described(file, file.relative_to(path), wanted)


def as_two(options: ImportOptions) -> ImportOptions:
    """Replace a lone folder or archive by the two files, or two folders, that it holds."""
    if len(options.paths) != 1 or not archives.is_folder(folder := options.path):
        return options
    found = files_under([folder], options.languages)
    files = [file.path for file in found if _format_by_name(file) in DOCUMENTS]
    if len(files) == 2:
        return options.for_files(*files)
    while len(inner := {folder / file.relative_to(folder).parts[0] for file in files}) == 1:
        if (folder := inner.pop()) in files:
            break
    is_two = len(inner) == 2 and inner.isdisjoint(files)
    return options.for_files(*sorted(inner)) if is_two else options


def sides_of(options: ImportOptions, log: ImportLog) -> tuple[SideFiles, SideFiles]:
    """Return the two sides: two paths in their order, or any other number sorted by their tags."""
    paths = options.paths
    if len(paths) == 2:
        if paths[0].resolve() == paths[1].resolve():
            raise BilexError(f"{paths[0].name} was given twice. Choose one for each language.")
        return _side_at(paths[0], options, log), _side_at(paths[1], options, log)
    files = _readable(files_under(paths, options.languages), options.name, log)
    return _by_tags(files, options, log)


def tags_of(files: Iterable[File]) -> list[str]:
    """Return the languages in the files' names, the commonest first."""
    return [tag for tag, _ in Counter(file.tag for file in files).most_common() if tag]


def partners(source: SideFiles, target: SideFiles, log: ImportLog) -> list[tuple[Path, Path]]:
    if source.is_one_file and target.is_one_file:
        return [(source.files[0].path, target.files[0].path)]
    if source.is_one_file or target.is_one_file:
        raise BilexError("Documents come as two folders or as two files, not one of each.")
    ones, others = ({file.key: file.path for file in side.files} for side in (source, target))
    pairs = [(path, others[key]) for key, path in ones.items() if key in others]
    if not pairs:
        raise BilexError(
            f"No file in {source.name} has the name of one in {target.name}: they start with "
            f"{source.files[0].path.name} and {target.files[0].path.name}. Give each pair of "
            "documents one name, or import the folders as unrelated texts (--kind comparable)."
        )
    paired = {path for pair in pairs for path in pair}
    alone = [file for file in (*source.files, *target.files) if file.path not in paired]
    _note_left_out(alone, "with no partner of the same name", log)
    return pairs


def are_matched(source: SideFiles, target: SideFiles) -> bool:
    """Whether two folders have mostly the same names."""
    ones, others = ({file.key for file in side.files} for side in (source, target))
    return 2 * len(ones & others) > min(len(ones), len(others))


def are_paired_by_landmarks(formats: set[Format | None]) -> bool:
    """Whether the files are subtitles or books of the Bible, which need no aligning."""
    return bool(formats & WITH_LANDMARKS) and not formats & LAID_OUT


def formats_in(options: ImportOptions, log: ImportLog) -> dict[File, Format | None]:
    """Return the format of each file that was given, or lies in a given folder or archive."""
    files = files_under(options.paths, options.languages)
    return {file: _format(file, options, log) for file in files if not _is_opus(file.path)}


def corpora_in(options: ImportOptions, log: ImportLog) -> list[tuple[Path, ...]]:
    """Return the corpora of aligned segments among the files: each is one file, or a pair."""
    formats = formats_in(options, log)
    files = list(formats)
    if len(books := [file for file in files if formats[file] is USFM]) > 1:
        files = books  # the rest of a Paratext project is its settings and word lists
    if len(files) == 1:
        if len(options.paths) == 2 and options.path == options.paths[1]:
            raise BilexError(f"{files[0].path.name} was given twice.")
        return [(files[0].path,)]
    alone = [file.path for file in files if formats[file] in BILINGUAL]
    halves = [file for file in files if formats[file] in DOCUMENTS]
    if len(files) == 2 == len(halves):
        return [(halves[0].path, halves[1].path)]
    if alone and len(tags_of(halves)) < 2:
        halves = []  # the originals that lie beside bilingual files
    elif not alone and len(halves) < 2:
        raise BilexError(f"There is no corpus that Bilex reads in {options.name}.")
    read = {*alone, *(file.path for file in halves)}
    if others := [file.path for file in files if file.path not in read]:
        log.note(
            f"Left out {counted(len(others), 'file')} with no aligned segments, such as "
            f"{others[0].name}."
        )
    return [*((path,) for path in alone), *(_pairs(halves, options, log) if halves else ())]


def _pairs(halves: list[File], options: ImportOptions, log: ImportLog) -> list[tuple[Path, Path]]:
    if len(halves) == 2:
        return [(halves[0].path, halves[1].path)]
    pairing_log = log.scratch()
    if len(tags_of(halves)) >= 2:
        sides = _by_tags(halves, options, pairing_log)
    else:
        sides = sides_of(in_order_of_names(as_two(options), pairing_log), pairing_log)
    books = [[file for file in side.files if book_of(file.path)] for side in sides]
    if all(books):
        sides = sides[0]._replace(files=books[0]), sides[1]._replace(files=books[1])
    pairs = partners(*sides, pairing_log)
    log.add(pairing_log)
    return pairs


def _format(file: File, options: ImportOptions, log: ImportLog) -> Format | None:
    """Return a file's format. In a folder, only a file whose name is promising is opened."""
    by_name = _format_by_name(file)
    is_given = file.path in options.paths
    if is_given:
        archives.require_present(file.path)
    elif by_name is None and archives.ending_of(file.path) != ".xml":
        return None
    try:
        found = format_of(file.path, options, log)
        if found is TEXT and not options.format:
            return table_in_text(options.for_files(file.path), log, "\t") or found
    except BilexError:  # if its name promises a corpus, reading it will tell what is wrong
        return TEXT if is_given and by_name is None else by_name
    return found


def _is_opus(path: Path) -> bool:
    """Whether this is the alignment file that OPUS puts beside its two texts."""
    return path.suffix == ".xml" and b"<cesAlign" in archives.head_of(path)


def _in_variety(tag: str, files: list[File], other: str) -> list[File]:
    """Return the files with this tag or, where a document lacks it, with one that goes with it."""
    exact = {file.key for file in files if file.tag == tag}
    tags = tags_read_with(tag, ((file.key, file.tag) for file in files if file.tag)) - {other}
    return [
        file for file in files if file.tag == tag or (file.tag in tags and file.key not in exact)
    ]


def _side_at(path: Path, options: ImportOptions, log: ImportLog) -> SideFiles:
    files = list(files_under([path], options.languages))
    if archives.is_folder(path):
        is_wrapping = path.is_file() and len(files) == 1
        return SideFiles(path.name, _readable(files, path.name, log), is_wrapping)
    archives.require_present(path)
    if _format_by_name(files[0]) not in (*DOCUMENTS, None) and not options.format:
        raise BilexError(f"{path.name} holds both languages, so it is no document. {_TWO_SIDES}")
    return SideFiles(path.name, files, True)


def _readable(found: Iterable[File], name: str, log: ImportLog) -> list[File]:
    files: list[File] = []
    others: list[File] = []
    for file in found:
        (files if _format_by_name(file) in DOCUMENTS else others).append(file)
    if not files:
        raise BilexError(f"{name} holds no document ({listed(map(str, DOCUMENTS), 'or')}).")
    _note_left_out(others, "of other kinds", log)
    return files


def _note_left_out(files: list[File], why: str, log: ImportLog) -> None:
    if files:
        log.note(f"Left out {counted(len(files), 'file')} {why}, such as {files[0].path.name}.")


def _described(path: Path, place: Path, wanted: Languages) -> File:
    steps = [Path(part) for part in place.parts]
    tags = filter(None, (tag_in_name(step, wanted) for step in reversed(steps)))
    # Each Paratext project has its own way of naming the books.
    key = book_of(path) or place_without_tags(place, wanted)
    return File(path, unicodedata.normalize("NFC", key).casefold(), next(tags, None))


def _by_tags(
    files: list[File], options: ImportOptions, log: ImportLog
) -> tuple[SideFiles, SideFiles]:
    name, tags = options.name, tags_of(files)
    if len(tags) < 2:
        raise BilexError(_TWO_SIDES)
    found = [file.tag for file in files if file.tag]
    is_known = options.languages != UNKNOWN_LANGUAGES
    ours = match_names(options.languages, found) if is_known else tags[:2]
    if None in ours:
        raise wrong_languages(
            f"By their names, the files of {name} are in", tags, options.languages
        )
    log.is_labelled = True
    source, target = (_in_variety(str(tag), files, str(ours[1 - n])) for n, tag in enumerate(ours))
    taken = {*source, *target}
    others = [file for file in files if file not in taken]
    note_varieties((ours[0], ours[1]), tags_of(others), options, log)
    _note_left_out(others, "in neither language", log)
    return SideFiles(name, source, False), SideFiles(name, target, False)


def _format_by_name(file: File) -> Format | None:
    """Return the format that a file's name promises. A tag for an ending, or none, means text."""
    if book_of(file.path):
        return USFM
    ending = archives.ending_of(file.path)
    is_tag = file.tag is not None and tag_in_name(Path(f"x{ending}"), Languages(file.tag, ""))
    return BY_ENDING.get(ending, TEXT if is_tag or not ending else None)
