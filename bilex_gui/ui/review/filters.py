"""The search, the filters and the order above the list of headwords."""

import math
from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from bilex_gui.model.corpora import Corpus
from bilex_gui.model.review import HeadwordKind, HeadwordOrder, HeadwordQuery, ReviewState
from bilex_gui.ui.review.terms.bar import TermBar
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.widgets.controls import Field, action_button, choices, column, panel
from bilex_gui.ui.widgets.wrapping_row import ScrollingIfShort, WrappingRow

_STATES = {
    "Any status": None,
    "Open": ReviewState.OPEN,
    "Accepted": ReviewState.ACCEPTED,
    "Rejected": ReviewState.REJECTED,
    "Ignored": ReviewState.IGNORED,
}
_KINDS = {
    "Words and phrases": HeadwordKind.TERMS,
    "Words": HeadwordKind.WORDS,
    "Phrases": HeadwordKind.PHRASES,
    "Doubtful phrases": HeadwordKind.DOUBTFUL_PHRASES,
    "Function words": HeadwordKind.FUNCTION_WORDS,
    "Everything": HeadwordKind.EVERYTHING,
}
_FREQUENCIES = {"Any frequency": 1} | {f"{least}× or more": least for least in (2, 5, 20, 100)}
# Each limit is half a percent lower, because 89.5% is shown as 90%.
_CONFIDENCES = {
    "Any confidence": None,
    **{f"{least}% or more": ((least - 0.5) / 100, math.inf) for least in (90, 70, 50)},
    **{f"Below {limit}%": (-math.inf, (limit - 0.5) / 100) for limit in (90, 50)},
}
_ORDERS = {
    "Most useful first": HeadwordOrder.USEFULNESS,
    "Field's terms first": HeadwordOrder.TERMS,
    "Commonest first": HeadwordOrder.FREQUENCY,
    "Surest first": HeadwordOrder.CONFIDENCE,
    "Alphabetical": HeadwordOrder.ALPHABET,
}
_ALL_CORPORA = "All corpora"


class Filters(QWidget):
    changed = Signal()
    """The user has changed a filter or the order. Typing a search does not count."""

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self.words: tuple[str, ...] = ()
        self.search = Field("Search either language")
        self.search.setClearButtonEnabled(True)
        self.state = choices("Status", _STATES)
        self.kind = choices(
            "Kind of headword. Everything includes numbers and untranslated names", _KINDS
        )
        self.frequency = choices("Frequency", _FREQUENCIES)
        self.confidence = choices("Confidence of the first candidate", _CONFIDENCES)
        self.corpus = choices("Corpus that has the headword", [_ALL_CORPORA])
        self.order = choices("Order", _ORDERS)
        self.word_list = action_button(actions[Command.WORD_LIST], "")
        self.word_list.setCheckable(True)
        self.word_list.clicked.connect(lambda: self._show_words())
        self.bulk = action_button(actions[Command.BULK], "Accept many…")
        self.terms = TermBar()
        self.boxes = {
            "order": self.order,
            "reference": self.terms.reference,
            "state": self.state,
            "shape": self.kind,
            "frequency": self.frequency,
            "confidence": self.confidence,
            "corpus": self.corpus,
        }
        first = self.state, self.kind, self.word_list
        others = self.frequency, self.confidence, self.corpus, self.bulk
        self._lower_rows = ScrollingIfShort(panel(column(self.terms, WrappingRow(*first, *others))))
        for part in (self.word_list, self.bulk):
            part.setProperty("compact", True)
        self.setLayout(column(WrappingRow(self.search, self.order), self._lower_rows))
        for box in self.boxes.values():
            box.currentIndexChanged.connect(lambda _: self.changed.emit())
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys with the list
        self.corpus.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.corpus.setMinimumContentsLength(8)
        self.terms.hide()
        self.order.currentTextChanged.connect(
            lambda text: self.terms.setVisible(_ORDERS[text] is HeadwordOrder.TERMS)
        )
        self._show_words()

    def show_only_search(self, is_only: bool) -> None:
        for part in (self.order, self._lower_rows):
            part.setVisible(not is_only)

    def query(self) -> HeadwordQuery:
        return HeadwordQuery(
            self.search.text(),
            _STATES[self.state.currentText()],
            _KINDS[self.kind.currentText()],
            _FREQUENCIES[self.frequency.currentText()],
            _ORDERS[self.order.currentText()],
            _CONFIDENCES[self.confidence.currentText()] if self.confidence.isEnabled() else None,
            self.corpus.currentData(),
            self.words,
            self.terms.reference.currentData(),
        )

    def set_choices(self, corpora: Sequence[Corpus], *, has_confidence: bool) -> None:
        chosen = self.corpus.currentData()
        with QSignalBlocker(self):
            self.corpus.clear()
            self.corpus.addItem(_ALL_CORPORA)
            for corpus in corpora if len(corpora) > 1 else ():
                self.corpus.addItem(corpus.name, corpus.id)
            self.corpus.setCurrentIndex(max(self.corpus.findData(chosen), 0))
        self.terms.set_corpora(corpora)
        self.corpus.setVisible(len(corpora) > 1)
        self.corpus.view().setMinimumWidth(self.corpus.view().sizeHintForColumn(0))
        self.confidence.setEnabled(has_confidence)

    def sort(self, order: HeadwordOrder) -> None:
        self.order.setCurrentIndex(list(_ORDERS.values()).index(order))

    def choose_words(self, words: Sequence[str]) -> None:
        self.words = tuple(words)
        self._show_words()
        self.changed.emit()

    def saved_state(self) -> dict[str, str]:
        texts = {name: box.currentText() for name, box in self.boxes.items()}
        return texts | {"words": "\n".join(self.words)}

    def restore(self, saved: Mapping[str, str]) -> None:
        """Set the filters to a saved state. One that it does not name gets its first choice."""
        with QSignalBlocker(self):
            for name, box in self.boxes.items():
                box.setCurrentIndex(max(box.findText(saved.get(name, "")), 0))
            self.choose_words(saved.get("words", "").splitlines())

    def clear(self) -> None:
        self.restore({name: self.boxes[name].currentText() for name in ("order", "reference")})

    def _show_words(self) -> None:
        self.word_list.setText(f"List of {len(self.words):,}…" if self.words else "Word list…")
        self.word_list.setChecked(bool(self.words))
