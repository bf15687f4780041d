"""What the review's commands do: each decides through the project, and then moves the cursor."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Example
from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import ReviewState
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.review.bulk import BulkDialog
from bilex_gui.ui.review.forms import FormsDialog
from bilex_gui.ui.review.tab import ReviewTab
from bilex_gui.ui.review.word_list import WordListDialog
from bilex_gui.ui.services.actions import REVIEW_COMMANDS, Actions, Command
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.step_broadcast import StepBroadcast

_MISSING_WORDS_NAMED = 12


class ReviewCommands(QObject):
    tallied = Signal(str)
    announced = Signal(str)

    def __init__(
        self, tab: ReviewTab, actions: Actions, jobs: Jobs, journal: StepBroadcast
    ) -> None:
        super().__init__(tab)
        self._tab, self._actions, self._jobs, self._journal = tab, actions, jobs, journal
        self._headwords, self._translations = tab.headwords, tab.translations
        handlers: dict[Command, Callable[[], object]] = {
            Command.ACCEPT: self._accept,
            Command.CORRECT: self._start_correction,
            Command.REJECT: self._reject,
            Command.FORBID: partial(self._refuse, Status.FORBIDDEN),
            Command.REOPEN: partial(self._judge, Status.OPEN),
            Command.REJECT_RIVALS: self._reject_rivals,
            Command.BULK: partial(self._decide_many, Status.ACCEPTED),
            Command.IGNORE: self._ignore,
            Command.FORMS: self._show_forms,
            Command.DESCRIBE: tab.side.details.setFocus,
            Command.STAR: self._star,
            Command.WORD_LIST: lambda: WordListDialog(
                tab, self._headwords.filters.words, self._take_words
            ),
            Command.NEXT_TRANSLATION: partial(self._translations.step, 1),
            Command.PREVIOUS_TRANSLATION: partial(self._translations.step, -1),
            Command.NEXT_OPEN: self._go_on,
            Command.TO_HEADWORDS: self._back,
        }
        for command, handler in handlers.items():
            actions.on(command, handler)
        for row, action in enumerate(actions.accept_number):
            action.triggered.connect(lambda _=False, row=row: self._accept_row(row))
        self._translations.corrected.connect(self._correct)
        tab.changed.connect(self.refresh)
        tab.inspector.changed.connect(self._offer_to_reject_rivals)
        tab.evidence.currentChanged.connect(lambda _: self._offer_to_reject_rivals())
        tab.inspector.refused.connect(self._reject_other)

    def refresh(self) -> None:
        """No command decides a pair that is on a hidden tab."""
        actions, headword = self._actions, self._headwords.current()
        is_ready = self._tab.isVisible() and self._translations.current() is not None
        for command in REVIEW_COMMANDS:
            actions[command].setEnabled(is_ready or command is Command.TO_HEADWORDS)
        if headword and headword.state is ReviewState.ACCEPTED and not headword.is_ignored:
            actions[Command.IGNORE].setEnabled(False)
        self._offer_to_reject_rivals()
        for row, action in enumerate(actions.accept_number):
            action.setEnabled(is_ready and row < self._translations.model.length())
        for command in (Command.SEARCH, Command.WORD_LIST, Command.WHY, Command.INSPECT):
            actions[command].setEnabled(self._tab.run is not None)
        reviewed, total = self._headwords.model.tally()
        self.tallied.emit(f"{reviewed:,} of {total:,} reviewed · saved" if self._tab.run else "")

    def _pair(self) -> Pair | None:
        headword, translation = self._headwords.current(), self._translations.current()
        return Pair(headword.text, translation.text) if headword and translation else None

    def _accept(self) -> None:
        if self._translations.is_correcting:
            self._translations.finish_correction()
        elif words := self._tab.selected_words():
            self._correct(words)
        elif self._headwords.several() is not None:
            self._decide_many(Status.ACCEPTED)
        else:
            self._judge(Status.ACCEPTED)
            self._go_on()

    def _accept_row(self, row: int) -> None:
        self._translations.view.go_to(row)
        self._judge(Status.ACCEPTED)

    def _reject(self) -> None:
        if self._headwords.several() is None:
            self._refuse(Status.REJECTED)
        else:
            self._decide_many(Status.REJECTED)

    def _refuse(self, status: Status) -> None:
        self._judge(status)
        if not self._translations.go_to_open():
            self._go_on()

    def _judge(self, status: Status) -> None:
        if (project := self._tab.project) and (pair := self._pair()):
            self._journal.record(project.review.decide(*pair, status))

    def _decide_many(self, verdict: Status | None) -> None:
        if source := self._tab.source:
            listed, selected = self._headwords.model.open_numbers(), self._headwords.several()
            BulkDialog(
                self._tab,
                self._jobs,
                self._journal,
                source,
                listed=listed,
                selected=selected,
                verdict=verdict,
            )

    def _ignore(self) -> None:
        project, headword = self._tab.project, self._headwords.current()
        if self._headwords.several() is not None:
            self._decide_many(None)
        elif project and headword:
            ignored = not headword.is_ignored
            self._journal.record(project.dictionary.ignore([headword.text], ignored=ignored))
            if ignored:
                self._go_on()

    def _show_forms(self) -> None:
        if (project := self._tab.project) and (pair := self._pair()):
            FormsDialog(self._tab, self._journal, project, pair.source)

    def _star(self) -> None:
        project, pair, line = self._tab.project, self._pair(), self._tab.concordances.line_to_star()
        if project and pair and line:
            # In a search, what is marked is what was sought.
            shows_it = line.target.matches and not self._tab.concordances.search.text()
            example = Example(*line.pair, pair.target if shows_it else "")
            starred = line.pair not in self._tab.concordance.starred
            self._journal.record(project.dictionary.star(pair.source, example, starred=starred))

    def _take_words(self, words: list[str]) -> None:
        self._headwords.filters.choose_words(words)
        if source := self._tab.source:
            missing = source[0].review.headword_list(source[1]).missing(words)
            more = ", …" if len(missing) > _MISSING_WORDS_NAMED else ""
            if missing:
                self.announced.emit(
                    f"This run has no headword for {counted(len(missing), 'word')} of the list: "
                    f"{', '.join(missing[:_MISSING_WORDS_NAMED])}{more}"
                )

    def _reject_rivals(self) -> None:
        project, found = self._tab.project, self._tab.inspector.inspection
        if project and found:
            self._journal.record(project.review.accept_over(found.pair, found.open_hard_rivals))

    def _reject_other(self, pair: Pair) -> None:
        if project := self._tab.project:
            self._journal.record(project.review.decide(*pair, Status.REJECTED))

    def _offer_to_reject_rivals(self) -> None:
        """Only while they are on screen: nobody should reject pairs unseen."""
        inspector = self._tab.inspector
        has_rivals = bool(inspector.inspection and inspector.inspection.open_hard_rivals)
        self._actions[Command.REJECT_RIVALS].setEnabled(has_rivals and inspector.isVisible())

    def _start_correction(self) -> None:
        if translation := self._translations.current():
            self._translations.start_correction(self._tab.selected_words() or translation.text)

    def _correct(self, wording: str) -> None:
        project, pair, translation = self._tab.project, self._pair(), self._translations.current()
        if project and pair and translation:
            # Words picked from a line add to what is accepted; only retyping takes its place.
            adds = translation.status is Status.ACCEPTED and not self._translations.is_correcting
            self._journal.record(
                project.review.correct(pair.source, wording, None if adds else pair.target)
            )
            self._tab.take_focus()
            self._translations.close_correction()
            self._tab.concordance.select_span(None)
            # Whoever is hunting for further senses may find a third.
            if not self._tab.concordances.uncovered.isChecked():
                self._go_on()

    def _go_on(self) -> None:
        self._tab.take_focus()
        if not self._headwords.go_to_next_open():
            self._journal.told.emit("No other headword in this list is open.")

    def _back(self) -> None:
        if self._tab.selected_words():
            self._tab.concordance.select_span(None)
        elif self._tab.concordances.search.text():
            self._tab.concordances.end_search()
        elif self._headwords.several() is not None:
            self._headwords.view.go_to(self._headwords.view.current_row() or 0)
        elif self._headwords.view.hasFocus() and self._headwords.search.text():
            self._headwords.end_search()
        self._tab.take_focus()
