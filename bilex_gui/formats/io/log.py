"""Where a reader reports what it finds and how far it has got, beside the text that it yields."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from bilex_gui.model.corpora import Annotations
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError, DamagedInputError
from bilex_gui.runtime.progress import Advance

_MOST_DAMAGE_NOTES = 5
_MOST_NOTES = 12
_DAMAGED = "with damage"


class NothingToImportError(BilexError):
    """A file is sound, but has nothing for this project. Among several, it is left out."""


@dataclass
class ReadMonitor:
    """Lets whoever started a reader follow it, and stop it by raising from a callback."""

    check_in: Callable[[], object] = lambda: None
    """Called as the files are read, so that work which yields nothing can be cancelled too."""
    expect_words: Callable[[int], object] = lambda _: None
    """Told the size by a reader that knows it early, so that too much is refused at once."""
    share: float = 0.0
    """How much has been read, from 0 to 1. It starts again when a file is read twice."""

    def advance(self, share: float) -> None:
        self.share = share
        self.check_in()


@dataclass
class ImportLog:
    """The findings of one pass over some files. Reports and previews are made from it."""

    monitor: ReadMonitor = field(default_factory=ReadMonitor)
    notes: list[str] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    """How many segments or pairs were left out, by reason."""
    encodings: Counter[str] = field(default_factory=Counter)
    """How many files were read in each encoding."""
    is_labelled: bool = False
    """Whether the files, their names or the user say which side is in which language."""
    tags: dict[str, str] = field(default_factory=dict)
    """The tag of the files that was read for each of the project's languages."""
    columns: tuple[int, int] | None = None
    """The columns of a table that were read as the source and the target, counted from 1."""
    annotations: list[Annotations] = field(default_factory=lambda: [Annotations(), Annotations()])
    """The lemmas, tags and objects that parsed text came with, for each side."""
    _noted: set[str] = field(default_factory=set, init=False, repr=False, compare=False)
    verses: list[str] = field(default_factory=list)
    """Of a Bible, the reference of each segment that was read: JHN 3:16."""

    def scratch(self) -> "ImportLog":
        """Return an empty log for a separate pass, which is cancelled along with this one."""
        return ImportLog(ReadMonitor(self.monitor.check_in))

    def add(self, other: "ImportLog") -> None:
        """Take in the findings of one of several files."""
        for text in other.notes:
            self.note(text)
        self.skipped += other.skipped
        self.encodings += other.encodings
        self.verses += other.verses
        for ours, theirs in zip(self.annotations, other.annotations, strict=True):
            ours.words.update(theirs.words)
            ours.objects.update(theirs.objects)

    def note(self, text: str) -> None:
        if text not in self._noted:
            self._noted.add(text)
            self.notes.append(text)

    def note_damage(self, message: str) -> None:
        """Count a broken segment. Only the first few are described."""
        self.skipped[_DAMAGED] += 1
        if self.skipped[_DAMAGED] <= _MOST_DAMAGE_NOTES:
            self.notes.append(message)

    def leave_out(self, error: BilexError, options: ImportOptions) -> None:
        """Go on without one of several files. If it is broken, the options must allow that."""
        if not (options.skip_damaged or isinstance(error, NothingToImportError)):
            raise DamagedInputError(str(error)) from error
        self.note(f"Left out: {error}")

    def main_notes(self) -> list[str]:
        """Return at most a dozen notes. If some must go, those on what was left out stay."""
        if len(self.notes) <= _MOST_NOTES:
            return self.notes
        first, *others = self.notes
        others.sort(key=lambda note: not note.startswith("Left out"))
        more = len(self.notes) - _MOST_NOTES + 1
        return [first, *others[: _MOST_NOTES - 2], f"There are {more:,} more notes like these."]


def reporting_log(advance: Advance) -> ImportLog:
    """Return a log whose reader reports to `advance`, and is cancelled by it."""
    monitor: ReadMonitor = ReadMonitor(lambda: advance(monitor.share))
    return ImportLog(monitor)
