"""Keeps each side's own word characters and alphabet among the project's properties."""

from dataclasses import asdict, fields

from sqlite_utils import Database

from bilex_gui.model.pairs import Side
from bilex_gui.store.backup.backups import properties_of
from bilex_gui.store.work.changes import change_to
from bilex_gui.store.work.steps import UndoableStep
from bilex_gui.text.orthography.own import Orthography


def load(db: Database) -> list[Orthography]:
    stored = properties_of(db)
    return [
        Orthography(*(stored.get(property_of(side, one.name), "") for one in fields(Orthography)))
        for side in Side
    ]


def put(step: UndoableStep, side: Side, orthography: Orthography) -> None:
    for field, value in asdict(orthography).items():
        key, row = {"name": property_of(side, field)}, {"value": value} if value else None
        step.add(change_to(step.db, "properties", key, row, stamp={}))


def property_of(side: Side, field: str) -> str:
    return f"{side.name.lower()}_{field}"
