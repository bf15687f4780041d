"""The project's own alphabets and word characters, to edit."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from bilex_gui.model.pairs import Side
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.alphabet import own_alphabet
from bilex_gui.text.languages.tags import is_right_to_left, name_of
from bilex_gui.text.orthography.own import Orthography
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, TextBox, column, row
from bilex_gui.ui.widgets.dialogs import Dialog, line_edit

_LINES_OF_ALPHABET = 5
_WORDS_CHECKED = 1000
_MOST_LETTERS_NAMED = 30


class _LanguageForm(QWidget):
    def __init__(self, project: Project, side: Side) -> None:
        super().__init__()
        self._language, stored = project.languages[side], project.corpora.orthographies.of(side)
        self._common_words = project.corpora.common_words(side, _WORDS_CHECKED)
        name = name_of(self._language)
        self.alphabet = TextBox(f"{name} alphabet", stored.alphabet)
        self.alphabet.setPlaceholderText("The usual order")
        self.alphabet.set_direction(right_to_left=is_right_to_left(self._language))
        self.alphabet.setMaximumHeight(_LINES_OF_ALPHABET * self.fontMetrics().lineSpacing())
        self.advice = Label(tone="quiet", wrap=True).keep_lines(2)
        self.word_characters = line_edit(f"{name} word characters", stored.word_characters)
        self.word_characters.setPlaceholderText("None but the usual ones")
        self.word_characters.deselect()
        self.setLayout(
            column(
                Label(name, bold=True),
                Label("Alphabet"),
                self.alphabet,
                self.advice,
                Label("Marks that count as letters"),
                self.word_characters,
            )
        )
        self.alphabet.textChanged.connect(self._advise)
        self._advise()

    def typed(self) -> Orthography:
        return Orthography(self.word_characters.text(), self.alphabet.toPlainText())

    def _advise(self) -> None:
        try:
            alphabet = Orthography.from_typed("", self.typed().alphabet, self._language).alphabet
        except BilexError as error:
            self.advice.setText(str(error))
            return
        lacking = (
            own_alphabet(self._language, alphabet).lacking(self._common_words) if alphabet else []
        )
        named = " ".join(sorted(lacking[:_MOST_LETTERS_NAMED]))
        self.advice.setText(named and f"The corpora also have these, which will come last: {named}")


class OrthographyDialog(Dialog):
    def __init__(self, parent: QWidget, jobs: Jobs, steps: StepBroadcast, project: Project) -> None:
        super().__init__(parent, "Alphabets and word characters")
        self._jobs, self._steps, self._project = jobs, steps, project
        self.forms = [_LanguageForm(project, side) for side in Side]
        self.present(
            Label(
                "If words are sorted wrongly, type the whole alphabet with spaces between its "
                "letters: “a/á b c ch d …”. A slash joins the letters that sort as one.",
                wrap=True,
            ),
            Label(
                "If words are cut apart, type the marks that belong to them, such as an apostrophe "
                "for a glottal stop or a colon for a long vowel. Your decisions stay.",
                wrap=True,
            ),
            row(*self.forms),
            letters=100,
            confirm=("Keep these", self._save),
        )

    def _save(self) -> None:
        corpora, steps = self._project.corpora, self._steps
        marks = self._marks_in_words()
        step = corpora.orthographies.change({side: self.forms[side].typed() for side in Side})

        def failed(error: Exception) -> None:
            steps.publish(step)
            steps.show_error(error)

        if self._marks_in_words() != marks:
            self._jobs.start("Indexing", corpora.index, lambda _: steps.publish(step), failed)
        elif step:  # only the order changes, so there is no reason to extract again
            steps.publish(replace(step, affects_corpora=False))
            steps.reload()

    def _marks_in_words(self) -> list[str]:
        return [self._project.corpora.orthographies.of(side).marks_in_words for side in Side]
