"""What every reader of corpora is given, and what it reports."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from bilex_gui.model.corpora import Annotations
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError, DamagedInputError
from bilex_gui.text.languages.tags import match_pair, name_of, names_of

UNKNOWN = Languages("und", "mis")  # BCP 47's tags for undetermined and uncoded languages

_MOST_DAMAGE_NOTES = 5
_MOST_NOTES = 12
_DAMAGED = "with damage"


class NothingToImportError(BilexError):
    """A file is sound, but has nothing for this project. Among several, it is left out."""


def damage_message(path: Path, line: int, cause: str) -> str:
    return f"{path.name} is damaged at line {line:,}: {cause}."


@dataclass
class Reading:
    """One pass over a corpus. The reader yields pairs, and leaves its findings here."""

    paths: tuple[Path, ...]
    languages: Languages
    encoding: str | None = None
    skip_damaged: bool = False
    sentence_per_line: bool = False
    format: str | None = None
    columns: tuple[int, int] | None = None
    """Of a table: those of the source and the target, from 1."""
    check_in: Callable[[], object] = lambda: None
    """Called as the files are read, so that work which yields nothing can be cancelled too."""
    expect_words: Callable[[int], object] = lambda _: None
    """Told the size by a reader that knows it early, so that too much is refused at once."""

    notes: list[str] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    share_read: float = 0.0
    documents: list[tuple[int, str]] = field(default_factory=list)
    """Of unaligned text: the first segment and the name of each document, or pair of them."""
    doubtful: list[int] = field(default_factory=list)
    """Of translated documents: the numbers of the segments that may be wrongly aligned."""
    annotations: list[Annotations] = field(default_factory=lambda: [Annotations(), Annotations()])
    labelled: bool = False
    """Whether the files themselves say which side is in which language."""
    encodings: Counter[str] = field(default_factory=Counter)
    """How many files were read in each."""
    columns_read: tuple[int, int] | None = None
    known: dict[str, str] = field(default_factory=dict)
    """The names of what the project holds, and of what this pass has read, by digest."""
    digests: list[str] = field(default_factory=list)
    """Of each file, or pair of files, that was admitted to a corpus of several."""

    def afresh(self, *paths: Path) -> "Reading":
        """The same choices with a new account, for another pass or for some of the files."""
        return Reading(
            paths or self.paths,
            self.languages,
            self.encoding,
            self.skip_damaged,
            self.sentence_per_line,
            self.format,
            self.columns,
            self.check_in,
        )

    def leniently(self) -> "Reading":
        """For a first look, which damage need not stop."""
        return replace(self.afresh(), skip_damaged=True)

    def advance(self, share: float) -> None:
        self.share_read = share
        self.check_in()

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def main_notes(self) -> list[str]:
        """A folder may give a note for each file. Those on what was left out matter most."""
        if len(self.notes) <= _MOST_NOTES:
            return self.notes
        first, *others = self.notes
        others.sort(key=lambda note: not note.startswith("Left out"))
        more = len(self.notes) - _MOST_NOTES + 1
        return [first, *others[: _MOST_NOTES - 2], f"There are {more:,} more notes like these."]

    def admits(self, digest: str, name: str) -> bool:
        """Whether one of several files is new."""
        if twin := self.known.get(digest):
            self.note(f"Left out {name}, whose text is there already, from {twin}.")
            return False
        self.known[digest] = name
        self.digests.append(digest)
        return True

    def leave_out(self, error: BilexError) -> None:
        """Go on without one of several files: if it is broken, only where the user agrees."""
        if not (self.skip_damaged or isinstance(error, NothingToImportError)):
            raise DamagedInputError(str(error)) from error
        self.note(f"Left out: {error}")

    def damaged(self, path: Path, line: int, cause: str) -> None:
        """Stop at a broken segment or, if the user asked for that, count it and go on."""
        message = damage_message(path, line, cause)
        if not self.skip_damaged:
            raise DamagedInputError(message)
        self.skipped[_DAMAGED] += 1
        if self.skipped[_DAMAGED] <= _MOST_DAMAGE_NOTES:
            self.notes.append(message)

    def is_reversed(self, source: str | None, target: str | None) -> bool:
        """Whether a file that translates between these languages runs against the project.

        Where it names only one, the other is taken to be the project's other language.
        """
        name, named = self.paths[0].name, [tag for tag in (source, target) if tag]
        if not named or self.languages == UNKNOWN:
            return False
        ours = match_pair(self.languages, named)
        if sum(map(bool, ours)) < len(named):
            raise self.wrong_languages(f"{name} has", dict.fromkeys(named))
        if len(named) == 2:
            self.labelled = True
        elif not (other := self.languages[ours.index(None)]).startswith("en") or source:
            self.note(f"{name} names one language; the other was taken to be {name_of(other)}.")
        return ours == (target, source)

    def wrong_languages(self, subject: str, found: Iterable[str]) -> BilexError:
        return NothingToImportError(
            f"{subject} {names_of(found)}, but this project is for {names_of(self.languages)}."
        )
