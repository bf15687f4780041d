"""Keeps an import of several files to one variety of each language."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from pathlib import Path

from bilex_gui.formats.detection import bitext_reader
from bilex_gui.formats.file_names import place_without_tags
from bilex_gui.formats.io.archives import plain_name
from bilex_gui.formats.io.languages import note_varieties
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import are_one_variety, match_pair, may_be_one_variety

Corpora = list[tuple[Path, ...]]


def tags_read_with(chosen: str, files: Iterable[tuple[str, str]]) -> set[str]:
    """Return the tags that count as the chosen variety, given each file's name and tag.

    A bare tag goes with one regional tag, unless a file has both versions: de.po and de_CH.po.
    """
    files = list(files)
    tags = {chosen} | {tag for _, tag in files if are_one_variety(tag, chosen)}
    names = {name for name, tag in files if tag in tags}
    rivals = {tag for name, tag in files if name in names}
    for tag, _ in Counter(tag for _, tag in files if tag not in rivals).most_common():
        if all(may_be_one_variety(tag, other) for other in tags):
            tags.add(tag)
    return tags


def in_one_variety(
    corpora: Corpora, options: ImportOptions, log: ImportLog
) -> tuple[Corpora, ImportOptions]:
    """Leave out the bilingual files in other varieties than those that suit the project best.

    If any are, the options that are returned name the varieties to read.
    """
    wanted = options.languages
    declared = {paths: _tags_in(options.for_files(*paths), log) for paths in corpora}
    usable = {
        paths: Languages(source, target)
        for paths, tags in declared.items()
        for source, target in [match_pair(wanted, tags)]
        if source and target
    }
    kept, chosen, unread = usable, list(wanted), set[str]()
    # The source is chosen among the files that are left, so some file has both varieties.
    for side in (Side.TARGET, Side.SOURCE) if usable else ():
        found = {paths: tags[side] for paths, tags in kept.items()}
        chosen[side] = str(match_pair(wanted, found.values())[side])
        named = ((_name(paths[0], wanted), tag) for paths, tag in found.items())
        read = tags_read_with(chosen[side], named)
        unread |= set(found.values()) - read
        kept = {paths: kept[paths] for paths in kept if not read.isdisjoint(declared[paths])}
    if not unread:
        return corpora, options
    note_varieties(Languages(*chosen), sorted(unread), options, log)
    if others := [paths for paths in usable if paths not in kept]:
        files = counted(len([*chain(*others)]), "file")
        log.note(f"Left out {files} in another variety, such as {others[0][0].name}.")
    corpora = [paths for paths in corpora if paths in kept or paths not in usable]
    return corpora, replace(options, languages=Languages(*chosen))


def _name(path: Path, wanted: Languages) -> str:
    return place_without_tags(plain_name(path).with_suffix(""), wanted)


def _tags_in(options: ImportOptions, log: ImportLog) -> list[str]:
    try:
        return bitext_reader(options, log.scratch()).languages(options, log.scratch())
    except BilexError:  # reading the file will meet the error again, and report it
        return []
