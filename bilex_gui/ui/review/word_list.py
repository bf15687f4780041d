"""Asks for a list of words to review."""

import re
from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from bilex_gui.ui.widgets.controls import Label, TextBox, button
from bilex_gui.ui.widgets.dialogs import Dialog


class WordListDialog(Dialog):
    def __init__(
        self, parent: QWidget, words: Sequence[str], on_chosen: Callable[[list[str]], object]
    ) -> None:
        super().__init__(parent, "Review a word list")
        self.text = TextBox("The words", "\n".join(words))
        self.text.selectAll()
        self.show_all = button("Show all headwords again", self._show_all)
        self.present(
            Label(
                "Paste the words or phrases to review, one on each line. Any form of a word finds "
                "its headword.",
                wrap=True,
            ),
            self.text,
            letters=70,
            lines=24,
            confirm=("Show these", lambda: on_chosen(words_in(self.text.toPlainText()))),
            aside=self.show_all,
        )
        self.show_all.setVisible(bool(words))

    def _show_all(self) -> None:
        self.text.clear()
        self.confirm.click()


def words_in(text: str) -> list[str]:
    """Return the words of a pasted list: each line's first column, or one line's items."""
    lines = text.strip().splitlines()
    items = re.split("[,;，、،]", lines[0]) if len(lines) == 1 and "\t" not in lines[0] else lines
    words = (" ".join(item.strip().partition("\t")[0].split()) for item in items)
    return list(dict.fromkeys(filter(None, words)))
