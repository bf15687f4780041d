"""The inspector's table: rivals, then the candidates that fell, then allies."""

from collections.abc import Sequence

from PySide6.QtGui import QColor, QFont

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import arrow
from bilex_gui.model.relations import Elimination, Inspection, Relation, Rule
from bilex_gui.ui.relations.explaining import FILTER_WORDS, RULE_WORDS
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
        self.show([*found.conflicts, *found.falls, *found.alliances] if found else [])

    def cells_of(self, row: int, item: Relation | Elimination) -> Sequence[Cell]:
        return _of_fall(item) if isinstance(item, Elimination) else _of_relation(item)


def _of_relation(one: Relation) -> list[Cell]:
    is_ally, quiet, font = one.rule is Rule.AGREEMENT, QColor(colours().quiet), QFont()
    font.setBold(one.hard)
    mark = f"{STATUS_MARKS[one.status]} " if one.status is Status.ACCEPTED else ""
    return [
        Cell(
            "Ally" if is_ally else "Hard rival" if one.hard else "Rival",
            QColor(colours().good if is_ally else colours().bad),
            font,
        ),
        Cell(mark + arrow(one.pair), quiet if one.doubtful else None),
        Cell(RULE_WORDS[one.rule], quiet),
        Cell(f"{max(one.strength, 0.01):.0%}"),
        Cell(f"{one.segments:,}" if one.examined else "", quiet),
    ]


def _of_fall(one: Elimination) -> list[Cell]:
    quiet = QColor(colours().quiet)
    why = f"to {arrow(one.winner)}" if one.winner else FILTER_WORDS[one.reason]
    return [
        Cell("Fell", quiet),
        Cell(arrow(one.pair), quiet),
        Cell(why, quiet),
        Cell(""),
        Cell(f"{one.segments:,}", quiet),
    ]
