"""Asks before the pretrained model is first fetched, and fetches it in the background."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from bilex_gui import pretrained
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.widgets.message_box import show_message
from bilex_gui.ui.widgets.messages import choose_folder, show_error


def offer_model(window: QWidget, jobs: Jobs, on_ready: Callable[[], object]) -> None:
    """A ticked box is not consent enough, as settings also come with a colleague's project."""
    try:
        pretrained.require_extra()
    except BilexError as error:
        show_error(window, error)
        return

    def start(work: Callable[[Progress], Path]) -> None:
        job = jobs.start(
            "Getting the model",
            work,
            lambda _: None if job.cancelled else on_ready(),
            partial(show_error, window),
        )

    def take_copy() -> None:
        title = f"The folder with {pretrained.NAME}"
        choose_folder(window, title, Path.home(), lambda copy: start(partial(pretrained.use, copy)))

    box = show_message(
        window,
        f"The pretrained model is not on this computer yet.\n\n{pretrained.PROMISE} "
        "You can go on working meanwhile.",
        icon=QMessageBox.Icon.Question,
        offer=("Download and extract", lambda: start(pretrained.fetch)),
    )
    box.addButton("I have a copy…", QMessageBox.ButtonRole.ActionRole).clicked.connect(take_copy)
