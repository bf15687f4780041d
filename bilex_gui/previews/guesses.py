"""Guesses what the user's files hold, in which languages, and what to call their project."""

from collections.abc import Mapping
from itertools import islice, takewhile
from pathlib import Path

from bilex_gui.corpora.importing import file_groups
from bilex_gui.corpora.importing.document_files import first_sentences
from bilex_gui.corpora.importing.language_check import SEGMENTS_SAMPLED, likely_languages
from bilex_gui.dictionary.workbook.file import is_exported_workbook
from bilex_gui.formats.detection import bitext_reader, two_file_reader
from bilex_gui.formats.documents.conllu import CONLLU
from bilex_gui.formats.entries import dictionary_among, is_termbase_table, languages_in_file
from bilex_gui.formats.file_names import name_without_tag, tags_in_names
from bilex_gui.formats.format import Format
from bilex_gui.formats.io.archives import ending_of, is_folder, plain_name
from bilex_gui.formats.io.log import ImportLog, ReadMonitor
from bilex_gui.formats.lexicons.lift import LIFT
from bilex_gui.formats.registry import BILINGUAL, GLOSSARIES, LAID_OUT, LEXICONS
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.runtime.errors import BilexError, DamagedInputError
from bilex_gui.runtime.progress import Progress, no_progress

Contents = CorpusKind | DictionaryRole
"""What the files hold."""


def likely_contents(options: ImportOptions) -> Contents:
    if is_own_workbook(options):
        return DictionaryRole.ACCEPTED
    found = file_groups.formats_in(options, ImportLog())
    formats = set(found.values())
    if len(options.paths) == 1 and _is_dictionary(options, found):
        return DictionaryRole.SEED
    if len(found) == 1 or formats.intersection(BILINGUAL):
        return CorpusKind.PARALLEL
    if file_groups.are_paired_by_landmarks(formats):
        return CorpusKind.PARALLEL
    two = file_groups.as_two(options)
    sides = file_groups.sides_of(two, ImportLog())
    are_two_files = all(side.is_one_file for side in sides)
    if not (are_two_files or file_groups.are_matched(*sides)):
        return CorpusKind.COMPARABLE
    if formats & LAID_OUT:
        return CorpusKind.TRANSLATED
    if are_two_files and CONLLU in formats:
        return CorpusKind.PARALLEL if _have_same_sentences(two) else CorpusKind.COMPARABLE
    are_two_folders = len(two.paths) == 2 and all(map(is_folder, two.paths))
    is_opus = all(file.tag and ending_of(file.path) != ".txt" for file in sides[0].files)
    return (
        CorpusKind.DOCUMENTS
        if are_two_folders and not (is_opus or are_two_files)
        else CorpusKind.PARALLEL
    )


def _is_dictionary(options: ImportOptions, found: Mapping[file_groups.File, Format | None]) -> bool:
    """Tell whether the files are one dictionary, with nothing beside it that could be a corpus."""
    formats = list(found.values())
    if sum(one in LEXICONS for one in formats) == 1:
        is_lift = LIFT in formats  # its folder may have consent forms and notes
        return is_lift or sum(map(bool, formats)) == 1
    tables = [file.path for file, one in found.items() if one in GLOSSARIES]
    if len(tables) != 1 or any(one and one not in GLOSSARIES for one in formats):
        return False
    try:
        return is_termbase_table(options.for_files(*tables), ImportLog())
    except BilexError:
        return False


def is_own_workbook(options: ImportOptions) -> bool:
    """Tell whether Bilex exported this file. A damaged one is left for its preview to explain."""
    try:
        return is_exported_workbook(options, ImportLog())
    except BilexError:
        return False


def languages_of(
    options: ImportOptions, contents: Contents, progress: Progress = no_progress
) -> list[str | None]:
    """Return the files' language tags, the source's first. None stands for an unknown one."""
    log = cancellable_log(progress)
    if isinstance(contents, DictionaryRole):
        named = [tag or None for tag in languages_in_file(options, log)]
        return named or _languages_of_segments(dictionary_among(options, log), log)
    if contents is not CorpusKind.PARALLEL:
        return _languages_of_documents(options, log)
    first = options.for_files(*file_groups.corpora_in(options, log)[0])
    try:
        return _languages_of_segments(first, log)
    except BilexError:
        if len(first.paths) != 2:  # two files of unequal length may yet be unaligned texts
            raise
    return _languages_of_documents(first, log)


def project_name(paths: tuple[Path, ...]) -> str:
    """Return what the files' names have in common: europarl for europarl.de and europarl.en."""
    if not any(name_without_tag(path, UNKNOWN_LANGUAGES) for path in paths):  # bible/hi, bible/en
        return paths[0].resolve().parent.name or paths[0].name
    stems = [plain_name(path).stem for path in paths]
    shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*stems, strict=False))
    return "".join(letters[0] for letters in shared).rstrip("._- (") or stems[0]


def cancellable_log(progress: Progress) -> ImportLog:
    return ImportLog(ReadMonitor(lambda: progress("reading", 0)))


def _languages_of_segments(options: ImportOptions, log: ImportLog) -> list[str | None]:
    """Return the languages that the files declare or, failing that, that their words suggest."""
    reader = bitext_reader(options, log)
    try:
        declared = reader.languages(options, log)
    except DamagedInputError:
        declared = reader.languages(options.leniently(), log)
    if declared:
        return list(declared)
    return likely_languages(
        list(islice(reader.segments(options.leniently(), log), SEGMENTS_SAMPLED))
    )


def _languages_of_documents(options: ImportOptions, log: ImportLog) -> list[str | None]:
    options = file_groups.as_two(options)
    if len(options.paths) != 2:
        return list(file_groups.tags_of(file_groups.files_under(options.paths, options.languages)))
    if tags := tags_in_names(options):
        return list(tags)
    return likely_languages(first_sentences(options, log, SEGMENTS_SAMPLED))


def _have_same_sentences(options: ImportOptions) -> bool:
    try:
        return next(two_file_reader(CONLLU).segments(options, ImportLog()), None) is not None
    except BilexError:
        return False
