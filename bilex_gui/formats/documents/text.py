"""Plain text: a document, or one of two files that are aligned by line."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from bilex_gui.formats.bitext import lines
from bilex_gui.formats.footnotes import without_footnote_marks
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Side

_SENTENCE_ENDS = ".!?…:"
_LONGEST_WRAPPED_LINE = 120


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    sound = _sound_lines(TextFile(options, log, side, quiet=True))
    for text in sound if options.sentence_per_line else _unwrapped(sound, options.path):
        yield DocumentPassage(without_footnote_marks(text, options.languages[side]))


def _sound_lines(file: TextFile) -> Iterator[str]:
    for number, line in enumerate(file.lines(), 1):
        if UNREADABLE in line:
            file.damaged(number, UNREADABLE_CAUSE)
        else:
            yield line


def _unwrapped(text_lines: Iterable[str], path: Path) -> Iterator[str]:
    """Join the lines that an editor broke in the middle of a sentence."""
    held: list[str] = []
    length = 0
    for line in map(str.strip, text_lines):
        is_broken_off = (
            held
            and held[-1]
            and len(held[-1]) <= _LONGEST_WRAPPED_LINE
            and held[-1][-1] not in _SENTENCE_ENDS
        )
        if not (
            is_broken_off and (line[:1].islower() or held[-1].rpartition(" ")[2].islower()) and line
        ):
            yield " ".join(held)
            held, length = [], 0
        held.append(line)
        require_short(length := length + len(line), path, "a paragraph")
    yield " ".join(held)


TEXT = Format(
    "text",
    "Plain text",
    (".txt", ".text", ".tok", ".md"),
    DocumentReader(passages, lines.read),
    short_title="TXT",
)
