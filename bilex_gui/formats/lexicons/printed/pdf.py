"""Declares the PDF. Qt sets its pages, and only the window's package may import Qt."""

from collections.abc import Callable
from pathlib import Path

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.printed.book import PRINTED_FIELDS, is_printed
from bilex_gui.formats.values import Lexicon
from bilex_gui.runtime.errors import BilexError

_typesetter: Callable[[Lexicon, Path], None] | None = None


def set_pdf_typesetter(typesetter: Callable[[Lexicon, Path], None]) -> None:
    global _typesetter
    _typesetter = typesetter


def write(lexicon: Lexicon, path: Path) -> None:
    if _typesetter is None:
        raise BilexError(
            "A PDF needs Qt, which this script has not started. Call "
            "bilex_gui.ui.printing.enable_pdf() first, or use the window or `bilex export`."
        )
    _typesetter(lexicon, path)


PRINTED_PDF = Format(
    "pdf",
    "PDF",
    (".pdf",),
    writers=(
        Writer(
            "The dictionary ready to print or to send, with letter headings, guide words and page "
            "numbers.",
            write,
            fields=PRINTED_FIELDS,
            holds=is_printed,
        ),
    ),
)
