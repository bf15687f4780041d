"""Lists the field's terms in either language, so that those no headword leads to are seen."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from bilex_gui.model.field_terms import FieldTerm, FieldTerms, TermQuery
from bilex_gui.model.pairs import Side
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import is_right_to_left, name_of
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.widgets.controls import STRETCH, Label, choices, row
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView


class TermsDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        source: tuple[Project, Run],
        query: TermQuery,
        on_chosen: Callable[[Side, FieldTerm], object],
    ) -> None:
        super().__init__(parent, "The field's terms")
        (self._project, self._run), self._query, self._on_chosen = source, query, on_chosen
        self._terms: tuple[FieldTerm, ...] = ()
        self._job = LatestJob(jobs, lambda error: self._show_nothing(str(error)))
        self.finished.connect(lambda _: self._job.cancel())
        self.side = choices("Language", map(name_of, self._project.languages))
        self.side.setCurrentIndex(Side.TARGET)  # the list of headwords has the others
        self.unpaired = QCheckBox("Only those with no likely translation")
        self.count, self.notes = Label(tone="quiet"), Label(tone="quiet", wrap=True)
        self.view: ListView[FieldTerm] = ListView(
            "Terms",
            {
                Column("Term"): None,
                Column("Also written"): None,
                Column("Likely translation"): None,
                Column("Seen", RIGHT): "888,888",
            },
            lambda one: [
                Cell(one.text),
                quiet(", ".join(one.other_texts)),
                Cell(one.translation),
                quiet(f"{one.frequency:,}"),
            ],
        )
        self.present(
            row(self.side, self.unpaired, STRETCH, self.count),
            self.view,
            self.notes,
            letters=100,
            lines=32,
            confirm=("Go to the term", self._choose),
        )
        self.side.currentIndexChanged.connect(lambda _: self._find())
        self.unpaired.toggled.connect(lambda _: self._list())
        self.view.chosen.connect(lambda _: self.confirm.click())
        self.view.setFocus()
        self._find()

    def _find(self) -> None:
        project, run, side = self._project, self._run, Side(self.side.currentIndex())
        query = replace(self._query, side=side)
        own, other = (is_right_to_left(project.languages[one]) for one in (side, 1 - side))
        self.view.set_directions({0: own, 1: own, 2: other})
        self._show_nothing("Finding the terms…")
        self._job.start(lambda progress: project.runs.terms(run, query, progress), self._show)

    def _show_nothing(self, remark: str) -> None:
        self._terms, self.view.when_empty = (), remark
        self.notes.clear()
        self._list()

    def _show(self, found: FieldTerms) -> None:
        self._terms, self.view.when_empty = found.terms, "There is no such term."
        self.notes.setText(" ".join(found.notes))
        self._list()

    def _list(self) -> None:
        terms = [one for one in self._terms if not (one.translation and self.unpaired.isChecked())]
        self.view.show_items(terms, 0)
        self.count.setText(counted(len(terms), "term") if terms else "")
        self.confirm.setEnabled(bool(terms))

    def _choose(self) -> None:
        if term := self.view.current():
            self._on_chosen(Side(self.side.currentIndex()), term)
