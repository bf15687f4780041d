"""The box in which a language is chosen, even one that no list has."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox
from rapidfuzz import fuzz, process

from bilex_gui.text.folding import unaccented
from bilex_gui.text.languages.tags import is_tag, known_tags, name_of, tag_named

_PRIVATE_LANGUAGE = "qaa"
_LONGEST_SUBTAG = 8
_LEAST_LIKENESS = 85  # of a misspelt name, in per cent
_MISTYPED_TAG = re.compile(r"[a-z]{0,3}([-_].*)?|.*[\d(].*", re.ASCII | re.IGNORECASE)


class LanguageBox(QComboBox):
    """Takes a language's name, or any tag such as pt-BR."""

    def __init__(self, name: str) -> None:
        super().__init__(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.setAccessibleName(name)
        # A list with a scroll bar, not one as tall as the screen.
        self.setStyleSheet("combobox-popup: 0")
        for tag in known_tags():
            self.addItem(name_of(tag), tag)
        self.setCurrentIndex(-1)
        if field := self.lineEdit():
            field.setPlaceholderText("Type any language's name or code")

    def tag(self) -> str:
        text = self.currentText().strip()
        listed = self.findText(text, Qt.MatchFlag.MatchFixedString)
        if listed >= 0:
            return str(self.itemData(listed))
        if tag := tag_named(text):
            return tag
        return text if is_tag(text) or _MISTYPED_TAG.fullmatch(text) else _private_tag(text)

    def set_tag(self, tag: str | None) -> None:
        if tag and self.findData(tag) < 0:
            self.insertItem(0, name_of(tag), tag)
        self.setCurrentIndex(self.findData(tag) if tag else -1)

    def remark(self) -> str:
        """Tell what becomes of a name that is in no list, as it may only be misspelt."""
        text, tag = self.currentText().strip(), self.tag()
        if is_tag(text) or not tag.startswith(_PRIVATE_LANGUAGE):
            return ""
        names = [name_of(one) for one in known_tags()]
        near = process.extractOne(
            text, names, scorer=fuzz.ratio, processor=str.casefold, score_cutoff=_LEAST_LIKENESS
        )
        advice = f"Did you mean {near[0]}?" if near else "If it has an ISO code, type that instead."
        return f"“{text}” is new to Bilex, and gets the tag {tag}. {advice}"


def _private_tag(name: str) -> str:
    """Return a tag such as FieldWorks gives an unlisted language: qaa-x-palula."""
    letters = re.sub("[^a-z]", "", unaccented(name.lower()))[:_LONGEST_SUBTAG]
    return f"{_PRIVATE_LANGUAGE}-x-{letters}" if letters else _PRIVATE_LANGUAGE
