"""The handlers of the Review tab's commands, whose keys are declared in `services/actions.py`."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import ReviewState
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.relations.why_dialog import WhyDialog
from bilex_gui.ui.review.bulk import BulkAction, BulkDialog
from bilex_gui.ui.review.forms import FormsDialog
from bilex_gui.ui.review.search_commands import SearchCommands
from bilex_gui.ui.review.stars import with_star, without_star
from bilex_gui.ui.review.tab import RELATIONS_PAGE, WHY_PAGE, ReviewTab
from bilex_gui.ui.review.word_list import WordListDialog
from bilex_gui.ui.services.actions import REVIEW_COMMANDS, RUN_COMMANDS, Actions, Command
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.step_broadcast import StepBroadcast

_MISSING_WORDS_NAMED = 12
_NEED_A_CANDIDATE = Command.REJECT, Command.FORBID, Command.REOPEN


class ReviewCommands(QObject):
    count_changed = Signal(str)
    warned = Signal(str)

    def __init__(self, tab: ReviewTab, actions: Actions, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__(tab)
        self._tab, self._actions, self._jobs, self._steps = tab, actions, jobs, steps
        self._headwords, self._candidates = tab.headwords, tab.candidates
        filters = tab.headwords.filters
        handlers: dict[Command, Callable[[], object]] = {
            Command.ACCEPT: self._accept,
            Command.ACCEPT_DRAFT: self._accept_draft,
            Command.TOGGLE_IN_DRAFT: partial(self._change_draft, tab.draft_pane.toggle),
            Command.MOVE_IN_DRAFT: partial(self._change_draft, tab.draft_pane.move_to_next_sense),
            Command.CORRECT: self._start_correction,
            Command.ADD_TRANSLATION: self._start_adding,
            Command.REJECT: self._reject,
            Command.FORBID: partial(self._decide_and_advance, Status.FORBIDDEN),
            Command.REOPEN: partial(self._decide, Status.OPEN),
            Command.REJECT_CONFLICTS: self._reject_conflicts,
            Command.BULK: partial(self._decide_many, BulkAction.ACCEPT_DRAFTS),
            Command.IGNORE: self._ignore,
            Command.FORMS: self._show_forms,
            Command.EDIT_ENTRY: tab.open_editor,
            Command.STAR: self._star,
            Command.WORD_LIST: lambda: WordListDialog(tab, filters.words, self._apply_word_list),
            Command.SEARCH: tab.start_corpus_search,
            Command.WHY: partial(tab.toggle_evidence, WHY_PAGE),
            Command.INSPECT: partial(tab.toggle_evidence, RELATIONS_PAGE),
            Command.ASK_WHY: self._ask_why,
            Command.ALL_RELATIONS: tab.toggle_all_relations,
            Command.COLLOCATIONS: tab.toggle_collocations,
            Command.NEXT_CANDIDATE: partial(self._candidates.step, 1),
            Command.PREVIOUS_CANDIDATE: partial(self._candidates.step, -1),
            Command.NEXT_OPEN: self._go_to_next_open,
            Command.TO_HEADWORDS: self._back_to_headwords,
        }
        search = SearchCommands(tab, steps)
        self._search_handlers: dict[Command, Callable[[], object]] = {
            Command.ACCEPT: search.accept,
            Command.CORRECT: search.correct,
            Command.ADD_TRANSLATION: search.correct,
            Command.STAR: search.star,
            Command.EDIT_ENTRY: search.edit_entry,
            Command.TO_HEADWORDS: self._back_to_headwords,
        }
        """While the corpora are searched, the Review menu has only these commands."""
        for command, handler in handlers.items():
            actions.on(command, partial(self._run, command, handler))
        for row, action in enumerate(actions.accept_number):
            action.triggered.connect(lambda _=False, row=row: self._accept_row(row))
        tab.concordance_pane.search_changed.connect(self.refresh)
        self._candidates.corrected.connect(self._accept_typed)
        tab.changed.connect(self.refresh)
        tab.headwords.view.selectionModel().selectionChanged.connect(
            lambda: self._enable_draft_commands()
        )
        tab.inspector.changed.connect(self._enable_reject_conflicts)
        tab.evidence.currentChanged.connect(lambda _: self._enable_reject_conflicts())
        tab.inspector.reject_requested.connect(self._reject_pair)

    def refresh(self) -> None:
        """Enable the commands that apply now. None decides a pair while the tab is hidden."""
        actions, headword = self._actions, self._headwords.current()
        is_ready = self._tab.isVisible() and headword is not None
        is_searching = bool(self._tab.concordance_pane.searched)
        for command in REVIEW_COMMANDS:
            applies = is_ready and (not is_searching or command in self._search_handlers)
            actions[command].setEnabled(applies or command is Command.TO_HEADWORDS)
        if self._candidates.current() is None:
            for command in _NEED_A_CANDIDATE:
                actions[command].setEnabled(False)
        self._candidates.set_aside(is_searching)
        if headword and headword.state is ReviewState.ACCEPTED and not headword.is_ignored:
            actions[Command.IGNORE].setEnabled(False)
        self._enable_reject_conflicts()
        self._enable_draft_commands()
        for row, action in enumerate(actions.accept_number):
            action.setEnabled(
                is_ready and not is_searching and row < self._candidates.model.length()
            )
        for command in RUN_COMMANDS:
            actions[command].setEnabled(self._tab.run is not None)
        reviewed, total = self._headwords.model.count_reviewed()
        self.count_changed.emit(
            f"{reviewed:,} of {total:,} reviewed · saved" if self._tab.run else ""
        )

    def _run(self, command: Command, handler: Callable[[], object]) -> None:
        # A button takes no focus, so a field of the editor may still hold typing.
        self._tab.editor.store_typing()
        is_searching = self._tab.concordance_pane.searched
        (self._search_handlers.get(command, handler) if is_searching else handler)()

    def _destination(self, pair: Pair) -> tuple[str, str]:
        """Return the headword's spelling and the id of the sense that a new translation gets."""
        if chosen := self._tab.chosen_sense():
            entry, sense = chosen
            return entry.headword, sense.id if sense else ""
        return pair.source, ""

    def _is_open(self) -> bool:
        candidate = self._candidates.current()
        return candidate is not None and candidate.status is Status.OPEN

    def _pair(self) -> Pair | None:
        headword, candidate = self._headwords.current(), self._candidates.current()
        if headword and not candidate:
            return Pair(headword.text, "")
        return headword.pair_with(candidate) if headword and candidate else None

    def _accept(self) -> None:
        if self._candidates.is_correcting:
            self._candidates.finish_correction()
        elif words := self._tab.selected_words():
            self._correct([words])
        elif self._headwords.multiple_selection() is not None:
            self._decide_many(BulkAction.ACCEPT)
        elif self._candidates.current() is None:
            self._start_correction()
        else:
            self._decide(Status.ACCEPTED)
            self._go_to_next_open()

    def _accept_draft(self) -> None:
        if self._headwords.multiple_selection() is not None:
            self._decide_many(BulkAction.ACCEPT_DRAFTS)
        elif (project := self._tab.project) and (draft := self._tab.draft_pane.whole_draft()):
            self._steps.publish(project.drafts.accept(draft))
            self._go_to_next_open()

    def _change_draft(self, change: Callable[[str], None]) -> None:
        if candidate := self._candidates.current():
            change(candidate.text)

    def _enable_draft_commands(self) -> None:
        """Disable those of the Review menu's commands that the draft gives nothing to do."""
        draft, candidate = self._tab.draft_pane.draft, self._candidates.current()
        is_ready = self._actions[Command.REJECT].isEnabled()
        for command, applies in (
            (Command.ACCEPT_DRAFT, draft or self._headwords.multiple_selection() is not None),
            (Command.TOGGLE_IN_DRAFT, self._is_open()),
            (Command.MOVE_IN_DRAFT, draft and candidate and candidate.text in draft.texts),
        ):
            self._actions[command].setEnabled(is_ready and bool(applies))

    def _accept_row(self, row: int) -> None:
        self._candidates.view.go_to(row)
        self._decide(Status.ACCEPTED)

    def _reject(self) -> None:
        if self._headwords.multiple_selection() is None:
            self._decide_and_advance(Status.REJECTED)
        else:
            self._decide_many(BulkAction.REJECT)

    def _decide_and_advance(self, status: Status) -> None:
        self._decide(status)
        if not self._candidates.go_to_open():
            self._go_to_next_open()

    def _decide(self, status: Status) -> None:
        if (project := self._tab.project) and (pair := self._pair()):
            source, sense_id = self._destination(pair)
            source = source if self._is_open() else pair.source
            draft = self._tab.draft_pane.draft
            # While the editor is open, its selection says where a translation goes.
            if (
                status is Status.ACCEPTED
                and draft is not None
                and not sense_id
                and source == pair.source
            ):
                step = project.review.accept(draft.headword, pair.target)
            else:
                step = project.review.decide(source, pair.target, status, sense_id=sense_id)
            self._steps.publish(step)

    def _decide_many(self, action: BulkAction) -> None:
        if source := self._tab.source:
            listed, selected = (
                self._headwords.model.open_numbers(),
                self._headwords.multiple_selection(),
            )
            BulkDialog(
                self._tab,
                self._jobs,
                self._steps,
                source,
                listed=listed,
                selected=selected,
                action=action,
            )

    def _ignore(self) -> None:
        project, headword = self._tab.project, self._headwords.current()
        if self._headwords.multiple_selection() is not None:
            self._decide_many(BulkAction.IGNORE)
        elif project and headword:
            ignored = not headword.is_ignored
            spellings = headword.ignored_as or [headword.text]
            self._steps.publish(project.review.ignore(spellings, ignored=ignored))
            if ignored:
                self._go_to_next_open()

    def _show_forms(self) -> None:
        if (project := self._tab.project) and (headword := self._headwords.current()):
            FormsDialog(self._tab, self._steps, project, headword.text)

    def _star(self) -> None:
        project, headword, pair = self._tab.project, self._headwords.current(), self._pair()
        line = self._tab.concordance_pane.line_to_star()
        if not (project and headword and pair and line):
            return
        if line.pair in self._tab.concordance.starred:
            self._steps.publish(without_star(project, headword.spellings, line.pair))
        else:
            shown = Pair(pair.source, pair.target if line.target.matches else "")
            self._steps.publish(with_star(project, shown, line, self._tab.chosen_sense()))

    def _apply_word_list(self, words: list[str]) -> None:
        self._headwords.filters.choose_words(words)
        if source := self._tab.source:
            missing = source[0].review.headword_list(source[1]).missing(words)
            more = ", …" if len(missing) > _MISSING_WORDS_NAMED else ""
            if missing:
                self.warned.emit(
                    f"This run has no headword for {counted(len(missing), 'word')} of the list: "
                    f"{', '.join(missing[:_MISSING_WORDS_NAMED])}{more}"
                )

    def _ask_why(self) -> None:
        if source := self._tab.source:
            word = self._headwords.current_headword() or self._headwords.search.text()
            dialog = WhyDialog(self._tab, self._jobs, self._steps, source, word)
            dialog.visited.connect(self._tab.visit)

    def _reject_conflicts(self) -> None:
        project, found = self._tab.project, self._tab.inspector.inspection
        if project and found and (pair := self._pair()):
            self._steps.publish(project.review.accept_over(pair, found.open_hard_conflicts))

    def _reject_pair(self, pair: Pair) -> None:
        if project := self._tab.project:
            self._steps.publish(project.review.decide(*pair, Status.REJECTED))

    def _enable_reject_conflicts(self) -> None:
        """Enable it only while the conflicts show: nobody should reject pairs unseen."""
        inspector = self._tab.inspector
        has_hard_conflicts = bool(inspector.inspection and inspector.inspection.open_hard_conflicts)
        self._actions[Command.REJECT_CONFLICTS].setEnabled(
            has_hard_conflicts and inspector.isVisible() and not self._tab.concordance_pane.searched
        )

    def _start_correction(self) -> None:
        if pair := self._pair():
            self._candidates.start_correction(self._tab.selected_words() or pair.target)

    def _start_adding(self) -> None:
        if self._pair():
            self._candidates.start_correction(self._tab.selected_words(), is_adding=True)

    def _accept_typed(self, text: str) -> None:
        if project := self._tab.project:
            known = [one.text for one in self._candidates.model.items]
            self._correct(project.review.wordings_in(text, known))

    def _correct(self, wordings: Sequence[str]) -> None:
        project, pair, candidate = self._tab.project, self._pair(), self._candidates.current()
        if project and pair and wordings:
            is_adding = self._candidates.is_adding
            # Words picked from a line add to what is accepted; only retyping takes its place.
            is_picked = not self._candidates.is_correcting
            adds = is_adding or not candidate or (candidate.status is Status.ACCEPTED and is_picked)
            source, sense_id = self._destination(pair)
            source = source if adds or self._is_open() else pair.source
            replaces = None if adds else pair.target
            draft = self._tab.draft_pane.draft if source == pair.source else None
            self._steps.publish(
                project.review.accept_wordings(
                    source, wordings, replaces, sense_id=sense_id, draft=draft
                )
            )
            self._tab.take_focus()
            self._candidates.close_correction()
            self._tab.concordance.select_span(None)
            if is_adding:
                self._candidates.go_to(wordings[-1])
            # Someone who is looking for further senses stays on the headword.
            elif not (self._tab.concordance_pane.uncovered.isChecked() or self._tab.is_editing):
                self._go_to_next_open()

    def _go_to_next_open(self) -> None:
        self._tab.take_focus()
        if not self._headwords.go_to_next_open():
            self._steps.announced.emit("No other headword in this list is open.")

    def _back_to_headwords(self) -> None:
        if self._tab.selected_words():
            self._tab.concordance.select_span(None)
        elif self._tab.concordance_pane.search.text():
            self._tab.concordance_pane.end_search()
        elif self._headwords.multiple_selection() is not None:
            self._headwords.view.go_to(self._headwords.view.current_row() or 0)
        elif self._headwords.view.hasFocus() and self._tab.is_editing:
            self._tab.close_editor()
        elif self._headwords.view.hasFocus() and self._headwords.search.text():
            self._headwords.end_search()
        self._tab.take_focus()
