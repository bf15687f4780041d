"""A strip below the tabs for a message and an optional button. It never blocks."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from bilex_gui.ui.widgets.controls import Label, button, row


class PassingOffer(NamedTuple):
    """An offer that nothing is lost by, so that the banner need not wait for its answer."""

    label: str
    take: Callable[[], object]


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._on_offer: Callable[[], object] | None = None
        self._awaits_answer = False
        self.text = Label(wrap=True)
        self.offer = button("", self._take_offer, primary=True)
        dismiss = button("Dismiss", self.hide)
        for control in (self.offer, dismiss):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        layout = row(self.text, self.offer, dismiss)
        layout.setContentsMargins(10, 4, 8, 4)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.hide()

    def announce(self, text: str, offer: tuple[str, Callable[[], object]] | None = None) -> None:
        label, self._on_offer = offer or ("", None)
        self._awaits_answer = not (offer is None or isinstance(offer, PassingOffer))
        self.text.setText(text)
        self.offer.setText(label)
        self.offer.setVisible(offer is not None)
        self.show()

    def hide_unless_offering(self) -> None:
        """Hide the banner, unless its button is still waiting to be pressed."""
        if not self._awaits_answer:
            self.hide()

    def _take_offer(self) -> None:
        self.hide()
        if self._on_offer:
            self._on_offer()
