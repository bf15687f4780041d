"""Shows the pages that the PDF will have, one at a time."""

from collections.abc import Callable, Sequence
from itertools import islice

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QKeySequence, QPainter, QPaintEvent, QPixmap, QShortcut
from PySide6.QtWidgets import QScrollArea, QWidget

from bilex_gui.dictionary import Lexicon
from bilex_gui.runtime.progress import Progress, stage
from bilex_gui.ui.printing.pages import Page, paginate
from bilex_gui.ui.printing.painting import paint_page
from bilex_gui.ui.printing.typesetter import Typesetter
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, row
from bilex_gui.ui.widgets.messages import show_error
from bilex_gui.ui.widgets.theme import colours

_PAGES_AT_FIRST = 2  # shown while the rest of a large dictionary is set
_READABLE_TEXT = 14  # pixels


class PagePreview(QWidget):
    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._job = LatestJob(jobs, lambda error: show_error(self, error))
        self._typesetter: Typesetter | None = None
        self._pages: Sequence[Page] = []
        self._place, self._is_complete = 0, True
        self.sheet = _Sheet()
        self._scroller = QScrollArea(widgetResizable=True)
        self._scroller.setAccessibleName("Preview of the pages")
        self._scroller.setWidget(self.sheet)
        self.back = button("‹", lambda: self._turn(-1))
        self.forward = button("›", lambda: self._turn(1))
        for one, name, key in (
            (self.back, "Previous page", Qt.Key.Key_PageUp),
            (self.forward, "Next page", Qt.Key.Key_PageDown),
        ):
            one.setAccessibleName(name)
            shortcut = QShortcut(QKeySequence(key), self)
            shortcut.activated.connect(one.click)
            one.setToolTip(f"{name} ({shortcut.key().toString()})")
        self.enlarge = button("Enlarge", self._show)
        self.enlarge.setCheckable(True)
        self.position = Label()
        self.remark = Label("In this format, lines and pages may break elsewhere.", tone="quiet")
        paging = row(self.back, self.forward, self.position, STRETCH, self.enlarge)
        self.setLayout(column(self._scroller, paging, self.remark))
        self.setMinimumWidth(300)
        self._show()

    def load(self, fetch: Callable[[Progress], Lexicon]) -> None:
        """Set the pages of the lexicon that `fetch` returns, both in the background."""

        def pages_of(lexicon: Lexicon, most: int | None, progress: Progress) -> list[Page]:
            return list(islice(paginate(Typesetter(lexicon), stage(progress, "", 0, 1)), most))

        def first_pages(progress: Progress) -> tuple[Lexicon, list[Page]]:
            lexicon = fetch(progress)
            return lexicon, pages_of(lexicon, _PAGES_AT_FIRST, progress)

        def show_first(result: tuple[Lexicon, list[Page]]) -> None:
            lexicon, self._pages = result
            self._typesetter, self._place = Typesetter(lexicon), 0
            self._is_complete = len(self._pages) < _PAGES_AT_FIRST
            self._show()
            if not self._is_complete:
                self._job.start(lambda progress: pages_of(lexicon, None, progress), show_all)

        def show_all(pages: list[Page]) -> None:
            self._pages, self._is_complete = pages, True
            self._show()

        self._job.start(first_pages, show_first)
        self._is_complete = False
        self._show()

    def cancel(self) -> None:
        self._job.cancel()

    def _turn(self, by: int) -> None:
        self._place += by
        self._scroller.verticalScrollBar().setValue(0)
        self._show()

    def _show(self) -> None:
        count = len(self._pages)
        self.back.setEnabled(self._place > 0)
        self.forward.setEnabled(self._place + 1 < count)
        if not self._is_complete:
            self.position.setText("Setting the pages…")
        else:
            self.position.setText(f"Page {self._place + 1:,} of {count:,}" if count else "No pages")
        shown = (self._typesetter, self._pages[self._place]) if self._typesetter and count else None
        self.sheet.show_page(shown, is_enlarged=self.enlarge.isChecked())


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Typesetter, Page] | None = None
        self._picture = QPixmap()

    def show_page(self, shown: tuple[Typesetter, Page] | None, *, is_enlarged: bool) -> None:
        self._shown, self._picture, least = shown, QPixmap(), QSize(0, 0)
        if shown and is_enlarged:
            measures = shown[0].measures
            least = QSize(round(measures.width), round(measures.height))
            least *= _READABLE_TEXT / measures.text_size
        self.setMinimumSize(least)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().rule))
            if self._shown:
                measures = self._shown[0].measures
                size = QSize(round(measures.width), round(measures.height))
                size.scale(self.size() - QSize(12, 12), Qt.AspectRatioMode.KeepAspectRatio)
                place = QRect(QPoint(), size)
                place.moveCenter(self.rect().center())
                if self._picture.size() != size * self.devicePixelRatio():
                    self._picture = _picture_of(*self._shown, size * self.devicePixelRatio())
                painter.drawPixmap(place, self._picture)


def _picture_of(typesetter: Typesetter, page: Page, size: QSize) -> QPixmap:
    picture = QPixmap(size)
    picture.fill(Qt.GlobalColor.white)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        scale = size.width() / typesetter.measures.width
        painter.scale(scale, scale)
        paint_page(painter, typesetter, page)
    return picture
