"""The Check tab: steps through a check's findings, each with its segments and its remedy."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Pair
from bilex_gui.model.terminology import CheckReport, Finding, FindingKind
from bilex_gui.previews import project_name
from bilex_gui.runtime.errors import DamagedInputError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import is_right_to_left
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.services.file_choosers import Choosers
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.terminology.findings import TITLES, explanation, is_settled, remedies, still_holds
from bilex_gui.ui.terminology.lines_pane import LinesPane
from bilex_gui.ui.terminology.pair_keys import PairKeys
from bilex_gui.ui.widgets.controls import (
    STRETCH,
    Label,
    action_button,
    button,
    choices,
    column,
    panel,
    row,
    splitter,
)
from bilex_gui.ui.widgets.message_box import show_message
from bilex_gui.ui.widgets.messages import choose_destination
from bilex_gui.ui.widgets.table_model import CENTRE, RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.theme import colours

_SOURCE_COLUMN, _TARGET_COLUMN = 2, 3
_INVITATION = (
    "Drop a translator's file here to see where it departs from the dictionary. It is not "
    "imported.\nOr check whether your own corpora follow the dictionary."
)


class CheckTab(QWidget):
    started = Signal()

    def __init__(
        self, actions: Actions, preferences: Preferences, jobs: Jobs, steps: StepBroadcast
    ) -> None:
        super().__init__()
        self._preferences, self._jobs, self._steps = preferences, jobs, steps
        self.report: CheckReport | None = None
        self._files: ImportOptions | None = None
        self._excused: set[Finding] = set()
        """The findings of a file that the user holds to be no fault."""
        self.kind = choices("Which findings are listed", [])
        self.save = button("Save as a workbook…", self._ask_where_to_save)
        self.summary = Label(tone="quiet", wrap=True).keep_lines(2)
        self.findings: ListView[Finding] = ListView(
            "Findings",
            {
                Column("", CENTRE): "✓",
                Column("Finding"): max(TITLES.values(), key=len),
                Column("Headword"): None,
                Column("Translation"): None,
                Column("Segments", RIGHT): "Segments",
            },
            self._cells,
        )
        self.explanation = Label(wrap=True, scale=1.1).keep_lines(2)
        self.lines = LinesPane()
        self.keys = PairKeys(steps, self.findings, self.lines)
        self._lay_out(actions)
        self._connect(actions)

    def show_project(self) -> None:
        """Start afresh with the project that is open now."""
        if project := self._steps.project:
            source, target = map(is_right_to_left, project.languages)
            self.findings.set_directions({_SOURCE_COLUMN: source, _TARGET_COLUMN: target})
            self.lines.set_languages(project.languages)
        self._show(None)

    def check(self, paths: Sequence[Path] = ()) -> None:
        """Check some files or, with none, the corpora."""
        if project := self._steps.project:
            self.check_files(ImportOptions(tuple(paths), project.languages) if paths else None)

    def check_files(self, files: ImportOptions | None) -> None:
        project = self._steps.project
        assert project is not None

        def failed(error: Exception) -> None:
            self._say_when_empty()
            if isinstance(error, DamagedInputError) and files and not files.skip_damaged:
                offer = "Check the sound segments", lambda: self.check_files(files.leniently())
                show_message(self, str(error), offer=offer)
            else:
                self._steps.show_error(error)

        def show(report: CheckReport) -> None:
            self._files = files
            self._show(report)

        self.findings.when_empty = "Checking…"
        self.findings.viewport().update()
        self.started.emit()
        self._jobs.start(
            "Checking",
            lambda progress: project.terminology.check(files, progress),
            show,
            failed,
        )

    def _lay_out(self, actions: Actions) -> None:
        tools = row(
            action_button(actions[Command.CHECK_FILE], "Check a translation…"),
            action_button(actions[Command.CHECK], "Check the corpora"),
            self.kind,
            STRETCH,
            self.save,
        )
        self.kind.setSizeAdjustPolicy(self.kind.SizeAdjustPolicy.AdjustToContents)
        left = column(self.summary, self.findings)
        right = column(self.explanation, self.keys, self.lines)
        right.setStretchFactor(self.lines, 1)
        self._details = panel(right)
        panes = splitter(Qt.Orientation.Horizontal, {panel(left): 560, self._details: 700})
        layout = column(tools, panes, margin=8)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.findings)
        self.setTabOrder(self.findings, self.lines.view)

    def _connect(self, actions: Actions) -> None:
        actions.on(Command.CHECK, self.check)
        actions.on(
            Command.CHECK_FILE, lambda: Choosers(self, self._preferences).translation(self.check)
        )
        self.kind.activated.connect(lambda _: self._list())
        self.findings.moved.connect(self._show_finding)
        self.findings.chosen.connect(lambda _: self._remedy(Command.ACCEPT))
        self.keys.pressed.connect(self._remedy)
        self.keys.decided.connect(self._go_on)
        self._steps.changed.connect(lambda _: self.findings.table_model.recolour())
        self._steps.reloaded.connect(self._forget_corpora)

    def _forget_corpora(self) -> None:
        """Drop the findings of a corpus that has gone, as their lines can no longer be read."""
        project, report = self._steps.project, self.report
        if project and report and not report.name:
            segments = sum(one.report.segments for one in project.corpora.all())
            if segments != report.segments:
                self._show(None)

    def _show(self, report: CheckReport | None) -> None:
        self.report, self._excused = report, set()
        counts = Counter(one.kind for one in report.findings) if report else Counter()
        self.kind.clear()
        self.kind.addItem(f"All findings ({counts.total():,})", "")
        for kind, count in counts.items():
            self.kind.addItem(f"{TITLES[kind]} ({count:,})", kind.value)
        for part in (self.kind, self.save, self._details, self.findings.horizontalHeader()):
            part.setVisible(bool(counts))
        self.summary.setVisible(report is not None)
        self.summary.setText(" ".join(str(report).splitlines()) if report else "")
        self._say_when_empty()
        self._list()

    def _say_when_empty(self) -> None:
        self.findings.when_empty = "Nothing was found amiss." if self.report else _INVITATION
        self.findings.viewport().update()

    def _list(self) -> None:
        wanted, found = self.kind.currentData(), self.report.findings if self.report else ()
        self.findings.show_items([one for one in found if wanted in ("", one.kind)], 0)
        if self.isVisible():
            self.findings.setFocus()

    def _decision_on(self, finding: Finding) -> Decision | None:
        project = self._steps.project
        return project.terminology.decision_on(finding.pair) if project else None

    def _is_settled(self, finding: Finding) -> bool:
        return finding in self._excused or is_settled(finding, self._decision_on(finding))

    def _cells(self, one: Finding) -> list[Cell]:
        texts = TITLES[one.kind], one.source, one.target
        count = quiet(f"{one.segments:,}")
        if self._is_settled(one):
            return [
                Cell("✓", colours().of_status(Status.ACCEPTED), spoken="settled"),
                *map(quiet, texts),
                count,
            ]
        is_grave = one.kind is FindingKind.FORBIDDEN_USED
        title = Cell(texts[0], colours().of_status(Status.FORBIDDEN) if is_grave else None)
        return [
            Cell(""),
            title,
            Cell(one.source),
            Cell(one.target) if one.target else quiet("none found"),
            count,
        ]

    def _show_finding(self) -> None:
        finding = self.findings.current()
        self.explanation.setText(explanation(finding) if finding else "")
        self.lines.view.show_all(finding.lines if finding else ())
        is_of_file, is_excused = self._files is not None, finding in self._excused
        self.keys.offer(
            remedies(finding, is_of_file=is_of_file, is_excused=is_excused) if finding else {}
        )

    def _remedy(self, command: Command) -> None:
        if (finding := self.findings.current()) is None:
            return
        kind, picked = finding.kind, self.lines.selected_words()
        if command is Command.REJECT and kind is FindingKind.MISSING:
            self.keys.take_step(
                lambda project: project.review.ignore([finding.source], ignored=True)
            )
        elif command is Command.REJECT and self._files:
            self._excuse(finding)
        elif command is Command.REJECT:
            self.keys.decide(finding.pair, Status.REJECTED)
        elif command is Command.FORBID:
            self.keys.decide(Pair(finding.source, picked or finding.target), Status.FORBIDDEN)
        elif command is Command.CORRECT or picked or not finding.target:
            self.keys.ask_for_wording(finding.pair, picked)
        else:
            self.keys.decide(
                finding.pair, Status.OPEN if kind is FindingKind.UNATTESTED else Status.ACCEPTED
            )

    def _excuse(self, finding: Finding) -> None:
        """Keep a finding out of the workbook, or put it back. The dictionary stays as it is."""
        self._excused ^= {finding}
        self.findings.table_model.recolour()
        self._show_finding()
        if finding in self._excused:
            self._go_on()

    def _go_on(self) -> None:
        """Go to the next finding that is still open."""
        items = self.findings.items
        later = range((self.findings.current_row() or 0) + 1, len(items))
        rows = (n for n in later if not self._is_settled(items[n]))
        if (following := next(rows, None)) is not None:
            self.findings.go_to(following)
        self.findings.setFocus()

    def _ask_where_to_save(self) -> None:
        project, report = self._steps.project, self.report
        assert project is not None
        assert report is not None
        left = tuple(
            one
            for one in report.findings
            if one not in self._excused and still_holds(one, self._decision_on(one))
        )
        settled = len(report.findings) - len(left)
        without = f", without the {settled:,} that you settled" if settled else ""

        def save(path: Path) -> None:
            self._preferences.remember_folder(path)
            self._jobs.start(
                "Saving",
                lambda progress: project.terminology.save_findings(
                    replace(report, findings=left), path, progress
                ),
                lambda _: self._steps.announced.emit(
                    f"Saved {counted(len(left), 'finding')} in {path.name}{without}."
                ),
                self._steps.show_error,
            )

        name = project_name(self._files.paths) if self._files else project.path.stem
        suggestion = self._preferences.folder() / f"{name} findings.xlsx"
        choose_destination(self, "Save the findings", suggestion, "Excel workbook", save)
