"""SubRip and WebVTT subtitles. Two files are paired by the times at which their cues show."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bilex_gui.formats.bitext.cleaning import without_entities
from bilex_gui.formats.bitext.lines import two_files
from bilex_gui.formats.documents import cue_times
from bilex_gui.formats.documents.print_marks import spaced
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.text.languages.tags import name_of

_TIME = r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[,.](\d{1,3}))?"
_TIMING = re.compile(rf"{_TIME}\s*--?>\s*{_TIME}(?:\s.*)?")
_MEANT_AS_TIMING = re.compile(r"[-\d][\d:,.\s]*:\S*\s*-->|\d+:\d\d:\d\d[,.]\d+\s*(?:-|$)")
_NO_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
# Readings above Japanese text, tags, the codes of SubStation, and descriptions of sounds.
_NOT_SPEECH = re.compile(
    r"<rt\b[^<>]*>[^<]*|</?[A-Za-z\d][^<>]*>|\{(?:\\|[yYcC]:)[^{}]*\}|\[[^\[\]]*\]|[♪♫\u200e\u200f]"
)
_LINE_BREAK = re.compile(r"\\[Nnh]|<br\s*/?>")
_SENTENCE_END = re.compile(r"[.!?…。！？؟।]\W*\Z")
_MOST_CUES_IN_A_PASSAGE = 8


class Cue(NamedTuple):
    start: float
    end: float
    """Both are in seconds."""
    text: str


def aligned(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    """Yield the cues that show together. Several may face one."""
    source, target = sides = [_cues(file) for file in two_files(options, log)]
    ours, theirs = (np.array([cue[:2] for cue in cues]) for cues in sides)
    rate, delay = cue_times.likeliest_timing(ours, theirs)
    if (rate, delay) != (1, 0):
        change = "runs at another speed" if rate != 1 else f"is {abs(delay):.1f} seconds off"
        log.note(f"{options.paths[1].name} {change}, which was allowed for.")
    groups = cue_times.shown_together(ours, theirs * rate + delay)
    if not groups:
        raise NothingToImportError(
            f"The times of {options.name} do not agree. If they are subtitles of one film, import "
            "them as documents and their translations (--kind translated)."
        )
    for side, cues in zip(Side, sides, strict=True):
        if alone := len(cues) - sum(len(group[side]) for group in groups):
            log.skipped[f"in {name_of(options.languages[side])} with no partner"] += alone
    for ones, others in groups:
        yield Segment(spaced(source[n].text for n in ones), spaced(target[n].text for n in others))


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    """Yield the cues, joined where a sentence runs on."""
    held: list[str] = []
    for cue in _cues(TextFile(options, log, side, quiet=True)):
        held.append(cue.text)
        if _SENTENCE_END.search(cue.text[-10:]) or len(held) == _MOST_CUES_IN_A_PASSAGE:
            yield DocumentPassage(spaced(held))
            held = []
    yield DocumentPassage(spaced(held))


def _cues(file: TextFile) -> list[Cue]:
    """Return the cues that have speech, in the order of their times."""
    cues = [
        Cue(_seconds(*timing.groups()[:4]), _seconds(*timing.groups()[4:]), text)
        for timing, lines in _blocks(file)
        if (text := _speech(lines))
    ]
    if not cues:
        raise NothingToImportError(f"{file.path.name} has no subtitles with times and text.")
    return sorted(cues, key=lambda cue: cue.start)


def _blocks(file: TextFile) -> Iterator[tuple[re.Match[str], list[str]]]:
    """Yield each line of times with the lines of text below it."""
    timing, length, is_after_blank = None, 0, True
    lines: list[str] = []
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        require_short(length := length + len(line), file.path, "subtitles")
        found = _TIMING.fullmatch(line)
        is_broken = not found and _MEANT_AS_TIMING.match(line[:50])
        if found or is_broken or (is_after_blank and _NO_CUE.match(line)):
            # The line above the times numbers or names the next cue.
            if (found or is_broken) and lines and (lines[-1].isdigit() or lines[-2:-1] == [""]):
                lines.pop()
            if timing:
                yield timing, lines
            timing, lines = found, []
            if is_broken:
                file.damaged(number, "the times are not like 00:01:02,500 --> 00:01:04,000")
        elif UNREADABLE in line and timing:
            timing = None
            file.damaged(number, UNREADABLE_CAUSE)
        elif line or lines:
            lines.append(line)
        is_after_blank = not line
    if timing:
        yield timing, lines


def _seconds(hours: str | None, minutes: str, seconds: str, fraction: str | None) -> float:
    return 3600 * int(hours or 0) + 60 * int(minutes) + float(f"{seconds}.{fraction or 0}")


def _speech(lines: list[str]) -> str:
    text = without_entities(_NOT_SPEECH.sub("", _LINE_BREAK.sub("\n", "\n".join(lines))))
    return spaced(" ".join(line.split()) for line in text.split("\n") if line.strip().strip("-–—"))


_READER = DocumentReader(passages, aligned, has_landmarks=True)
SRT = Format(
    "srt",
    "SubRip subtitles",
    (".srt",),
    _READER,
    start=re.compile(rf"\d+\n{_TIME}\s*-->"),
)
VTT = Format(
    "vtt",
    "WebVTT subtitles",
    (".vtt",),
    _READER,
    start=re.compile(r"WEBVTT\s"),
    short_title="WebVTT",
)
