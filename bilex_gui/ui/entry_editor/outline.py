"""The outline of a headword's entries: one line for each part, indented by its level."""

from typing import NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.ui.entry_editor.rows import Block, Row, printed_senses
from bilex_gui.ui.widgets.table_model import Cell, Column, Index
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.theme import STATUS_MARKS, colours

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MARGIN = 5
_LONGEST_PIECE = 300


class _Piece(NamedTuple):
    text: str
    colour: str = "quiet"
    """The name of one of the theme's colours."""
    bold: bool = False
    italic: bool = False


def with_homograph_number(entry: Entry) -> str:
    """Return a headword as it is listed, such as Bank¹."""
    return entry.headword + str(entry.homograph or "").translate(_SUPERSCRIPTS)


class Outline(ListView[Row]):
    def __init__(self) -> None:
        super().__init__(
            "Outline of the entry",
            {Column(""): None},
            lambda row: [Cell(" ".join(piece.text for piece in _pieces(row)))],
        )
        self.lines_per_row = 1.3
        self.fit_rows()
        self.setItemDelegate(_RowDelegate(self))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)


class _RowDelegate(QStyledItemDelegate):
    def __init__(self, view: Outline) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view, rect, row = self._view, option.rect, self._view.items[index.row()]
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(rect, view.selection_colour())
        if index.row() and isinstance(row.item, Entry):
            painter.setPen(colours().rule)
            painter.drawLine(rect.topLeft(), rect.topRight())
        painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
        indent = view.fontMetrics().height()
        left = rect.left() + _MARGIN + row.depth * indent
        for piece in _pieces(row):
            font = QFont(view.font())
            font.setBold(piece.bold)
            font.setItalic(piece.italic)
            painter.setFont(font)
            painter.setPen(QColor(getattr(colours(), piece.colour)))
            metrics, room = painter.fontMetrics(), rect.right() - _MARGIN - left
            text = metrics.elidedText(piece.text, Qt.TextElideMode.ElideRight, room)
            box = QRect(left, rect.top(), metrics.horizontalAdvance(text), rect.height())
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
            if text != piece.text:
                break
            left += box.width() + indent // 2
        painter.restore()


def _pieces(row: Row) -> list[_Piece]:
    match row.item:
        case Entry() as entry:
            blocks = list(entry.blocks())
            pieces = [
                _Piece(with_homograph_number(entry), "text", bold=True),
                _Piece(entry.pronunciation),
                _Piece(blocks[0] if len(blocks) == 1 else "", italic=True),
                _Piece(entry.gender, italic=True),
                *(_description(entry.senses[0]) if len(entry.senses) == 1 else ()),
            ]
        case Block(part_of_speech=name):
            pieces = [_Piece(name or "no part of speech", "accent", italic=True)]
        case Sense() as sense:
            number = printed_senses(row.entry).index(sense) + 1
            pieces = [_Piece(str(number), "text", bold=True), *_description(sense)]
        case Translation() as one:
            is_forbidden = one.status is Status.FORBIDDEN
            pieces = [
                _Piece(STATUS_MARKS[one.status], "bad" if is_forbidden else "good"),
                _Piece(one.text, "text"),
                _Piece("forbidden" if is_forbidden else "", "bad"),
                *(_Piece(text, italic=True) for text in (one.part_of_speech, one.gender)),
                _Piece(", ".join(one.labels)),
            ]
        case Example(source=source, target=target):
            pieces = [_Piece("★"), _Piece(source, "text", italic=True), _Piece(target)]
        case Extra(name=name, value=value):
            pieces = [_Piece(f"{name}:"), _Piece(value, "text")]
    return [one._replace(text=one_line(one.text[:_LONGEST_PIECE])) for one in pieces if one.text]


def _description(sense: Sense) -> list[_Piece]:
    return [
        _Piece(sense.indicator and f"({sense.indicator})", "text"),
        _Piece(", ".join(filter(None, (sense.subject, *sense.labels)))),
        _Piece(sense.definition or sense.target_definition),
    ]
