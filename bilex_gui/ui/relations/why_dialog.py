"""Asks why a run lists a word or a pair, or why not. The answer follows the typing."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.relations import Verdict
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runs import title_of
from bilex_gui.ui.relations.explanations import write_reasons
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import Label, button, row
from bilex_gui.ui.widgets.dialogs import Dialog, line_edit
from bilex_gui.ui.widgets.text_page import TextPage

_MILLISECONDS_OF_PAUSE = 200


class WhyDialog(Dialog):
    visited = Signal(str)

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        steps: StepBroadcast,
        source: tuple[Project, Run],
        word: str,
    ) -> None:
        super().__init__(parent, "Ask Why")
        (self._project, self._run), self._steps = source, steps
        self._verdict = Verdict("")
        self._job = LatestJob(jobs, steps.show_error)
        self.source = line_edit("A word or phrase", word)
        self.target = line_edit("Its translation, if you ask about a pair")
        self.answer = TextPage("The answer")
        self.go = button("Go to the headword", self._go)
        self.accept_pair = button("Accept this pair", self._accept_pair)
        self._pause = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_PAUSE)
        self._pause.timeout.connect(self._ask)
        for field in (self.source, self.target):
            field.setPlaceholderText(field.accessibleName())
            field.textChanged.connect(self._wait_for_a_pause)
        self.finished.connect(lambda _: self._job.cancel())
        self.finished.connect(self._pause.stop)
        self.present(
            Label(f"What did “{title_of(self._run)}” make of it?"),
            row(self.source, Label("→"), self.target),
            self.answer,
            letters=100,
            lines=20,
            aside=row(self.go, self.accept_pair),
        )
        # Whoever presses Enter after typing wants the answer, and not the dialog closed.
        self.confirm.setDefault(False)
        self._ask()

    def _wait_for_a_pause(self) -> None:
        self._job.cancel()
        self._offer(Verdict(""))
        self._pause.start()

    def _ask(self) -> None:
        typed = self.source.text(), self.target.text()
        self._offer(Verdict(""))
        self._job.start(lambda _: self._project.inspector.why(self._run, *typed), self._show)

    def _show(self, verdict: Verdict) -> None:
        write_reasons(self.answer, verdict.summary, verdict.reasons)
        self._offer(verdict)

    def _offer(self, verdict: Verdict) -> None:
        self._verdict = verdict
        self.go.setEnabled(bool(verdict.headword))
        self.accept_pair.setEnabled(verdict.pair is not None)

    def _go(self) -> None:
        self.accept()
        self.visited.emit(self._verdict.headword)

    def _accept_pair(self) -> None:
        if pair := self._verdict.pair:
            self._steps.publish(self._project.decide(*pair, Status.ACCEPTED))
            self._ask()
