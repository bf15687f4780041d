"""Lists the pairs that a colleague decided otherwise, for the user to settle."""

from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Disagreement, Status
from bilex_gui.model.pairs import arrow
from bilex_gui.runtime.wording import dated
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, column, row
from bilex_gui.ui.widgets.table_model import Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours


class DisagreementPane(QWidget):
    def __init__(self, steps: StepBroadcast) -> None:
        super().__init__()
        self._steps = steps
        self.view: ListView[Disagreement] = ListView(
            "Disagreements with colleagues",
            {
                Column("Pair"): None,
                Column("Here"): "⊘ forbidden    ",
                Column("Colleague"): "⊘ forbidden    ",
                Column("Who and when"): None,
            },
            _cells,
        )
        self.view.allow_many()
        self.keep = button("Keep mine", lambda: self._settle(for_them=False))
        self.take = button("Take theirs", lambda: self._settle(for_them=True))
        heading = row(
            Label(self.view.accessibleName(), bold=True),
            Label("Your own decision stands until you choose.", tone="quiet"),
            STRETCH,
            self.keep,
            self.take,
        )
        self.setLayout(column(heading, self.view))

    def refresh(self) -> None:
        project = self._steps.project
        self.view.show_items(project.teamwork.disagreements() if project else [])
        self.setVisible(bool(self.view.items))

    def _settle(self, *, for_them: bool) -> None:
        selected = [self.view.items[place] for place in self.view.selected_rows()]
        if selected and (project := self._steps.project):
            self._steps.publish(project.teamwork.rule(selected, for_them=for_them))


def _cells(one: Disagreement) -> list[Cell]:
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
