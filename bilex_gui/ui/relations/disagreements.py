"""Lists what a colleague decided or wrote otherwise, for the user to settle."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Disagreement, Status
from bilex_gui.model.entry_changes import FieldDisagreement
from bilex_gui.model.pairs import arrow
from bilex_gui.runtime.wording import dated
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, row
from bilex_gui.ui.widgets.table_model import Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

_Item = Disagreement | FieldDisagreement
_LONGEST_IN_A_CELL = 30


class DisagreementPane(QWidget):
    headword_chosen = Signal(str)

    def __init__(self, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps = steps
        self.view: ListView[_Item] = ListView(
            "Disagreements with colleagues",
            {
                Column("About"): None,
                Column("Here"): None,
                Column("Colleague"): None,
                Column("Who and when"): None,
            },
            lambda one: _pair_cells(one) if isinstance(one, Disagreement) else _field_cells(one),
        )
        self.view.allow_many()
        self.keep = button("Keep mine", lambda: self._settle(for_them=False))
        self.take = button("Take theirs", lambda: self._settle(for_them=True))
        self.versions = Label(wrap=True)
        """Both texts of a disputed field in full, as the table may cut them off."""
        heading = row(
            Label(self.view.accessibleName(), bold=True),
            Label("Your own version stands until you choose.", tone="quiet"),
            STRETCH,
            self.keep,
            self.take,
        )
        self.setLayout(column(heading, self.view, self.versions))
        self.view.moved.connect(self._show_versions)
        self.view.chosen.connect(
            lambda place: self.headword_chosen.emit(_headword(self.view.items[place]))
        )

    def refresh(self) -> None:
        teamwork = self._steps.project and self._steps.project.teamwork
        self.view.show_items(
            [*teamwork.disagreements(), *teamwork.field_disagreements()] if teamwork else []
        )
        self.setVisible(bool(self.view.items))

    def _show_versions(self) -> None:
        one = self.view.current()
        is_long = (
            isinstance(one, FieldDisagreement)
            and max(len(one.own), len(one.theirs)) > _LONGEST_IN_A_CELL
        )
        self.versions.setVisible(is_long)
        if isinstance(one, FieldDisagreement):
            self.versions.setText(f"Here: {one.own}\nColleague: {one.theirs}")

    def _settle(self, *, for_them: bool) -> None:
        selected = [self.view.items[place] for place in self.view.selected_rows()]
        if selected and (project := self._steps.project):
            self._steps.publish(project.teamwork.rule(selected, for_them=for_them))


def _headword(one: _Item) -> str:
    return one.theirs.source if isinstance(one, Disagreement) else one.headword


def _field_cells(one: FieldDisagreement) -> list[Cell]:
    own, theirs = (
        Cell(" ".join(text.split())) if text else quiet("empty") for text in (one.own, one.theirs)
    )
    return [Cell(f"{one.headword}: {one.what}"), own, theirs, quiet(one.reviewer)]


def _pair_cells(one: Disagreement) -> list[Cell]:
    theirs = one.theirs
    who = [theirs.reviewer, dated(theirs.when) if theirs.when else ""]
    own, other = (
        Cell(f"{STATUS_MARKS[status]} {status}", colours().of_status(status))
        for status in (one.own, theirs.status)
    )
    return [
        Cell(arrow(theirs.pair)),
        quiet("left out") if one.own is Status.OPEN else own,
        other,
        quiet(" · ".join(filter(None, who))),
    ]
