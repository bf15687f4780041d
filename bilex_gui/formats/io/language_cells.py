"""Tables whose rows name their own two languages, each of which may differ from row to row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bilex_gui.formats.io.language_names import language_named
from bilex_gui.model.pairs import Languages

_LEAST_SHARE_OF_NAMES = 0.9
_SAYS_LANGUAGE = re.compile(
    r"(?:(?:source|src|from|target|tgt|trg|to|quell|ausgangs|ziel)[ _-]?)?"
    r"(?:lang(?:uage|ue)?|locale|sprache|idioma)(?:[ _-]?(?:code|id|source|cible|\w))?|from|to",
    re.IGNORECASE,
)


class LanguageCells(NamedTuple):
    languages: tuple[int, int]
    """The two columns that name the languages."""
    texts: tuple[int, int]
    """The columns of the texts in those languages."""

    def tags_in(self, row: Sequence[str], wanted: Languages) -> list[str]:
        """Return the tags of a row's two texts. That of a cell that names none is empty."""
        cells = ("".join(row[column : column + 1]).strip() for column in self.languages)
        return [language_named(cell, wanted) or "" for cell in cells]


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
        # A glossary of the names of languages has each of them once.
        return 0 < len(set(cells)) <= len(cells) / 2 and named >= _LEAST_SHARE_OF_NAMES * len(cells)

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


def _after(column: int, columns: Sequence[int]) -> int:
    return next((one for one in columns if one > column), 0)
