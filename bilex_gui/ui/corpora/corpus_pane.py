"""The project's corpora, each with its import report and its segments."""

from PySide6.QtWidgets import QCheckBox, QMessageBox, QWidget

from bilex_gui.model.corpora import CorpusKind, ImportedCorpus
from bilex_gui.runtime.wording import dated
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.corpora.segments import SegmentModel
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, Label, action_button, button, column, row
from bilex_gui.ui.widgets.dialogs import ask_for_text
from bilex_gui.ui.widgets.message_box import show_message
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView, RowView
from bilex_gui.ui.widgets.text_page import TextPage

KIND_NAMES = {
    CorpusKind.PARALLEL: "Aligned segments",
    CorpusKind.TRANSLATED: "Translated documents",
    CorpusKind.DOCUMENTS: "Matched documents",
    CorpusKind.COMPARABLE: "Unrelated texts",
}
DATE_SAMPLE = "28 Sep 2888, 28:88  "


class CorpusPane(QWidget):
    def __init__(self, actions: Actions, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps = steps
        self.view: ListView[ImportedCorpus] = ListView(
            "Corpora",
            {
                Column("Corpus"): None,
                Column("Kind"): "Translated documents",
                Column("Segments", RIGHT): "8,888,888",
                Column("Imported", RIGHT): DATE_SAMPLE,
            },
            lambda one: [
                Cell(one.name),
                quiet(KIND_NAMES[one.kind]),
                Cell(f"{one.report.segments:,}"),
                quiet(dated(one.imported)),
            ],
        )
        self.view.when_empty = "There is no corpus yet. Drop files here, or press Add."
        self.report = TextPage("The import report")
        self.segments = SegmentModel()
        self.segment_view = RowView(self.segments, "The corpus's segments")
        self.segment_view.size_columns("8,888,888", None, None, "doubtful")
        self.only_doubtful = QCheckBox("Only the doubtful pairs, which no run uses")
        self.rename = button("Rename…", self._rename)
        self.remove = button("Remove…", self._ask_to_remove)
        heading = row(
            Label("Corpora", bold=True),
            action_button(actions[Command.IMPORT], "Add…"),
            self.rename,
            self.remove,
            STRETCH,
            self.only_doubtful,
        )
        listing = row(self.view, self.report)
        listing.setStretch(0, 3)
        listing.setStretch(1, 2)
        layout = column(heading, listing, self.segment_view)
        layout.setStretch(1, 2)
        layout.setStretch(2, 3)
        self.setLayout(layout)
        self.view.moved.connect(self._show_corpus)
        self.view.chosen.connect(lambda _: self._rename())
        self.only_doubtful.toggled.connect(lambda _: self._show_corpus())

    def refresh(self) -> None:
        project = self._steps.project
        if project:
            self.segment_view.set_directions(
                dict(enumerate(map(is_right_to_left, project.languages), 1))
            )
        self.view.show_items(project.corpora.all() if project else [])

    def enable_buttons(self, *, is_busy: bool) -> None:
        has_corpus = self.view.current() is not None
        self.rename.setEnabled(has_corpus)
        self.remove.setEnabled(has_corpus and not is_busy)

    def _show_corpus(self) -> None:
        project, corpus = self._steps.project, self.view.current()
        has_doubtful = bool(corpus and corpus.doubtful)
        self.only_doubtful.setVisible(has_doubtful)
        self.segments.show(
            (project, corpus) if project and corpus else None,
            only_doubtful=has_doubtful and self.only_doubtful.isChecked(),
        )
        with self.report.writing() as writer:
            for line in str(corpus.report).splitlines() if corpus else ():
                writer.paragraph().add(line)

    def _rename(self) -> None:
        if (project := self._steps.project) and (corpus := self.view.current()):
            ask_for_text(
                self,
                "Rename the corpus",
                "The corpus's name:",
                corpus.name,
                lambda name: self._steps.publish(project.corpora.rename(corpus, name)),
            )

    def _ask_to_remove(self) -> None:
        if (project := self._steps.project) and (corpus := self.view.current()):
            show_message(
                self,
                f"Remove “{corpus.name}” from the project? Your decisions, entries and examples "
                "stay, and Undo brings it back.",
                icon=QMessageBox.Icon.Question,
                offer=("Remove", lambda: self._steps.publish(project.corpora.remove(corpus))),
            )
