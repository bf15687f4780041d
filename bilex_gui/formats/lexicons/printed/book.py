"""What surrounds the entries in print: the page's measures, the letters, and the subtitle."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from bilex_gui.formats.format import holding
from bilex_gui.formats.lexicons.printed.layout import lacks_italics
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry
from bilex_gui.model.exports import ExportField, Paper
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.alphabet import initial
from bilex_gui.text.languages.tags import base_language, name_of

PRINTED_FIELDS = frozenset(ExportField) - {ExportField.SOURCE, ExportField.EXTRAS}
is_printed = holding(
    entry="homograph gender pronunciation forms variants note",
    sense="part_of_speech indicator definition target_definition subject labels note examples",
    translation="gender part_of_speech forms labels note examples",
)

_MOST_LETTERS = 70  # a script with more gets no headings
_WITHOUT_ALPHABET = ("zh", "yue")
_SAMPLE = 100
_POINTS_PER_MILLIMETRE = 72 / 25.4


class Measures(NamedTuple):
    """The sizes on a page, in points."""

    columns: int
    width: float
    height: float
    side_margin: float
    top_margin: float
    """The bottom has the same. The guide words and the page's number stand in these."""
    gutter: float
    text_size: float
    line_height: float

    @property
    def text_width(self) -> float:
        return self.width - 2 * self.side_margin

    @property
    def column_width(self) -> float:
        return (self.text_width - (self.columns - 1) * self.gutter) / self.columns

    def scaled(self, factor: float) -> "Measures":
        return Measures(self.columns, *(length * factor for length in self[1:]))


def measures_of(lexicon: Lexicon) -> Measures:
    paper, columns = lexicon.page.paper, lexicon.page.columns
    side, top, gutter, text_size = (13, 18, 5, 9) if paper is Paper.A5 else (20, 24, 7, 10)
    lengths = (one * _POINTS_PER_MILLIMETRE for one in (*paper.millimetres, side, top, gutter))
    width, height, side_margin, top_margin, between = lengths
    # The scripts that have no italics are also those that need more room between their lines.
    sample = lexicon.entries[:: len(lexicon.entries) // _SAMPLE + 1]
    tall = sum(
        lacks_italics(entry.headword + "".join(one.text for one in entry.translations))
        for entry in sample
    )
    is_tall = tall > len(sample) / 4
    line_height = text_size * (1.45 if is_tall else 1.2)
    return Measures(
        columns, width, height, side_margin, top_margin, between, text_size, line_height
    )


class Section(NamedTuple):
    letter: str
    """Its heading. It is empty in a script, such as Chinese, that has no alphabet."""
    entries: Sequence[Entry]


def sections_of(lexicon: Lexicon) -> list[Section]:
    source = lexicon.languages.source
    letters = groupby(
        with_pauses(lexicon.entries),
        lambda entry: initial(entry.headword, source, lexicon.alphabet),
    )
    sections = [Section(_capital(letter, source), list(entries)) for letter, entries in letters]
    lacks_letters = len(sections) > _MOST_LETTERS or base_language(source) in _WITHOUT_ALPHABET
    if lacks_letters and not lexicon.alphabet:
        return [Section("", lexicon.entries)]
    return sections


def subtitle_of(lexicon: Lexicon) -> str:
    count = len(lexicon.entries)
    size = f"{count:,} {'entry' if count == 1 else 'entries'}"
    return f"{'–'.join(map(name_of, lexicon.languages))} · {size}"


def _capital(letter: str, language: str) -> str:
    if letter == "i" and base_language(language) in ("tr", "az"):
        return "İ"
    return letter.capitalize() if letter[0].islower() else letter.title()  # K'w, but 'Y
