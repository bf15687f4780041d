"""The current headword, its draft, its ranked candidates, and the field for typing a correction."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from types import MappingProxyType

from PySide6.QtCore import QRectF, QStringListModel, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QCompleter, QSizePolicy, QStackedWidget, QStyleOptionViewItem, QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.review import Headword, ListedCandidate
from bilex_gui.model.runs import ScoreScale
from bilex_gui.ui.review.draft_pane import DraftPane
from bilex_gui.ui.services.actions import NUMBER_KEYS, Actions, Command, key_names
from bilex_gui.ui.widgets.controls import (
    SPACING,
    ElidedLabel,
    Field,
    Label,
    action_button,
    button,
    column,
    escape_ampersands,
    panel,
    row,
    splitter,
)
from bilex_gui.ui.widgets.table_model import CENTRE, RIGHT, Cell, Column, Index, ListModel
from bilex_gui.ui.widgets.tables import CellDelegate, RowView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

TEXT_COLUMN = 2
_GRAMMAR_COLUMN, _DRAFT_COLUMN, _BAR_COLUMN, _TOGETHER_COLUMN = 3, 4, 5, 7
_SHORT_GENDERS = {"masculine": "masc.", "feminine": "fem.", "neuter": "neut.", "common": "com."}
_MOST_FORMS_SHOWN = 6
_LEAST_SURE_SCORE = 0.5
_DURING_A_SEARCH = "Stars and selected words go to the headword in the line. Esc ends the search."
_CORRECTING = "Type the right translation; put a semicolon between several"
_ADDING = "Type a further translation; put a semicolon between several"
_INITIAL_ORDER = [Status.ACCEPTED, Status.OPEN, Status.FORBIDDEN, Status.REJECTED]


def in_initial_order(headword: Headword) -> list[ListedCandidate]:
    return sorted(headword.candidates, key=lambda one: _INITIAL_ORDER.index(one.status))


def _ranked(headword: Headword) -> list[str]:
    """Return the texts of the run's candidates by rank, without the reviewer's own wordings."""
    return [one.text for one in headword.candidates if one.score is not None]


def grammar_label(part_of_speech: str, gender: str) -> str:
    """A noun that translates a verb has a gender too, but "verb, feminine" would puzzle."""
    is_noun = part_of_speech.endswith("noun") or not part_of_speech
    gender = _SHORT_GENDERS.get(gender, gender)
    return ", ".join(filter(None, [part_of_speech, gender if is_noun else ""]))


class CandidateModel(ListModel[ListedCandidate]):
    columns = (
        Column("Key", CENTRE),
        Column("", CENTRE),
        Column("Candidate"),
        Column("Grammar"),
        Column("Draft", CENTRE),
        Column("Confidence"),
        Column("", RIGHT),
        Column("Together", RIGHT),
    )

    measure = ScoreScale("", "")
    headword = ""
    drafted: Mapping[str, ListedCandidate] = MappingProxyType({})
    """The candidates in the draft, by their texts, as the reviewer may have moved them."""

    def share(self, score: float) -> float:
        """Return the share of the confidence bar that a score fills."""
        return score / (1 if self.measure.is_share else max(one.score or 0 for one in self.items))

    def cells_of(self, row: int, item: ListedCandidate) -> Sequence[Cell]:
        status, quiet = item.status, QColor(colours().quiet)
        colour = None if status is Status.OPEN else colours().of_status(status)
        font = QFont()
        font.setBold(status is Status.ACCEPTED)
        font.setStrikeOut(status in (Status.REJECTED, Status.FORBIDDEN))
        spelling = f" (as {item.headword})" if item.headword not in ("", self.headword) else ""
        listed, in_draft = self.drafted.get(item.text, item), Cell("")
        if item.text in self.drafted:
            in_draft = Cell("◆", QColor(colours().accent), spoken="in the draft")
        elif status is Status.OPEN:
            in_draft = Cell("◇", quiet, spoken="not in the draft")
        return [
            Cell(str(row + 1) if row + 1 in NUMBER_KEYS else "", quiet),
            Cell(STATUS_MARKS[status], colour, spoken=status.value),
            Cell(item.text + spelling, colour, font),
            Cell(grammar_label(listed.part_of_speech, listed.gender), quiet),
            in_draft,
            Cell("your wording" if item.score is None else "", quiet),
            Cell(self.measure.shown(item.score)),
            Cell(f"{item.segments:,}×" if item.segments else "", quiet),
        ]


class _ConfidenceBar(CellDelegate):
    def __init__(self, view: RowView, model: CandidateModel) -> None:
        super().__init__(view)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        candidate = self._model.items[index.row()]
        if candidate.score is None:
            return
        palette, filled = colours(), self._model.share(candidate.score)
        fill = palette.accent if filled >= _LEAST_SURE_SCORE else palette.doubtful
        if candidate.status in (Status.REJECTED, Status.FORBIDDEN):
            fill = palette.quiet
        bar = QRectF(
            option.rect.left() + 3, option.rect.center().y() - 2, option.rect.width() - 6, 7
        )
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, share in ((palette.rule, 1.0), (fill, filled)):
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(bar.adjusted(0, 0, (share - 1) * bar.width(), 0), 3, 3)
        painter.restore()


class CandidatePane(QWidget):
    moved = Signal()
    """Another candidate, or none, is now the current one."""
    corrected = Signal(str)
    correction_ended = Signal()

    def __init__(
        self, actions: Actions, draft: DraftPane, complete: Callable[[str], Sequence[str]]
    ) -> None:
        super().__init__()
        self._complete = complete
        self._draft = draft
        self._reasons = ""
        self._by_rank: list[str] = []
        self.is_adding = False
        """Whether what is typed is a further translation, and no correction."""
        self.headword = ElidedLabel(scale=1.7, bold=True)
        self.facts = ElidedLabel(tone="quiet")
        self.model = CandidateModel()
        self.view = RowView(self.model, "Candidates")
        self.view.lines_per_row = 1.25
        self.view.fit_rows()
        self.view.spare_columns = _TOGETHER_COLUMN, _BAR_COLUMN, _GRAMMAR_COLUMN
        self._size_columns()
        self.view.setItemDelegateForColumn(_BAR_COLUMN, _ConfidenceBar(self.view, self.model))
        self.view.selectionModel().currentRowChanged.connect(lambda: self.moved.emit())

        def act_on_cell(index: Index, *, is_double: bool) -> None:
            if index.column() == _DRAFT_COLUMN:
                actions[Command.TOGGLE_IN_DRAFT].trigger()
            elif is_double:
                actions[Command.ACCEPT].trigger()

        self.view.clicked.connect(partial(act_on_cell, is_double=False))
        self.view.doubleClicked.connect(partial(act_on_cell, is_double=True))
        draft.edited.connect(self._show_drafted)

        self.accept = action_button(actions[Command.ACCEPT], "Accept")
        self.correct = action_button(actions[Command.CORRECT], "Correct…")
        self.add = action_button(actions[Command.ADD_TRANSLATION], "Add…")
        self.reject = action_button(actions[Command.REJECT], "Reject")
        self.correction = Field(_CORRECTING)
        self._completions = QStringListModel(self)
        completer = QCompleter(self._completions, self)
        completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.correction.setCompleter(completer)
        self.correction.textEdited.connect(self._offer_completions)
        self.correction.returnPressed.connect(self.finish_correction)
        self.correction.escaped.connect(self._abandon_correction)
        confirm = button("Accept", self.finish_correction, primary=True)
        cancel = button("Cancel", self._abandon_correction)
        for control in (confirm, cancel):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.why = Label(tone="quiet", wrap=True)
        self.why.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.why.setAlignment(Qt.AlignmentFlag.AlignTop)  # if it is cut off, then at its end
        self.accept_draft = action_button(
            actions[Command.ACCEPT_DRAFT], "Accept draft", primary=True
        )
        buttons = row(self.accept_draft, self.why, self.accept, self.correct, self.add, self.reject)
        buttons.insertSpacing(1, 6)
        buttons.setStretchFactor(self.why, 1)
        self._controls = QStackedWidget()
        self._controls.addWidget(panel(buttons))
        self._controls.addWidget(panel(row(self.correction, confirm, cancel)))

        self.forms = action_button(actions[Command.FORMS], "Forms…")
        self.ignore = action_button(actions[Command.IGNORE], "Ignore")
        self.edit = action_button(
            actions[Command.EDIT_ENTRY], f"Edit ({key_names(Command.EDIT_ENTRY)[0]})"
        )
        for control in (self.forms, self.ignore, self.edit, self.accept, self.correct, self.add):
            control.setProperty("compact", True)
        self.reject.setProperty("compact", True)
        title = row(self.headword, self.facts, self.forms, self.ignore, self.edit)
        title.insertSpacing(1, 2)
        title.setStretchFactor(self.facts, 1)
        self.splitter = splitter(Qt.Orientation.Horizontal, {draft: 345, self.view: 520})
        self.splitter.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        layout = column(title, self.splitter, self._controls)
        layout.setStretchFactor(self.splitter, 1)
        self.setLayout(layout)
        self.restyle()

    def restyle(self) -> None:
        self._controls.setFixedHeight(2 * self.fontMetrics().lineSpacing())

    def height_for(self, rows: float) -> int:
        """Return the height at which so many candidates are in sight."""
        view, line = self.view, self.fontMetrics().lineSpacing()
        title = max(one.sizeHint().height() for one in (self.headword, self.edit))
        header = view.horizontalHeader().sizeHint().height() + 2 * view.frameWidth()
        row_height = round(view.fontMetrics().height() * view.lines_per_row)
        return title + header + round(rows * row_height) + 2 * line + 2 * SPACING

    @property
    def is_correcting(self) -> bool:
        return self._controls.currentIndex() == 1

    def show_measure(self, measure: ScoreScale) -> None:
        self.model.measure = measure
        self.model.retitle(_BAR_COLUMN, measure.title)
        self._size_columns()

    def _size_columns(self) -> None:
        score = "88%" if self.model.measure.is_share else "88,888"
        self.view.size_columns(
            "Key", "✓", None, "noun, masc.", "Draft", "Confidence", score, "Together"
        )

    def show_headword(self, headword: Headword | None, other_forms: Sequence[str]) -> None:
        self.close_correction()
        self.model.headword = headword.text if headword else ""
        self.headword.setText(self.model.headword)
        self._by_rank = _ranked(headword) if headword else []
        also = f" · also {', '.join(other_forms[:_MOST_FORMS_SHOWN])}" if other_forms else ""
        more = ", …" if len(other_forms) > _MOST_FORMS_SHOWN else ""
        self.facts.setText(f"{headword.frequency:,}×{also}{more}" if headword else "")
        self._show_ignored(headword)
        self._show(in_initial_order(headword) if headword else (), 0)

    def refresh(self, headword: Headword) -> None:
        """Show new decisions. The rows stay as they are, so that each keeps its number key."""
        self._show_ignored(headword)
        self.headword.setText(headword.text)
        self.model.headword = headword.text
        former, self._by_rank = self._by_rank, _ranked(headword)
        # A decision can respell a candidate, which is still known by its rank.
        new_texts = dict(zip(former, self._by_rank, strict=False))
        places = {
            one.text if one.score is None else new_texts.get(one.text): place
            for place, one in enumerate(self.model.items)
        }
        candidates = sorted(headword.candidates, key=lambda one: places.get(one.text, len(places)))
        self._show(candidates, self.view.current_row() or 0)

    def current(self) -> ListedCandidate | None:
        row = self.view.current_row()
        return None if row is None else self.model.items[row]

    def step(self, rows: int) -> None:
        if (current := self.view.current_row()) is not None:
            self.view.go_to((current + rows) % self.model.length())

    def go_to(self, text: str) -> None:
        for number, candidate in enumerate(self.model.items):
            if candidate.text == text:
                self.view.go_to(number)

    def go_to_open(self) -> bool:
        """Go to the best open candidate, and return whether there is one."""
        rows = (n for n, one in enumerate(self.model.items) if one.status is Status.OPEN)
        if (first := next(rows, None)) is not None:
            self.view.go_to(first)
        return first is not None

    def set_aside(self, is_aside: bool) -> None:
        """Grey the candidates out while the concordance is about something else."""
        if is_aside == self.view.isEnabled():
            self.close_correction()
            for part in (self.headword, self._draft, self.view):
                part.setEnabled(not is_aside)
            self._show_remark()

    def show_reasons(self, text: str) -> None:
        self._reasons = text
        self._show_remark()

    def _show_remark(self) -> None:
        self.why.setText(self._reasons if self.view.isEnabled() else _DURING_A_SEARCH)

    def show_selection(self, words: str) -> None:
        shown = self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideMiddle, 200)
        self.accept.setText(f"Accept “{escape_ampersands(shown)}”" if words else "Accept")

    def start_correction(self, text: str, *, is_adding: bool = False) -> None:
        self.is_adding = is_adding
        self.correction.setPlaceholderText(_ADDING if is_adding else _CORRECTING)
        self._controls.setCurrentIndex(1)
        self._completions.setStringList([])
        self.correction.setText(text)
        self.correction.start_typing()

    def finish_correction(self) -> None:
        if text := self.correction.text().strip():
            self.corrected.emit(text)

    def _show_ignored(self, headword: Headword | None) -> None:
        self.ignore.setText("Stop ignoring" if headword and headword.is_ignored else "Ignore")

    def _show(self, candidates: Sequence[ListedCandidate], current: int) -> None:
        self.model.drafted = self._drafted()
        self.model.show(candidates)
        if candidates:
            self.view.go_to(min(current, len(candidates) - 1))
        else:
            self.moved.emit()

    def _drafted(self) -> dict[str, ListedCandidate]:
        draft = self._draft.draft
        return {one.text: one for one in draft.candidates} if draft else {}

    def _show_drafted(self) -> None:
        self.model.drafted = self._drafted()
        self.model.recolour()

    def _abandon_correction(self) -> None:
        self.correction_ended.emit()
        self.close_correction()

    def close_correction(self) -> None:
        self.is_adding = False
        self.correction.clear()
        self._controls.setCurrentIndex(0)

    def _offer_completions(self, text: str) -> None:
        head, space, last_word = text.rpartition(" ")
        words = self._complete(last_word) if last_word else []
        self._completions.setStringList(
            [head + space + word for word in words if word != last_word]
        )
