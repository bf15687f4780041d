"""The window: which project is open, and which page and commands that calls for."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import QMainWindow, QMessageBox, QStackedWidget

from bilex_gui import pretrained
from bilex_gui.model.corpora import ImportReport
from bilex_gui.model.dictionary_imports import DictionaryReport, DictionaryRole
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.runs import Run
from bilex_gui.previews import Contents, is_own_workbook
from bilex_gui.project import Project
from bilex_gui.runs import warm_up
from bilex_gui.runtime.files import PROJECT_ENDING
from bilex_gui.runtime.progress import Progress
from bilex_gui.runtime.wording import listed
from bilex_gui.text.languages.tags import name_of
from bilex_gui.ui.backups.keeper import BackupKeeper
from bilex_gui.ui.exporting.dialog import ExportDialog
from bilex_gui.ui.extracting.dialog import ExtractDialog
from bilex_gui.ui.extracting.method_guide import show_methods
from bilex_gui.ui.importing.dialog import ImportDialog, ImportOrder
from bilex_gui.ui.importing.edits_dialog import EditsDialog
from bilex_gui.ui.importing.project_form import NewProjectDialog
from bilex_gui.ui.services.actions import Actions, Command, Needs
from bilex_gui.ui.services.file_choosers import Choosers
from bilex_gui.ui.services.jobs import Jobs, WorkerPauser
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.services.step_broadcast import StepBroadcast
from bilex_gui.ui.shell.appearance import Appearance
from bilex_gui.ui.shell.help import show_about, show_keys
from bilex_gui.ui.shell.project_jobs import ProjectJobs
from bilex_gui.ui.shell.start_page import StartPage
from bilex_gui.ui.shell.status_bar import StatusBar
from bilex_gui.ui.shell.workspace import Workspace, last_shown
from bilex_gui.ui.widgets.message_box import show_message

OPENING = "Opening"
_USUAL_SIZE = QSize(1440, 900)


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.project: Project | None = None
        self._preferences = preferences
        self._choosers = Choosers(self, preferences)
        self._is_quitting = False
        self.jobs = Jobs(self)
        self._worker_pauser = WorkerPauser(self)
        self.commands = Actions(self)
        Appearance(self, self.commands, preferences)
        self.steps = StepBroadcast(self, self.commands, self.jobs)
        self.status = StatusBar(self.jobs)
        self.start_page = StartPage(self.commands)
        self.workspace = Workspace(self.commands, preferences, self.jobs, self.steps)
        self.review, self.banner = self.workspace.review, self.workspace.banner
        self._project_jobs = ProjectJobs(self, self.jobs)
        self._backups = BackupKeeper(self, self.jobs)
        self._lay_out()
        self._connect()
        self._show(None)

    def warm_up(self) -> None:
        """Load the method while the user picks files. A fault would show again in the run."""
        self.jobs.start(None, warm_up, lambda _: None, lambda _: None)

    def open_project(self, path: Path) -> None:
        view = self._preferences.view_of(path)

        def work(progress: Progress) -> Project:
            project = Project.open(path)
            try:
                project.corpora.index(progress)  # slow if it has to be built anew
                project.review.prepare(last_shown(project, view))
            except BaseException:
                project.close()
                raise
            return project

        job = self.jobs.start(
            OPENING,
            work,
            lambda project: project.close() if job.cancelled else self._show(project),
            self.steps.show_error,
        )

    def open_when_idle(self, path: Path) -> None:
        """Open a project unless a job is showing, as the disabled Open command would."""
        if not self.jobs.foreground:
            self.open_project(path)

    def open_files(self, paths: Sequence[Path], contents: Contents | None = None) -> None:
        """Open a project file, or offer to import any other files."""
        self._open_own_file(paths, lambda: self._offer_import(paths, contents))

    def showEvent(self, event: QShowEvent) -> None:
        self.windowHandle().installEventFilter(self._worker_pauser)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event) and not self.jobs.foreground:
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        paths, check = _dropped_files(event), self.workspace.check
        if check.isVisible():
            self._open_own_file(paths, lambda: check.check(paths))
        else:
            self.open_files(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.jobs.cancel_all()
        if self.jobs.foreground:
            # The work first removes what it has half written; `_refresh` then closes again.
            self._is_quitting = True
            event.ignore()
            return
        self._preferences.remember_layout("window", self.saveGeometry())
        self._show(None)
        event.accept()

    def _lay_out(self) -> None:
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        if not self.restoreGeometry(self._preferences.layout("window")):
            room = self.screen().availableSize()
            self.resize(_USUAL_SIZE.boundedTo(room * 0.9))
            if self.size() != _USUAL_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        for command, handler in {
            Command.NEW: self._ask_for_new_project,
            Command.OPEN: lambda: self._choosers.project(self.open_project),
            Command.SAMPLE: lambda: self._project_jobs.open_sample(self.open_project),
            Command.EXPORT: self._ask_for_export,
            Command.RESTORE: lambda: self._backups.offer_restore(
                self.project.path if self.project else None
            ),
            Command.CLOSE: lambda: self._show(None),
            Command.QUIT: self.close,
            Command.IMPORT: lambda: self._choosers.corpus(self.open_files),
            Command.IMPORT_FOLDERS: lambda: self._choosers.folders(self.open_files),
            Command.IMPORT_DICTIONARY: lambda: self._choosers.dictionary(
                lambda paths: self.open_files(paths, DictionaryRole.SEED)
            ),
            Command.CHOOSE_METHOD: self._ask_for_method,
            Command.EXTRACT: self._extract_again,
            Command.KEYS: lambda: show_keys(self),
            Command.METHODS: lambda: show_methods(self),
            Command.ABOUT: lambda: show_about(self),
        }.items():
            self.commands.on(command, handler)
        self.jobs.changed.connect(self._refresh)
        self._backups.restored.connect(self.open_project)
        self.start_page.project_chosen.connect(self.open_when_idle)
        self.workspace.review_commands.count_changed.connect(self.status.reviewed.setText)
        self.steps.announced.connect(self.status.last_step.setText)
        self.steps.announced.connect(lambda _: self.banner.hide_unless_offering())
        self.workspace.tabs.currentChanged.connect(lambda _: self.banner.hide_unless_offering())
        self._project_jobs.imported.connect(self._imported)
        self._project_jobs.dictionary_imported.connect(self._dictionary_imported)
        self._project_jobs.extracted.connect(self._extracted)
        self._project_jobs.abandoned.connect(self._discard)

    def _show(self, project: Project | None) -> None:
        self.workspace.show_project(project)
        if self.project:
            self.project.close()
        self.project = project
        self._backups.watch(project.path if project else None)
        self.status.last_step.clear()
        if project:
            self._preferences.remember_project(project.path)
            self.setWindowTitle(
                f"{project.path.stem} ({' → '.join(map(name_of, project.languages))}) — Bilex"
            )
            self._pages.setCurrentWidget(self.workspace)
            self.workspace.take_focus()
            if project.file.read_only:
                self.banner.announce(project.file.read_only)
            elif self.review.run and (later := project.runs.corpora_not_in(self.review.run)):
                message = f"The candidates do not yet draw on {listed(later)}."
                self.banner.announce(
                    message, ("Extract again", self.commands[Command.EXTRACT].trigger)
                )
            elif warning := project.file.warning:
                self.banner.announce(warning)
        else:
            self.setWindowTitle("Bilex")
            self.start_page.show_recent(self._preferences.recent_projects())
            self._pages.setCurrentWidget(self.start_page)
        self._refresh()

    def _refresh(self) -> None:
        job = self.jobs.foreground
        is_met = {Needs.PROJECT: self.project is not None, Needs.IDLE: job is None}
        for command in Command:
            if conditions := [is_met[need] for need in is_met if need in command.value.needs]:
                self.commands[command].setEnabled(all(conditions))
        self.review.show_advice(job.title if job else None)
        if self._is_quitting and job is None:
            self._is_quitting = False
            self.close()

    def _ask_for_new_project(self) -> None:
        dialog = NewProjectDialog(self, self._preferences.folder())
        dialog.created.connect(self._show)
        dialog.open()

    def _ask_for_export(self) -> None:
        assert self.project is not None
        self.workspace.save_typed_details()
        dialog = ExportDialog(self, self.jobs, self._preferences, self.project, self.review.run)
        dialog.exported.connect(self.banner.announce)
        dialog.open()

    def _open_own_file(self, paths: Sequence[Path], otherwise: Callable[[], object]) -> None:
        """Open a project, or offer the edits of an exported workbook, wherever it was dropped."""
        self._preferences.remember_folder(paths[0])
        if len(paths) == 1 and paths[0].suffix.lower() == PROJECT_ENDING:
            self.open_project(paths[0])
        elif (project := self.project) and len(paths) == 1 and _may_be_workbook(paths[0]):
            options = ImportOptions(tuple(paths), project.languages)

            def offer(is_own: bool) -> None:
                if is_own and self.project is project:
                    self._offer_edits(paths[0], project)
                else:
                    otherwise()

            self.jobs.start(None, lambda _: is_own_workbook(options), offer, self.steps.show_error)
        else:
            otherwise()

    def _offer_import(self, paths: Sequence[Path], contents: Contents | None) -> None:
        dialog = ImportDialog(self, self.jobs, tuple(paths), self.project, contents)
        dialog.ordered.connect(self._import)
        dialog.check_chosen.connect(self.workspace.check.check_files)
        dialog.open()

    def _offer_edits(self, path: Path, project: Project) -> None:
        self.workspace.save_typed_details()
        dialog = EditsDialog(self, self.jobs, path, project)
        dialog.ordered.connect(self._import)
        dialog.import_chosen.connect(lambda: self._offer_import([path], DictionaryRole.ACCEPTED))
        dialog.open()

    def _import(self, order: ImportOrder) -> None:
        if order.is_new_project:
            self._show(order.project)
        self._project_jobs.import_files(order)

    def _imported(self, report: ImportReport) -> None:
        # The banner takes room from the first review, so it is only for what must be read.
        say = self.banner.announce if report.skipped or report.notes else self.steps.announced.emit
        say(" ".join(str(report).splitlines()))
        self.review.in_use = False

    def _dictionary_imported(self, report: DictionaryReport) -> None:
        self.steps.publish(report.step)
        if report.role is DictionaryRole.EDITS:
            # The preview has shown the details.
            self.banner.announce(" ".join(str(report).splitlines()[:3]))
            return
        offer = "Extract again", self.commands[Command.EXTRACT].trigger
        has_corpus = self.project is not None and self.project.corpora.kinds()
        self.banner.announce(" ".join(str(report).splitlines()), offer if has_corpus else None)

    def _ask_for_method(self) -> None:
        assert self.project is not None
        if kinds := self.project.corpora.kinds():
            dialog = ExtractDialog(self, kinds, self.project.runs.all())
            dialog.confirmed.connect(self._extract)
            dialog.open()
        else:
            show_message(
                self,
                "There is no corpus to extract from yet. Import one first.",
                icon=QMessageBox.Icon.Information,
            )

    def _extract_again(self) -> None:
        run = self.review.run
        self._extract(run.method if run else "best", run.settings if run else {})

    def _extract(self, method: str, settings: Mapping[str, object]) -> None:
        assert self.project is not None
        self.banner.hide()
        self.review.in_use = False
        self._project_jobs.extract(self.project, method, settings)

    def _extracted(self, run: Run) -> None:
        self.status.last_step.setText(str(run).splitlines()[0])
        # Swapping the lists under someone's fingers would have them accept what they never saw.
        if self.review.in_use:
            self.workspace.list_runs()
            self.banner.announce(
                " ".join(["New candidates are ready.", *run.notes]),
                ("Show them", lambda: self.review.show_run(run)),
            )
        else:
            self.review.show_run(run)
            if pretrained.SUGGESTION in run.notes:
                settings = {**run.settings, "model": True}
                offer = "Extract with the model", lambda: self._extract(run.method, settings)
                self.banner.announce(" ".join(run.notes), offer)
            elif run.notes:
                self.banner.announce(" ".join(run.notes))

    def _discard(self, project: Project) -> None:
        self._show(None)
        project.path.unlink(missing_ok=True)
        self.start_page.show_recent(self._preferences.recent_projects())


def _may_be_workbook(path: Path) -> bool:
    return path.suffix.lower() in (".xlsx", ".xlsm")


def _dropped_files(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
