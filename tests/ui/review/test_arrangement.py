"""What is in sight, and legible, at each size of window and of text and in each theme."""

import pytest
from PySide6.QtGui import QColor, QTextDocument
from PySide6.QtWidgets import QApplication, QScrollArea

from bilex_gui.ui.review.candidate_pane import TEXT_COLUMN
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.widgets.theme import colours

LEAST_CONTRAST = 7  # WCAG 2, level AAA


@pytest.fixture
def viewer(two_senses):
    yield two_senses
    two_senses.choose(Command.SYSTEM_THEME)
    two_senses.choose(Command.USUAL_SIZE)


def settle():
    for _ in range(20):  # each layout posts a request to the one around it
        QApplication.processEvents()


def rows_in_sight(view):
    return view.viewport().height() // view.verticalHeader().defaultSectionSize()


def contrast(one, other):
    def luminance(colour):
        shares = (
            part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
            for part in QColor(colour).getRgbF()[:3]
        )
        weights = 0.2126, 0.7152, 0.0722
        return sum(weight * share for weight, share in zip(weights, shares, strict=True))

    darker, lighter = sorted(map(luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("banner", ["", "Imported 30 segments."])
def test_a_small_screen_shows_nine_candidates_with_the_draft_and_the_concordance(viewer, banner):
    if banner:
        viewer.window.banner.announce(banner)
    settle()
    review = viewer.review
    assert viewer.window.size().toTuple() == (1280, 720)
    assert rows_in_sight(review.candidates.view) >= 9
    assert rows_in_sight(review.concordance) >= 3
    assert review.draft_pane.height() == review.candidates.view.height()


def test_the_room_that_the_user_gives_the_candidates_is_kept(viewer, start):
    view, path = viewer.review.candidates.view, viewer.window.project.path
    splitter = viewer.review.candidates.parentWidget()
    splitter.moveSplitter(splitter.sizes()[0] - 4 * view.rowHeight(0), 1)
    viewer.press("F4", "F4")
    settle()
    assert rows_in_sight(view) == 5
    viewer.choose(Command.CLOSE)
    viewer.wait_for_work()
    again = start()
    again.drop(path)
    settle()
    assert rows_in_sight(again.review.candidates.view) == 5


@pytest.mark.parametrize(("width", "enlargements"), [(1280, 0), (800, 0), (1280, 3), (1150, 3)])
@pytest.mark.parametrize("order", ["Most useful first", "Field's terms first"])
def test_no_filter_and_no_candidate_is_cut_off(viewer, width, enlargements, order):
    filters = viewer.review.headwords.filters
    filters.order.setCurrentText(order)
    viewer.wait_for_work()
    viewer.press(*["Ctrl+="] * enlargements)
    viewer.window.resize(width, 720)
    settle()
    controls = [*filters.boxes.values(), filters.word_list, filters.bulk, filters.terms.both_sides]
    shown = [one for one in controls if one.isVisible()]
    assert (viewer.window.width(), len(shown) >= 7) == (width, True)
    scroller = filters.findChild(QScrollArea)
    assert rows_in_sight(viewer.review.headwords.view) >= 3
    is_crowded = enlargements and (width < 1280 or filters.terms.isVisible())
    assert is_crowded or not scroller.verticalScrollBar().isVisible()
    for one in shown:
        scroller.ensureWidgetVisible(one)
        assert one.width() >= one.sizeHint().width()
        assert one.visibleRegion().boundingRect() == one.rect()
    view = viewer.review.candidates.view
    assert view.columnWidth(TEXT_COLUMN) > view.fontMetrics().horizontalAdvance("a word or two")
    assert viewer.review.keys.fitting()[-1][0].strip() == "F1"


@pytest.mark.parametrize(
    "themes", [(Command.LIGHT_THEME, Command.DARK_THEME), (Command.DARK_THEME, Command.LIGHT_THEME)]
)
def test_highlighted_words_are_legible_as_soon_as_the_theme_changes(viewer, themes):
    review = viewer.review
    viewer.choose(themes[0])
    viewer.press("Right")
    viewer.choose(themes[1])
    drafted = review.draft_pane.document().find(
        "bank", 0, QTextDocument.FindFlag.FindCaseSensitively
    )
    (source,), (target,) = (
        review.side.source.extraSelections(),
        review.side.target.extraSelections(),
    )
    for style, expected in (
        (source.format, colours().headword),
        (target.format, colours().translation),
        (drafted.charFormat(), colours().translation),
    ):
        assert style.background().color().name() == expected
        assert contrast(style.foreground().color(), expected) >= LEAST_CONTRAST
