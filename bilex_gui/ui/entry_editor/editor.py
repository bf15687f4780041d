"""Keeps the outline and the form showing a headword's entries, and stores what is typed."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QWidget

from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.history import Step
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.entry_editor.fields import Typed, fields_of, values_for
from bilex_gui.ui.entry_editor.form import FieldForm
from bilex_gui.ui.entry_editor.outline import Outline, with_homograph_number
from bilex_gui.ui.entry_editor.row_edits import typed_item, with_typed
from bilex_gui.ui.entry_editor.rows import Block, Item, Row, outline_rows, printed_senses
from bilex_gui.ui.entry_editor.synonyms import SynonymLabel
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import ElidedLabel, Label, column, panel, row, splitter
from bilex_gui.ui.widgets.lazy_view import LazyView

_KIND_NAMES: dict[type, str] = {
    Block: "part of speech",
    Translation: "translation",
    Example: "example",
    Extra: "extra field",
}
_MOST_HEADWORDS_OF_AN_EDIT = 2


class EntryEditor(LazyView):
    """A field is stored when it is left, as one step. `EditorToolbar` adds the commands."""

    row_changed = Signal()
    moved = Signal()
    """Another entry, or none, is now the current one."""
    escaped = Signal()

    def __init__(self, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self.row: Row | None = None
        """What the form shows: the outline's current row, or a new one that is being typed."""
        self.subjects: list[str] = []
        self._steps = steps
        self._spellings: Sequence[str] = ()
        self._blank: Entry | None = None
        """Stands in for the entry of a headword under review that has none yet."""
        self._is_busy = False
        self._refused: Typed = {}
        self._are_subjects_stale = True
        self._subjects_job = LatestJob(jobs, steps.show_error)
        self.outline = Outline()
        self.form = FieldForm(self.outline)
        self.title = ElidedLabel(bold=True)
        self.synonyms = SynonymLabel(jobs, steps)
        self.problem = Label(tone="bad", wrap=True)
        self._lay_out()
        self._connect()

    @property
    def project(self) -> Project:
        assert self._steps.project is not None
        return self._steps.project

    @property
    def entry(self) -> Entry | None:
        return self.row.entry if self.row else None

    @property
    def entries(self) -> list[Entry]:
        """All that the outline shows: a headword's homographs, in any letter case."""
        return [one.item for one in self.outline.items if isinstance(one.item, Entry)]

    def has_focus(self) -> bool:
        focus = QApplication.focusWidget()
        return focus is not None and self.isAncestorOf(focus)

    def show_entry(self, entry: Entry | None) -> None:
        if not (entry and self.entry and entry.id == self.entry.id):
            self._leave_row()
            self._spellings, self._blank = (), None
            self._load(entry, entry.id if entry else "")

    def show_headword(self, spellings: Sequence[str]) -> None:
        """Show the entries of a headword under review, given with the run's spelling first."""
        if not spellings:
            self.show_entry(None)
        elif self._spellings and self._spellings[0].lower() == spellings[0].lower():
            self._spellings = spellings
            self.mark_stale()
        else:
            self._leave_row()
            self._spellings, self._blank = spellings, Entry(spellings[0])
            self._load(None, "")

    def forget_project(self) -> None:
        self.show_entry(None)
        self._subjects_job.cancel()
        self._offer_subjects([])
        self._are_subjects_stale = True

    def refresh(self) -> None:
        if self.row and not self._is_busy:
            self._load(self.row.entry, self.row.key)

    def start_new(self, new: Row) -> None:
        """Open the form for something that is added to the entry once it has been typed."""
        self._show_row(new)
        self.form.start_typing()

    def take_step(self, work: Callable[[], Step | None], go_to: str | Item = "") -> bool:
        """Store an edit and go to a row, given by its key or its item. Show a refusal instead."""
        assert self.row is not None
        try:
            step = work()
        except BilexError as error:
            self._show_problem(str(error))
            return False
        self.form.mark_stored()
        self._show_problem("")
        self._load(self.row.entry, go_to or self.row.key)
        self._steps.publish(step)
        return True

    def store_typing(self) -> bool:
        """Store what has been typed. If that is refused, it stays in the form: return False."""
        row, typed = self.row, self.form.typed()
        if self._is_busy or row is None or not typed:
            return True
        go_to = typed_item(row, typed) if row.is_new or "text" in _names(typed) else row.key
        if self.take_step(lambda: self._store(row, typed), go_to):
            if subject := values_for(Sense, typed).get("subject"):
                self._offer_subjects(sorted({*self.subjects, one_line(subject)}, key=str.lower))
            return True
        self._refused = typed
        self.problem.setText(f"{self.problem.text()} Esc discards what you typed.")
        return False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn and self.row and self.row.is_new:
            self._follow_outline()
        elif (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() == Qt.Key.Key_Escape
        ):
            self._escape()
            return True
        return False

    def _lay_out(self) -> None:
        self._scroller = QScrollArea(widgetResizable=True)
        self._scroller.setFrameShape(QFrame.Shape.NoFrame)
        self._scroller.setWidget(self.form)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        policy = self.form.more.sizePolicy()
        policy.setRetainSizeWhenHidden(True)  # or the fields would jump from row to row
        self.form.more.setSizePolicy(policy)
        heading = row(self.title, self.synonyms, self.form.more)
        heading.setStretch(1, 1)
        self.above = column(self.outline)
        """The outline's layout, to which the toolbar is added."""
        below = column(heading, self.problem, self._scroller)
        self.splitter = splitter(
            Qt.Orientation.Vertical, {panel(self.above): 285, panel(below): 345}
        )
        self.setLayout(column(self.splitter))
        self.setFocusProxy(self.outline)
        self.problem.hide()
        self.form.show_fields([])

    def _connect(self) -> None:
        self.outline.installEventFilter(self)
        self.outline.moved.connect(self._follow_outline)
        self.outline.chosen.connect(lambda _: self._enter_form())
        self.form.field_left.connect(self._store_left_field)
        self.form.field_reached.connect(self._scroll_to)
        self.form.entered.connect(self._leave_form)
        self.form.escaped.connect(self._escape)
        self._steps.reversing.connect(self.store_typing)
        self._steps.changed.connect(self._follow_step)

    def _store_left_field(self) -> None:
        # Something new is stored as a whole, so that it is one step to undo.
        if not (self.row and self.row.is_new and self.form.has_focus()):
            self.store_typing()

    def _scroll_to(self, field: QWidget) -> None:
        # A field that has only just been shown has no place yet.
        if self.form.isAncestorOf(field):
            QTimer.singleShot(0, self, lambda: self._scroller.ensureWidgetVisible(field, 0, 0))

    def _store(self, row: Row, typed: Typed) -> Step | None:
        dictionary, entry = self.project.dictionary, row.entry
        if entry is self._blank:  # a decision may have given the headword an entry meanwhile
            spelled = dictionary.entries_of(entry.headword)
            entry = next((one for one in spelled if one.headword == entry.headword), entry)
        if _names(typed) == {"headword"} and entry is not self._blank:
            return dictionary.rename(entry, *typed.values())
        return dictionary.edit(entry, lambda now: with_typed(now, row, typed))

    def _follow_step(self, headwords: Collection[str] | None) -> None:
        if headwords is None or len(headwords) > _MOST_HEADWORDS_OF_AN_EDIT:
            self._are_subjects_stale = True
        self.mark_stale()

    def _load(self, entry: Entry | None, go_to: str | Item) -> None:
        """Read the headword's entries again, with this entry's under whatever name it now has."""
        entries = self._read_entries(entry)
        rows, former = outline_rows(entries), self.row
        is_refresh = former is not None and go_to == former.key
        is_typing_new = is_refresh and former is not None and former.is_new
        if is_typing_new and (anchor := self.outline.current()):
            go_to = anchor.key
        place = _place_of(go_to, rows, former)
        is_found = place is not None
        if place is None:
            place = self._nearest_place(rows)
        if former and not is_found and self.form.typed():
            self._leave_row()
            self._load(entry, "")
            return
        self._is_busy = True
        self.outline.show_items(rows, place)
        self._is_busy = False
        if not (is_typing_new and is_found):
            is_same = is_found and (is_refresh or not isinstance(go_to, str))
            self._show_row(self.outline.current(), keep_typing=is_same)
        if entries and self._are_subjects_stale:
            self._are_subjects_stale, dictionary = False, self.project.dictionary
            self._subjects_job.start(lambda _: dictionary.subjects(), self._offer_subjects)

    def _read_entries(self, entry: Entry | None) -> list[Entry]:
        if self._steps.project is None or not (entry or self._spellings):
            return []
        dictionary, blank = self.project.dictionary, self._blank
        own = [(dictionary.entry(entry.id) or entry).headword] if entry else []
        found = dictionary.entries_of(*self._spellings, *own)
        if blank and not any(
            one.id == blank.id or one.headword in self._spellings for one in found
        ):
            found.append(blank)
        return sorted(found, key=lambda one: (one.headword, one.homograph))

    def _nearest_place(self, rows: Sequence[Row]) -> int:
        """Return where the cursor goes when its row is gone, or when the headword is new."""
        own = [n for n, one in enumerate(rows) if self.row and one.entry.id == self.row.entry.id]
        if own:
            return min(max(self.outline.current_row() or 0, own[0]), own[-1])
        headwords = [one.entry.headword for one in rows]
        return next((headwords.index(one) for one in self._spellings if one in headwords), 0)

    def _follow_outline(self) -> None:
        wanted = self.outline.current()
        if self._is_busy or wanted is None or wanted is self.row:
            return
        if self.store_typing():
            place = _place_of(wanted.key, self.outline.items, None)
        else:
            place = _place_of(self.row.key, self.outline.items, None) if self.row else None
        if place is not None:
            self._is_busy = True
            self.outline.go_to(place)
            self._is_busy = False
        if not self.form.typed():
            self._show_row(self.outline.current())

    def _show_row(self, shown: Row | None, *, keep_typing: bool = False) -> None:
        former, self.row = self.entry, shown
        self._is_busy = True  # hiding a field takes the focus from it
        had_focus = self.has_focus()
        fields = fields_of(shown, self.project.languages) if shown else []
        self.form.show_fields(fields, keep_typing=keep_typing)
        if had_focus and not keep_typing:
            self.outline.setFocus()
        self._is_busy = False
        if not keep_typing:
            self._show_problem("")
        self.title.setText(_title(shown) if shown else "")
        sense = shown.sense if shown and shown.is_in_one_sense else None
        self.synonyms.show_concept(shown.entry.id if shown else "", sense.concept if sense else "")
        self.row_changed.emit()
        if (former and former.id) != (shown and shown.entry.id):
            self.moved.emit()

    def _leave_row(self) -> None:
        """Store the typing before the form must show something else, or else show it in a box."""
        row, typed = self.row, self.form.typed()
        if row is None or not typed:
            return
        try:
            step = self._store(row, typed)
        except BilexError as error:
            self.form.discard_typing()
            texts = "\n".join(f"{one.field.title}: {text}" for one, text in typed.items())
            self._steps.show_error(
                BilexError(f"{error}\n\nThis was not stored in “{row.entry.headword}”:\n{texts}")
            )
        else:
            self.form.mark_stored()
            self._steps.publish(step)

    def _enter_form(self) -> None:
        # Not on the headword, where a stray key would rename the entry.
        self.form.start_typing(1 if self.row and isinstance(self.row.item, Entry) else 0)

    def _leave_form(self) -> None:
        if self.store_typing():
            self.outline.setFocus()

    def _escape(self) -> None:
        if self._refused and self._refused == self.form.typed():
            self.form.discard_typing()
            self._show_problem("")
            self.outline.setFocus()
        elif self.store_typing():
            self._follow_outline()
            self.escaped.emit()

    def _show_problem(self, text: str) -> None:
        self._refused = {}
        self.problem.setText(text)
        self.problem.setVisible(bool(text))

    def _offer_subjects(self, subjects: list[str]) -> None:
        self.subjects = subjects
        self.form.offer_subjects(subjects)


