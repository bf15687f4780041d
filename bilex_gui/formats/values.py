"""The plain values that readers of documents and dictionaries yield, and that writers take."""

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.entries import Entry
from bilex_gui.model.exports import PageSetup
from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.runtime.progress import Advance


class DocumentPassage(NamedTuple):
    """A paragraph, a line or a sentence of a document."""

    text: str
    new_document: str | None = None
    """In a file of several documents, the name of the one that starts here. It may be empty."""


@dataclass(frozen=True)
class Lexicon:
    """A dictionary that is ready to be written. A writer counts what it omits in `losses`."""

    title: str
    languages: Languages
    entries: Sequence[Entry]
    """In the alphabet's order, with no control characters. An open translation is a candidate."""
    scores: Mapping[Pair, float] = field(default_factory=dict)
    """The score of each candidate."""
    separator: str = ","
    """Between the columns of a CSV file."""
    is_reversed: bool = False
    """Whether the entries were made from the project's translations, with `languages` swapped."""
    page: PageSetup = field(default_factory=PageSetup)
    advance: Advance = lambda share: None
    """A slow writer reports to it, and so can be cancelled."""
    left_out: Set[str] = frozenset()
    """The attributes that are empty because the user did not want them exported."""
    alphabet: str = ""
    """The project's own alphabet for the headwords, if it has one."""
    losses: Counter[str] = field(default_factory=Counter)
    """What the writer had to leave out, beyond what `Writer.holds` says: how often, by a phrase
    that follows "The format has no place for", such as "examples with no source sentence"."""

    @property
    def printed_title(self) -> str:
        return " ".join(xml_safe(self.page.title).split()) or self.title
