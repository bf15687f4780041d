"""What surrounds the entries in print: the letters' sections and the line under the title."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from bilex_gui.formats.format import holding
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry
from bilex_gui.model.exports import ExportField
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


class Section(NamedTuple):
    letter: str
    """Its heading. It is empty in a script, such as Chinese, that has no alphabet."""
    entries: Sequence[Entry]


def sections_of(lexicon: Lexicon) -> list[Section]:
    source = lexicon.languages.source
    letters = groupby(with_pauses(lexicon.entries), lambda entry: initial(entry.headword, source))
    sections = [Section(_capital(letter, source), list(entries)) for letter, entries in letters]
    if len(sections) > _MOST_LETTERS or base_language(source) in _WITHOUT_ALPHABET:
        return [Section("", lexicon.entries)]
    return sections


def subtitle_of(lexicon: Lexicon) -> str:
    count = len(lexicon.entries)
    size = f"{count:,} {'entry' if count == 1 else 'entries'}"
    return f"{'–'.join(map(name_of, lexicon.languages))} · {size}"


def _capital(letter: str, language: str) -> str:
    if letter == "i" and base_language(language) in ("tr", "az"):
        return "İ"
    return letter.title()
