"""The table of all relations: conflicts, then eliminated candidates, then alliances."""

from collections.abc import Sequence

from PySide6.QtGui import QColor, QFont

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import arrow
from bilex_gui.model.relations import Elimination, Inspection, Relation, Rule
from bilex_gui.ui.relations.explanations import FILTER_WORDS, RULE_WORDS
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, ListModel
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours


class RelationModel(ListModel[Relation | Elimination]):
    columns = (
        Column(""),
        Column("Other pair"),
        Column("Why"),
        Column("Strength", RIGHT),
        Column("Segments", RIGHT),
    )

    def show_inspection(self, found: Inspection | None) -> None:
        self.show([*found.conflicts, *found.eliminations, *found.alliances] if found else [])

    def cells_of(self, row: int, item: Relation | Elimination) -> Sequence[Cell]:
        return _elimination_cells(item) if isinstance(item, Elimination) else _relation_cells(item)


def _relation_cells(one: Relation) -> list[Cell]:
    is_alliance, quiet, font = one.rule is Rule.AGREEMENT, QColor(colours().quiet), QFont()
    font.setBold(one.is_proven)
    mark = f"{STATUS_MARKS[one.status]} " if one.status is Status.ACCEPTED else ""
    return [
        Cell(
            "Alliance" if is_alliance else "Hard conflict" if one.is_proven else "Conflict",
            QColor(colours().good if is_alliance else colours().bad),
            font,
        ),
        Cell(mark + arrow(one.pair), quiet if one.doubtful else None),
        Cell(RULE_WORDS[one.rule], quiet),
        Cell(f"{max(one.strength, 0.01):.0%}"),
        Cell(f"{one.segments:,}" if one.examined else "", quiet),
    ]


def _elimination_cells(one: Elimination) -> list[Cell]:
    quiet = QColor(colours().quiet)
    why = FILTER_WORDS.get(one.reason) or f"by {arrow(one.winner or one.pair)}"
    return [
        Cell("Eliminated", quiet),
        Cell(arrow(one.pair), quiet),
        Cell(why, quiet),
        Cell(""),
        Cell(f"{one.segments:,}", quiet),
    ]
