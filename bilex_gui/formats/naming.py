"""What the names of files and folders say of their languages."""

import re
from collections.abc import Sequence
from pathlib import Path

from bilex_gui.formats.packing import plain_name
from bilex_gui.formats.reading import UNKNOWN, Reading
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.wording import listed
from bilex_gui.text.languages.tags import bare, is_common_tag, match_pair, standard

_TAG_AT_END = re.compile(
    r"(?:^|[._ (-]+)([a-z]{2,3}(?:[_-](?:[A-Z]{2}|Han[st]))?|[A-Z]{2}(?:-[A-Z]{2})?)\)?$"
)
# As OPUS writes a variety: corpus.en-pt_br.pt_br.
_TAG_AS_ENDING = re.compile(r"\.([a-z]{2,3}_[a-z]{2})$")
_ENDING = re.compile(r"\.(txt|text|tok|md|conllu?|docx|x?html?|pdf|zip)$", re.IGNORECASE)
_MOST_NAMES_LISTED = 3


def tag_in_name(path: Path, wanted: Pair) -> str | None:
    """As in corpus.de, corpus_en-GB.txt.gz and Report (DE).docx."""
    return _parted(path, wanted)[1]


def name_without_tag(path: Path, wanted: Pair) -> str:
    return _parted(path, wanted)[0]


def tags_in_names(reading: Reading) -> list[str]:
    """The languages of two files or folders, if both names tell."""
    tags = [tag_in_name(path, reading.languages) for path in reading.paths]
    return [tag for tag in tags if tag] if all(tags) and len(set(tags)) == 2 else []


def in_project_order(reading: Reading) -> tuple[Path, ...]:
    tags = tags_in_names(reading)
    if not tags or reading.languages == UNKNOWN:
        return reading.paths
    source, target = match_pair(reading.languages, tags)
    if source is None or target is None:
        raise reading.wrong_languages(f"By their names, {named(reading.paths)} are in", tags)
    reading.labelled = True
    return reading.paths if source == tags[0] else reading.paths[::-1]


def named(paths: Sequence[Path]) -> str:
    """a.de and a.en, or a.tmx and 9 other files."""
    if len(paths) > _MOST_NAMES_LISTED:
        return f"{paths[0].name} and {len(paths) - 1:,} other files"
    return listed(path.name or str(path) for path in paths)


def _parted(path: Path, wanted: Pair) -> tuple[str, str | None]:
    name = _ENDING.sub("", plain_name(path).name)
    match = _TAG_AS_ENDING.search(name) or _TAG_AT_END.search(name)
    if match is None:
        return name, None
    is_wanted = wanted != UNKNOWN and bare(match[1]) in map(bare, wanted)
    # Capitals are as often a country or a numeral: sales_UK, volume II.
    may_be_tag = not match[1].isupper() or wanted == UNKNOWN
    if is_wanted or (may_be_tag and is_common_tag(match[1])):
        return name[: match.start()], standard(match[1])
    return name, None
