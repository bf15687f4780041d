"""A headword's forms, of which one can be split off where the lemmatiser has erred."""

from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from bilex_gui.project import Project
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView


class _Row(NamedTuple):
    form: str
    seen: str
    split_from: str | None


class FormsDialog(Dialog):
    def __init__(
        self, parent: QWidget, steps: StepBroadcast, project: Project, headword: str
    ) -> None:
        super().__init__(parent, f"Forms of {headword}")
        self._steps, self._word_rules, self._headword = steps, project.corpora.word_rules, headword
        split = self._word_rules.split_from(headword)
        rows = [
            *(
                _Row(form.text, f"{form.frequency:,}×", None)
                for form in self._word_rules.forms(headword)
                if form.text not in split
            ),
            *(_Row(form, "", former) for form, former in split.items()),
        ]
        self.forms: ListView[_Row] = ListView(
            "Forms",
            {Column("Form"): None, Column(""): None, Column("Seen", RIGHT): "888,888×"},
            lambda one: [
                Cell(one.form),
                quiet(f"split off {one.split_from}" if one.split_from else ""),
                quiet(one.seen),
            ],
        )
        self.forms.when_empty = "Only a single word has forms that can be split off."
        self.forms.set_directions({0: is_right_to_left(project.languages.source)})
        self.forms.moved.connect(self._update_button)
        self.forms.chosen.connect(lambda _: self.confirm.click())
        self.present(
            Label(
                "These forms are counted as one word. If one is a word of its own, as “bearing” "
                "is beside “bear”, split it off. It gets its own candidates in the next run.",
                wrap=True,
            ),
            self.forms,
            letters=70,
            lines=21,
            confirm=("", self._change),
        )
        self.forms.show_items(
            rows, next((n for n, one in enumerate(rows) if self._may_change(one)), 0)
        )

    def _may_change(self, row: _Row) -> bool:
        return bool(row.split_from) or not self._word_rules.is_same(row.form, self._headword)

    def _update_button(self) -> None:
        row = self.forms.current()
        self.confirm.setText("Join again" if row and row.split_from else "Split off")
        self.confirm.setEnabled(row is not None and self._may_change(row))

    def _change(self) -> None:
        row = self.forms.current()
        assert row is not None
        self._steps.publish(
            self._word_rules.join(row.split_from, row.form)
            if row.split_from
            else self._word_rules.split(self._headword, row.form)
        )
