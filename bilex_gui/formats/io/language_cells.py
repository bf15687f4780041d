"""Tables whose rows name their own two languages, each of which may differ from row to row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bilex_gui.formats.io.language_names import language_named
from bilex_gui.formats.io.typed_words import answer_in
from bilex_gui.model.imports import UNKNOWN_LANGUAGES
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import is_tag, match_pair

_LEAST_SHARE_OF_NAMES = 0.9
_SAYS_TARGET = re.compile("target|tgt|trg|ziel", re.IGNORECASE)
_SAYS_LANGUAGE = re.compile(
    r"(?:(?:source|src|from|target|tgt|trg|to|quell|ausgangs|ziel)[ _-]?)?"
    r"(?:lang(?:uage|ue)?|locale|sprache|idioma)(?:[ _-]?(?:code|id|source|cible|\w))?|from|to",
    re.IGNORECASE,
)


class LanguageCells(NamedTuple):
    languages: tuple[int, ...]
    """The two columns that name the languages, or the one that names the translation's."""
    texts: tuple[int, int]
    """The columns of the texts in those languages."""

    def tags_in(self, row: Sequence[str], wanted: Languages) -> list[str]:
        """Return the tags of a row's two texts. That of a cell that names none is empty."""
        cells = ("".join(row[column : column + 1]).strip() for column in self.languages)
        tags = [language_named(cell, wanted) or "" for cell in cells]
        if len(tags) == 2:
            return tags
        # The language that is not named is the project's other one.
        is_turned = tags[0] and match_pair(wanted, tags)[0]
        return [wanted[bool(is_turned)], *tags]


def heads_languages(heading: str) -> bool:
    return bool(_SAYS_LANGUAGE.fullmatch(heading.strip()))


def heads_language_cells(row: Sequence[str]) -> bool:
    """Tell whether a row has two headings such as "srcLang" and "Language 2"."""
    return len(row) >= 4 and sum(map(heads_languages, row)) == 2


def language_cells(
    header: Sequence[str], rows: Sequence[Sequence[str]], texts: Sequence[int], wanted: Languages
) -> LanguageCells | None:
    """Find such columns in a table's first rows. `texts` are those that may hold its texts."""

    def names_languages(column: int) -> bool:
        cells = [cell for row in rows if (cell := "".join(row[column : column + 1]).strip())]
        named = sum(bool(language_named(cell, wanted)) for cell in cells)
        if heads_languages("".join(header[column : column + 1])):
            return named > 0
        if all(answer_in(cell, "") is not None and cell not in wanted for cell in cells):
            return False  # "no" and "ja" are answers more often than Norwegian and Japanese
        # A glossary of the names of languages has each of them once.
        most_different = len(cells) - 1 if all(map(is_tag, cells)) else len(cells) / 2
        return len(set(cells)) <= most_different and named >= _LEAST_SHARE_OF_NAMES * len(cells)

    found = list(filter(names_languages, range(max(map(len, rows), default=0))))
    others = [column for column in texts if column not in found]
    if len(found) != 2 or len(others) < 2:
        return None
    first, second = found
    # Each language stands before its text, or both stand before both, or else they come after.
    later = [column for column in others if column > first]
    if len(later) >= 2:
        return LanguageCells((first, second), (later[0], max(later[1], _after(second, later))))
    earlier = [column for column in others if column < second]
    one, other = (earlier if len(earlier) >= 2 else others)[-2:]
    return LanguageCells((first, second), (one, other))


def target_language_cells(
    header: Sequence[str], rows: Sequence[Sequence[str]], sides: tuple[int, int], wanted: Languages
) -> LanguageCells | None:
    """Find the one column of languages in a table that translates each text into several."""
    columns = [n for n, heading in enumerate(header) if heads_languages(heading) and n not in sides]
    if len(columns) != 1 or wanted == UNKNOWN_LANGUAGES:
        return None
    found = LanguageCells((columns[0],), sides)
    pairs = {("".join(row[sides[0] :][:1]), found.tags_in(row, wanted)[1]) for row in rows}
    has_several = len({text for text, _ in pairs}) < len(pairs)
    is_for_targets = has_several or _SAYS_TARGET.match(header[columns[0]].strip())
    return found if is_for_targets and any(tag for _, tag in pairs) else None


def _after(column: int, columns: Sequence[int]) -> int:
    return next((one for one in columns if one > column), 0)
