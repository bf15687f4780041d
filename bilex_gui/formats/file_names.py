"""What the names of documents and their folders say of their languages."""

import re
from collections.abc import Sequence
from pathlib import Path

from bilex_gui.formats.documents.usfm import SHARED_ENDING
from bilex_gui.formats.io.archives import plain_name
from bilex_gui.formats.io.languages import note_varieties, split_tag, wrong_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.registry import DOCUMENTS
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import Match, base_language, match_pair

_ENDINGS = (".zip", SHARED_ENDING, *(ending for one in DOCUMENTS for ending in one.endings))
_PRIVATE_LANGUAGE = re.compile("q[a-t][a-z]")


def tag_in_name(path: Path, wanted: Languages) -> str | None:
    """Return the tag in a name such as corpus.de, corpus_en-GB.txt.gz or Report (DE).docx."""
    return split_tag(_without_ending(path), wanted)[1]


def name_without_tag(path: Path, wanted: Languages) -> str:
    return split_tag(_without_ending(path), wanted)[0]


def place_without_tags(place: Path, wanted: Languages) -> str:
    """Return what a file shares with its versions in other languages: a/b for de/a/b_de.txt."""
    return "/".join(filter(None, (name_without_tag(Path(part), wanted) for part in place.parts)))


def tags_in_names(options: ImportOptions) -> list[str]:
    """Return the languages of two files or folders, or nothing unless names or places tell."""
    wanted = options.languages
    for tags in (
        [tag_in_name(path, wanted) for path in options.paths],
        [tag_of_folder(path, wanted) for path in options.paths],
    ):
        if all(tags) and len(set(tags)) == 2:
            return [tag for tag in tags if tag]
    return []


def tag_of_folder(path: Path, wanted: Languages) -> str | None:
    """Return the tag that a file's folder is named after, as in de/report.docx."""
    return None if name_without_tag(path.parent, wanted) else tag_in_name(path.parent, wanted)


def match_names(wanted: Languages, tags: Sequence[str]) -> Match:
    """Return which of the tags in files' names stand for the source and the target.

    A language with no code of its own is filed under a neighbour's. So where the names have two
    languages, and one is the project's, a private tag such as qaa stands for the other.
    """
    source, target = match_pair(wanted, tags)
    others = set(tags) - {source, target}
    if len(others) == 1 and bool(source) != bool(target):
        lacking = wanted.target if source else wanted.source
        if _is_private(lacking) and not _is_private(other := others.pop()):
            return source or other, target or other
    return source, target


def in_order_of_names(options: ImportOptions, log: ImportLog) -> ImportOptions:
    """Put the source language's file or folder first, if there are two and their names tell."""
    tags = tags_in_names(options) if len(options.paths) == 2 else []
    if not tags or options.languages == UNKNOWN_LANGUAGES:
        return options
    source, target = match_names(options.languages, tags)
    if source is None or target is None:
        raise wrong_languages(f"By their names, {options.name} are in", tags, options.languages)
    note_varieties((source, target), tags, options, log)
    log.is_labelled = True
    return options if source == tags[0] else options.for_files(*options.paths[::-1])


def _is_private(tag: str) -> bool:
    return _PRIVATE_LANGUAGE.fullmatch(base_language(tag)) is not None


def _without_ending(path: Path) -> str:
    name = plain_name(path).name
    return name.rpartition(".")[0] if name.lower().endswith(_ENDINGS) else name
