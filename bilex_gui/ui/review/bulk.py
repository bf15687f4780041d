"""Decides many headwords in one step, after showing their number and a few at random."""

import random
from collections.abc import Sequence
from enum import StrEnum

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import LEAST_DRAFT_SCORE, Draft
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import FirstCandidate
from bilex_gui.model.runs import Run, ScoreScale
from bilex_gui.project import Project
from bilex_gui.runs import method_named
from bilex_gui.runtime.progress import Progress
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.services.jobs import Jobs, LatestJob
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.widgets.controls import STRETCH, Label, button, choices, row
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView

_SPOT_CHECKED = 10
_USUAL_PERCENT = 95
_SELECTED, _ABOVE, _BELOW, _ALL = (
    "the selected headwords",
    "the listed headwords with at least",
    "the listed headwords with less than",
    "all the listed headwords",
)


class BulkAction(StrEnum):
    ACCEPT_DRAFTS = "Accept the draft of"
    ACCEPT = "Accept the first candidate of"
    REJECT = "Reject the first candidate of"
    IGNORE = "Ignore"


_ACCEPTING = BulkAction.ACCEPT_DRAFTS, BulkAction.ACCEPT


class BulkDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        steps: StepBroadcast,
        source: tuple[Project, Run],
        *,
        listed: Sequence[int],
        selected: Sequence[int] | None,
        action: BulkAction,
    ) -> None:
        super().__init__(parent, "Decide many at once")
        self._jobs, self._steps, (self._project, self._run) = jobs, steps, source
        self._measure: ScoreScale = method_named(self._run.method).measure
        self._listed, self._selected = listed, selected
        self._found: dict[bool, dict[int, FirstCandidate]] = {}
        """The first candidates of the selected headwords (True) and of the listed ones (False)."""
        self._chosen: dict[int, FirstCandidate] = {}
        self._find_job = LatestJob(jobs, steps.show_error)
        self.finished.connect(lambda _: self._find_job.cancel())

        has_drafts = self._measure.is_share
        offered = (one for one in BulkAction if has_drafts or one is not BulkAction.ACCEPT_DRAFTS)
        self.decision = choices("What to do", map(str, offered))
        self.decision.setCurrentText(action.value)
        by_score = [_ABOVE, _BELOW] if self._measure.is_share else []
        self.scope = choices("Which", [*([] if selected is None else [_SELECTED]), *by_score, _ALL])
        self.percent = QSpinBox(
            minimum=1, maximum=99, value=_USUAL_PERCENT, suffix=f"% {self._measure.title.lower()}"
        )
        self.percent.setAccessibleName(self._measure.title)
        self.not_once = QCheckBox()
        self.not_once.setChecked(True)
        self.not_once.setToolTip("They are the likeliest to be wrong, or not worth an entry")
        self.count = Label(bold=True)
        self.sample: ListView[FirstCandidate] = ListView(
            "Pairs to spot-check",
            {
                Column("Headword"): None,
                Column("First candidate"): None,
                Column(self._measure.title, RIGHT): self._measure.title,
                Column("Together", RIGHT): "Together",
            },
            lambda one: [
                Cell(one.source),
                Cell(one.target),
                quiet(self._measure.shown(one.score)),
                quiet(f"{one.segments:,}×" if one.segments else ""),
            ],
        )
        self.sample.set_directions(dict(enumerate(map(is_right_to_left, self._project.languages))))
        self.sample.setSelectionMode(ListView.SelectionMode.NoSelection)
        self.another = button("Show others", self._draw_sample)
        self.present(
            row(self.decision, self.scope, self.percent, STRETCH),
            self.not_once,
            row(self.count, STRETCH, self.another),
            self.sample,
            Label(
                "Headwords that you have decided stay as they are. One Undo takes it all back.",
                tone="quiet",
                wrap=True,
            ),
            letters=90,
            lines=28,
            confirm=("", self._decide),
        )
        for box in (self.decision, self.scope):
            box.currentIndexChanged.connect(lambda _: self._choose())
        for changed in (self.percent.valueChanged, self.not_once.toggled):
            changed.connect(lambda _: self._choose())
        self._choose()

    @property
    def _action(self) -> BulkAction:
        return BulkAction(self.decision.currentText())

    def _choose(self) -> None:
        scope = self.scope.currentText()
        self.percent.setVisible(scope in (_ABOVE, _BELOW))
        found = self._found.get(scope == _SELECTED)
        if found is None:
            self._find(is_selection=scope == _SELECTED)
        least = (self.percent.value() - 0.5) / 100  # 94.5% is shown as 95%
        is_of_drafts = self._action is BulkAction.ACCEPT_DRAFTS
        self._chosen = {
            number: one
            for number, one in (found or {}).items()
            if (scope not in (_ABOVE, _BELOW) or (one.score >= least) == (scope == _ABOVE))
            and (one.score >= LEAST_DRAFT_SCORE or not is_of_drafts)
            and (one.target or self._action is BulkAction.IGNORE)
        }
        self._leave_out_single_cases(applies=scope != _SELECTED and self._action in _ACCEPTING)
        self.sample.table_model.retitle(1, "Draft" if is_of_drafts else "First candidate")
        verb, number = self.decision.currentText().split()[0], len(self._chosen)
        some = " Here are some, taken at random:" if number > _SPOT_CHECKED else ""
        self.count.setText(
            "Counting…" if found is None else f"{counted(number, 'open headword')}.{some}"
        )
        self.confirm.setText(f"{verb} {number:,}")
        self.confirm.setEnabled(number > 0)
        self.another.setEnabled(number > _SPOT_CHECKED)
        self._draw_sample()

    def _leave_out_single_cases(self, *, applies: bool) -> None:
        once = [number for number, one in self._chosen.items() if applies and one.segments == 1]
        self.not_once.setVisible(bool(once))
        self.not_once.setText(f"Leave out the {len(once):,} that are seen in one segment only")
        for number in once if self.not_once.isChecked() else ():
            del self._chosen[number]

    def _find(self, *, is_selection: bool) -> None:
        def take(found: dict[int, FirstCandidate]) -> None:
            self._found[is_selection] = found
            self._choose()

        project, run = self._project, self._run
        numbers = self._selected or [] if is_selection else self._listed
        self._find_job.start(lambda _: project.review.first_open_candidates(run, numbers), take)

    def _draw_sample(self) -> None:
        numbers = random.sample(list(self._chosen), min(_SPOT_CHECKED, len(self._chosen)))
        drawn = [self._chosen[number] for number in numbers]
        if self._action is BulkAction.ACCEPT_DRAFTS:
            headwords = self._project.review.headwords(self._run, numbers)
            drawn = [
                first._replace(target=_in_one_line(self._project.drafts.of(self._run, headword)))
                for first, headword in zip(drawn, headwords, strict=True)
            ]
        self.sample.show_items(sorted(drawn, key=lambda one: -one.score))

    def _decide(self) -> None:
        project, run, chosen, action = self._project, self._run, self._chosen, self._action

        def work(progress: Progress) -> Step | None:
            if action is BulkAction.ACCEPT_DRAFTS:
                return project.drafts.accept_many(run, list(chosen), progress)
            if action is BulkAction.IGNORE:
                return project.review.ignore([one.source for one in chosen.values()], ignored=True)
            status = Status.ACCEPTED if action is BulkAction.ACCEPT else Status.REJECTED
            pairs = [Pair(one.source, one.target) for one in chosen.values()]
            return project.review.decide_many(pairs, status)

        self._jobs.start("Deciding", work, self._steps.publish, self._steps.show_error)


def _in_one_line(draft: Draft) -> str:
    return "; ".join(", ".join(one.text for one in sense) for sense in draft.senses().values())
