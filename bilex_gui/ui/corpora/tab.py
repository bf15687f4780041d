"""The Corpora tab: the corpora above, and the runs and the seeds below."""

from PySide6.QtCore import Qt

from bilex_gui.ui.corpora.corpus_pane import CorpusPane
from bilex_gui.ui.corpora.orthography_dialog import OrthographyDialog
from bilex_gui.ui.corpora.run_pane import RunPane
from bilex_gui.ui.corpora.seed_pane import SeedPane
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import column, splitter
from bilex_gui.ui.widgets.lazy_view import LazyView


class CorporaTab(LazyView):
    def __init__(self, actions: Actions, jobs: Jobs, steps: StepBroadcast) -> None:
        super().__init__()
        self._jobs, self._steps = jobs, steps
        self.corpora = CorpusPane(actions, steps)
        self.runs = RunPane(jobs, steps)
        self.seeds = SeedPane(steps)
        parts = splitter(Qt.Orientation.Vertical, {self.corpora: 420, self.runs: 210})
        self.splitters = {"corpora": parts}
        self.setLayout(column(parts, self.seeds, margin=8))
        self.setFocusProxy(self.corpora.view)
        steps.changed.connect(lambda _: self.mark_stale())
        jobs.changed.connect(self.mark_stale)
        actions.on(Command.ORTHOGRAPHY, self._edit_orthographies)

    def refresh(self) -> None:
        self.seeds.refresh()
        for pane in (self.corpora, self.runs):
            pane.refresh()
            pane.enable_buttons(is_busy=self._jobs.foreground is not None)

    def _edit_orthographies(self) -> None:
        if project := self._steps.project:
            OrthographyDialog(self.window(), self._jobs, self._steps, project)
