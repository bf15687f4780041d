"""Writes the pages as a PDF, with real text and embedded fonts."""

import sys
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF
from PySide6.QtGui import QFontDatabase, QGuiApplication, QPageSize, QPainter, QPdfWriter

from bilex_gui.dictionary import Lexicon
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.printing.pages import paginate
from bilex_gui.ui.printing.painting import paint_page
from bilex_gui.ui.printing.typesetter import DOTS_PER_POINT, Typesetter

_POINTS_PER_INCH = 72
_SHARE_OF_PAGINATING = 0.4
_MOST_CHARACTERS_NAMED = 5


def start_qt() -> None:
    """Start Qt without a screen, unless it runs already. Its fonts need that."""
    if QGuiApplication.instance() is None:
        # Windows needs no screen anyway, and its offscreen platform would find no fonts.
        QGuiApplication(
            ["bilex", "-platform", "windows" if sys.platform == "win32" else "offscreen"]
        )


def write_pdf(lexicon: Lexicon, path: Path) -> None:
    if not QFontDatabase.families():
        raise BilexError("A PDF needs fonts, and this computer has none. Install some first.")
    typesetter = Typesetter(lexicon)
    pages = list(paginate(typesetter, lambda share: lexicon.advance(_SHARE_OF_PAGINATING * share)))
    # In memory, as Qt would not tell of a full disk.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(lexicon.printed_title)
    writer.setCreator("Bilex")
    writer.setResolution(DOTS_PER_POINT * _POINTS_PER_INCH)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId[lexicon.page.paper.value]))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        for number, page in enumerate(pages):
            lexicon.advance(_SHARE_OF_PAGINATING + (1 - _SHARE_OF_PAGINATING) * number / len(pages))
            if number:
                writer.newPage()
            paint_page(painter, typesetter, page)
    path.write_bytes(buffer.data().data())
    if missing := typesetter.characters_without_font():
        some = " ".join(missing[:_MOST_CHARACTERS_NAMED])
        lexicon.losses[f"characters that no font on this computer has, such as {some}"] = len(
            missing
        )