def _names(typed: Typed) -> set[str]:
    return {one.field.name for one in typed}


def _place_of(sought: str | Item, rows: Sequence[Row], former: Row | None) -> int | None:
    """Find a row by its key, or by its item, preferably under the former row's parent."""
    if isinstance(sought, str):
        return next((place for place, one in enumerate(rows) if one.key == sought), None)

    def is_alike(item: Item) -> bool:
        # A translation that is typed twice is joined to its twin, whose id it takes.
        if isinstance(item, Translation) and isinstance(sought, Translation):
            return item.text == one_line(sought.text)
        return item == sought

    parent = former.parent.key if former and former.parent else ""
    sense = former.sense.id if former and former.sense else ""
    found = [
        (one.parent.key == parent, bool(one.sense and one.sense.id == sense), place)
        for place, one in enumerate(rows)
        if one.parent
        and former
        and one.entry.headword == former.entry.headword
        and is_alike(one.item)
    ]
    return max(found)[2] if found else None


def _title(shown: Row) -> str:
    headword = with_homograph_number(shown.entry)
    if isinstance(shown.item, Entry):
        return headword
    if shown.sense and len(shown.entry.senses) > 1 and shown.is_in_one_sense:
        headword += f", sense {printed_senses(shown.entry).index(shown.sense) + 1}"
    if isinstance(shown.item, Sense):
        return headword
    return f"{headword}: {'new ' if shown.is_new else ''}{_KIND_NAMES[type(shown.item)]}"
