"""A first look at files that the user has dropped: what they hold, and in which languages."""

from bilex_gui.corpora.importing.bitext import detect_languages
from bilex_gui.corpora.importing.unaligned_texts import detect_text_languages
from bilex_gui.dictionary.importing import languages_in
from bilex_gui.formats import conll, packing, sides
from bilex_gui.formats.detecting import BILINGUAL, DICTIONARIES, LAID_OUT, Format
from bilex_gui.formats.grouping import corpora_in, formats_in
from bilex_gui.formats.reading import Reading
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.entries import DictionaryRole
from bilex_gui.runtime.errors import BilexError

Contents = CorpusKind | DictionaryRole
"""What the files hold."""


def likely_contents(reading: Reading) -> Contents:
    found = formats_in(reading)
    formats = set(found.values())
    if len(found) == 1 and formats <= DICTIONARIES:
        return DictionaryRole.SEED
    if len(found) == 1 or formats & BILINGUAL:
        return CorpusKind.PARALLEL
    two = reading.afresh(*sides.as_two(reading))
    shelves = sides.shelves(two)
    are_two_files = all(shelf.is_one_file for shelf in shelves)
    if not (are_two_files or sides.are_matched(*shelves)):
        return CorpusKind.COMPARABLE
    if formats & LAID_OUT:
        return CorpusKind.TRANSLATED
    if are_two_files and Format.CONLLU in formats:
        return CorpusKind.PARALLEL if _have_same_sentences(two) else CorpusKind.COMPARABLE
    are_two_folders = len(two.paths) == 2 and all(map(packing.is_folder, two.paths))
    is_opus = all(file.tag and packing.ending_of(file.path) != ".txt" for file in shelves[0].files)
    return (
        CorpusKind.DOCUMENTS
        if are_two_folders and not (is_opus or are_two_files)
        else CorpusKind.PARALLEL
    )


def languages_of(reading: Reading, contents: Contents) -> list[str | None]:
    if isinstance(contents, DictionaryRole):
        declared: list[str | None] = list(languages_in(reading.leniently()))
        return declared or detect_languages(reading)
    if contents is not CorpusKind.PARALLEL:
        return detect_text_languages(reading.afresh())
    first = reading.afresh(*corpora_in(reading.afresh())[0])
    try:
        return detect_languages(first)
    except BilexError:
        if len(first.paths) != 2:  # two files of unequal length may yet be unaligned texts
            raise
    return detect_text_languages(first)


def _have_same_sentences(reading: Reading) -> bool:
    try:
        return next(conll.read(reading), None) is not None
    except BilexError:
        return False
