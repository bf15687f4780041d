"""The paragraphs of a PDF document, put together from the lines of its text layer."""

import logging
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from bilex_gui.formats.documents.print_marks import joined, with_accents_attached
from bilex_gui.formats.footnotes import raised, without_footnote_marks
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io import archives
from bilex_gui.formats.io.limits import LONGEST_PIECE, LimitError, require_plausible_packing
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted

if TYPE_CHECKING:
    from pypdf import PageObject

Page = list[str]

_PAGES_SAMPLED = 12
_LINES_IN_A_MARGIN = 2
_LEAST_REPEATS = 3
_FULL_LINE = 0.75
_PAGE_NUMBER = re.compile(r"[-–\s]*\d{1,4}(?:\s*/\s*\d+)?[-–\s]*")
_NUMBER_AT_AN_END = re.compile(r"\A\d{1,4}(?= |\Z)|(?<= )\d{1,4}\Z")
_NOTE_NUMBER = re.compile(r"\d{1,3}(?:,\d{1,3})*\s*")
_BULLET = re.compile(r"[•▪●◦\uf0b7]\s*")
_SMALL_TYPE = 0.85
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})

# pypdf logs each fault that it has mended, which would otherwise reach the terminal.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    """Yield the paragraphs, joined across pages, without page numbers and running heads."""
    language = options.languages[side]
    pages = _pages(archives.only_file(options.path), language, log)
    sample = list(islice(pages, _PAGES_SAMPLED))
    running_heads = _RunningHeads(sample)
    text, has_ended = "", True
    for place, page in enumerate(chain(sample, pages)):
        usual_length = sorted(map(len, page))[len(page) * 4 // 5]
        for line in running_heads.body_of(page, place):
            bullet = _BULLET.match(line)
            if bullet or (has_ended and not line[0].islower()):
                yield DocumentPassage(text)
                text = line[bullet.end() if bullet else 0 :]
            else:
                text = joined(text, line, language)
            has_ended = len(line) < _FULL_LINE * usual_length or line[-1] in ".!?。"
    yield DocumentPassage(text)


def _margins(page: Page) -> set[int]:
    numbers = range(len(page))
    if len(page) <= 2 * _LINES_IN_A_MARGIN:
        return {numbers[0], numbers[-1]} if len(page) > 1 else set()
    return {*numbers[:_LINES_IN_A_MARGIN], *numbers[-_LINES_IN_A_MARGIN:]}


class _RunningHeads:
    """What the margins of the first pages have in common: a text, or a number that counts up."""

    def __init__(self, sample: list[Page]) -> None:
        self._texts = _repeated(
            {_without_numbers(page[row]) for row in _margins(page)} for page in sample
        )
        self._offsets = _repeated(
            {offset for row in _margins(page) for offset in _offsets(page[row], place)}
            for place, page in enumerate(sample)
        )

    def body_of(self, page: Page, place: int) -> Iterator[str]:
        margins = _margins(page)
        for row, line in enumerate(page):
            is_running_head = row in margins and (
                _PAGE_NUMBER.fullmatch(line)
                or _without_numbers(line) in self._texts
                or (row in (0, len(page) - 1) and self._offsets & _offsets(line, place))
            )
            if not is_running_head:
                yield line


def _repeated(pages: Iterable[Iterable[Hashable]]) -> set[Hashable]:
    counts = Counter(chain.from_iterable(pages))
    return {item for item, count in counts.items() if count >= _LEAST_REPEATS}


def _offsets(line: str, place: int) -> set[int]:
    """Return how far a number at either end of the line is from the page's place in the file."""
    return {int(number) - place for number in _NUMBER_AT_AN_END.findall(line)}


def _without_numbers(line: str) -> str:
    return re.sub(r"\d+", "", line)


def _pages(path: Path, language: str, log: ImportLog) -> Iterator[Page]:
    """Yield the lines of each page that has text."""
    from pypdf import PdfReader  # which is slow to import

    if b"%PDF-" not in archives.head_of(path)[:1024]:
        raise BilexError(f"{path.name} is not a PDF document, whatever its name says.")
    with archives.seekable(path) as file:
        with _explained(path):
            pages = PdfReader(file).pages
            count = len(pages)
        blank = unpacked = 0
        for number in range(count):
            log.monitor.advance(number / count)
            with _explained(path):
                contents = pages[number].get_contents()
                size = 0 if contents is None else len(contents.get_data())
                require_plausible_packing(unpacked := unpacked + size, archives.size_of(path), path)
                if size > LONGEST_PIECE:
                    raise LimitError(path.name, f"has a page of over {LONGEST_PIECE:,} bytes")
                text = xml_safe(_text_of(pages[number])).translate(_LIGATURES)
            text = without_footnote_marks(with_accents_attached(text, language), language)
            if lines := [" ".join(line.split()) for line in text.splitlines() if line.strip()]:
                yield lines
            else:
                blank += 1
    if blank == count:
        raise NothingToImportError(
            f"{path.name} has no text layer, as a scan has none. Run text recognition (OCR) on it."
        )
    if blank:
        log.note(f"{path.name} has {counted(blank, 'page')} with no text layer.")


def _text_of(page: "PageObject") -> str:
    """Return a page's text, with the numbers that are set small and high as superscripts."""
    pieces: list[tuple[str, float, float]] = []

    def add(text: str, outer: list[float], inner: list[float], _font: object, size: float) -> None:
        if text:
            pieces.append((text, abs(size * inner[3] * outer[3]), inner[5] * outer[3] + outer[5]))

    plain = page.extract_text(visitor_text=add)
    if not pieces or "".join(text for text, _, _ in pieces) != plain:  # as with a form in a page
        return plain
    texts = [pieces[0][0]]
    for (before, usual_size, base), (text, size, height) in pairwise(pieces):
        is_raised = size < _SMALL_TYPE * usual_size and height >= base and not before[-1].isspace()
        texts.append(raised(text) if is_raised and _NOTE_NUMBER.fullmatch(text) else text)
    return "".join(texts)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    from pypdf.errors import DependencyError, FileNotDecryptedError, LimitReachedError

    try:
        yield
    except BilexError:
        raise
    except (DependencyError, FileNotDecryptedError) as error:
        raise BilexError(f"{path.name} is encrypted. Save a copy without protection.") from error
    except LimitReachedError as error:
        raise LimitError(path.name, "has a part that unpacks to a great size") from error
    except Exception as error:  # pypdf meets a broken file with errors of every kind
        raise BilexError(f"{path.name} is damaged, and cannot be read as PDF ({error}).") from error


PDF = Format("pdf", "PDF document", (".pdf",), DocumentReader(passages), is_binary=True)
