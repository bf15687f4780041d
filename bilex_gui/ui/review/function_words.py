"""The project's lists of function words, to edit."""

from PySide6.QtWidgets import QWidget

from bilex_gui.model.pairs import Side
from bilex_gui.project import Project
from bilex_gui.text.languages.tags import is_right_to_left, name_of
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, TextBox, button, column, row
from bilex_gui.ui.widgets.dialogs import Dialog


class FunctionWordsDialog(Dialog):
    def __init__(self, parent: QWidget, steps: StepBroadcast, project: Project) -> None:
        super().__init__(parent, "Function words")
        self._steps, self._word_rules = steps, project.corpora.word_rules
        self.lists = [TextBox(f"{name_of(tag)} function words") for tag in project.languages]
        for box, tag in zip(self.lists, project.languages, strict=True):
            box.set_direction(right_to_left=is_right_to_left(tag))
        self._fill(edited=True)
        self.usual = button("Usual lists", lambda: self._fill(edited=False))
        self.present(
            Label(
                "These words are kept out of the list of headwords, and from the next run on they "
                "weigh less in phrases. Type or delete words, with spaces between them.",
                wrap=True,
            ),
            row(*(column(Label(box.accessibleName(), bold=True), box) for box in self.lists)),
            letters=115,
            lines=30,
            confirm=("Keep these", self._save),
            aside=self.usual,
        )

    def _fill(self, *, edited: bool) -> None:
        for side in Side:
            self.lists[side].setPlainText(
                "  ".join(self._word_rules.function_words(side, edited=edited))
            )

    def _save(self) -> None:
        typed = {side: self.lists[side].toPlainText().replace(",", " ").split() for side in Side}
        self._steps.publish(self._word_rules.set_function_words(typed))
