"""Stars and accepts in a search of the corpora, whose lines are not about the selected headword."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFormLayout

from bilex_gui.model.concordance import Line
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import HeadwordKind, HeadwordQuery
from bilex_gui.runtime.errors import BilexError
from bilex_gui.ui.review.stars import without_star
from bilex_gui.ui.review.tab import ReviewTab
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label
from bilex_gui.ui.widgets.dialogs import Dialog, line_edit


class SearchCommands:
    """Each acts on the headword that is marked in the current line, and asks if there is none."""

    def __init__(self, tab: ReviewTab, steps: StepBroadcast) -> None:
        self._tab, self._steps, self._pane = tab, steps, tab.concordance_pane
        self._headwords: set[str] = set()
        """Those met during this search, whose examples show as stars."""
        self._pane.search_changed.connect(self._headwords.clear)
        self._pane.changed.connect(self._show_stars)
        steps.changed.connect(lambda _: self._show_stars())

    def accept(self) -> None:
        """Accept the selected words or, if there are none, go to the headword's candidates."""
        headword, words = self._line_headword(), self._tab.selected_words()
        if headword and words:
            self._accept(headword, [words])
        elif words:
            self.correct()
        else:
            self._go_to_headword()

    def correct(self) -> None:
        self._ask("Accept a translation", "Accept", self._accept_typed, self._tab.selected_words())

    def star(self) -> None:
        project, line = self._tab.project, self._pane.line_to_star()
        if not (project and line):
            return

        def keep(pair: Pair) -> None:
            self._headwords.add(pair.source)
            example = project.dictionary.example_of(line.pair, line.document)
            self._steps.publish(project.dictionary.star(pair, example, starred=True))

        if line.pair in self._tab.concordance.starred:
            self._steps.publish(without_star(project, self._headwords, line.pair))
        elif headword := self._line_headword():
            keep(Pair(headword, self._tab.selected_words()))
        else:
            self._ask("Keep an example", "Keep", keep, None)

    def edit_entry(self) -> None:
        if self._go_to_headword():
            self._tab.open_editor()

    def _go_to_headword(self) -> bool:
        """End the search at the line's headword, and return whether the run has one."""
        if not (headword := self._line_headword()):
            self._steps.announced.emit("This line marks no headword. Esc ends the search.")
        elif self._tab.visit(headword):
            self._pane.end_search()
            return True
        return False

    def _accept_typed(self, typed: Pair) -> None:
        if project := self._tab.project:
            self._accept(typed.source, project.review.wordings_in(typed.target))

    def _accept(self, headword: str, wordings: Sequence[str]) -> None:
        if project := self._tab.project:
            self._steps.publish(project.review.accept_wordings(headword, wordings, None))
            self._tab.concordance.select_span(None)

    def _line_headword(self) -> str:
        """Return the headword that the marked words are a form of, or an empty string."""
        if not (self._tab.source and (marked := _marked_words(self._pane.line_to_star()))):
            return ""
        project, run = self._tab.source
        texts = self._pane.searched.strip(), marked
        for entry in project.dictionary.entries_of(*texts):
            if entry.headword in texts:
                return entry.headword
        query = HeadwordQuery(shape=HeadwordKind.EVERYTHING, word_list=texts)
        numbers = project.review.headword_list(run).matching(query)[:1].tolist()
        for headword in project.review.headwords(run, numbers):
            return headword.pair_with(headword.best).source if headword.best else headword.text
        return ""

    def _show_stars(self) -> None:
        if self._pane.searched and (project := self._tab.project):
            self._headwords.add(self._line_headword())
            self._pane.show_stars(project.dictionary.entries_of(*self._headwords))

    def _ask(
        self, title: str, verb: str, on_answer: Callable[[Pair], object], words: str | None
    ) -> None:
        """Ask for a headword, and also for its translation unless `words` is None."""

        def answer() -> None:
            pair = Pair(one_line(headword.text()), translation.text())
            if not pair.source:
                raise BilexError("Type the headword that this belongs to.")
            on_answer(pair)

        if (line := self._pane.line_to_star()) is None:
            return
        known = self._line_headword()
        headword = line_edit("Headword", known or _marked_words(line))
        translation = line_edit("Translation", words or "")
        form = QFormLayout()
        for field in [headword] if words is None else [headword, translation]:
            form.addRow(Label(field.accessibleName()), field)
        Dialog(self._tab, title).present(
            Label(line.source.text, wrap=True),
            Label(line.target.text, tone="quiet", wrap=True),
            form,
            letters=80,
            confirm=(verb, answer),
        )
        (translation if known and words is not None else headword).setFocus()


def _marked_words(line: Line | None) -> str:
    """Return what the search has matched in a line's source language."""
    if line is None or not line.source.matches:
        return ""
    return one_line(line.source.text[slice(*line.source.matches[0])])
