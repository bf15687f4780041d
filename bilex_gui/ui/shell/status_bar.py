"""The foot of the window: how far the review has come, and how far any long work has."""

import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QStatusBar

from bilex_gui.ui.services.jobs import Job, Jobs
from bilex_gui.ui.widgets.controls import ElidedLabel, Label, button, panel, row

_LEAST_SHARE_TO_ESTIMATE = 0.1
_LEAST_SECONDS_TO_ESTIMATE = 2


class StatusBar(QStatusBar):
    def __init__(self, jobs: Jobs) -> None:
        super().__init__(sizeGripEnabled=False)
        self._jobs = jobs
        self.reviewed = Label()
        self.last_step = ElidedLabel(tone="quiet")
        self.activity = Label()
        self._bar = QProgressBar(maximum=100, textVisible=False)
        self._bar.setAccessibleName("Progress")
        self._bar.setFixedSize(140, 10)
        self.cancel = button("Cancel", self._cancel)
        self.cancel.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._work = panel(row(self.activity, self._bar, self.cancel))
        self.setContentsMargins(6, 0, 6, 0)
        # Or the panes above would jump when work starts and ends.
        self.setMinimumHeight(self.cancel.sizeHint().height() + 8)
        self.addPermanentWidget(self.reviewed)
        self.addPermanentWidget(self.last_step, 1)
        self.addPermanentWidget(self._work)
        self._timer = QTimer(self, interval=200)
        self._timer.timeout.connect(self._refresh)
        jobs.changed.connect(self._refresh)
        self._refresh()

    def _cancel(self) -> None:
        if job := self._jobs.foreground:
            job.cancel()
        self._refresh()

    def _refresh(self) -> None:
        job = self._jobs.foreground
        self._work.setVisible(job is not None)
        if job is None:
            self._timer.stop()
            return
        self._timer.start()
        self.activity.setText(describe(job, time.monotonic() - job.started))
        self._bar.setValue(int(100 * job.share))
        self.cancel.setEnabled(not job.cancelled)


def describe(job: Job, elapsed: float) -> str:
    if job.cancelled:
        return "Cancelling…"
    text = f"{job.title}: {job.stage or 'starting'}, {job.share:.0%}"
    if job.share < _LEAST_SHARE_TO_ESTIMATE or elapsed < _LEAST_SECONDS_TO_ESTIMATE:
        return text
    left = elapsed * (1 - job.share) / job.share
    return f"{text} · {round(left / 60)} min left" if left > 90 else f"{text} · {left:.0f} s left"
