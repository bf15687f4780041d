"""Finds the concordance that the next key will most likely ask for, while the reviewer reads."""

from bilex_gui.corpora import Concordance
from bilex_gui.model.concordance import LineQuery
from bilex_gui.project import Project
from bilex_gui.runtime.progress import Progress
from bilex_gui.ui.services.jobs import Jobs, LatestJob

_LINES_ON_A_SCREEN = 12


class ConcordancePrefetch:
    def __init__(self, jobs: Jobs) -> None:
        # A fault shows again, with its message, if that concordance is really asked for.
        self._job = LatestJob(jobs, lambda _: None)
        self._query: LineQuery | None = None
        self._found: Concordance | None = None

    def prepare(self, project: Project, query: LineQuery) -> None:
        def find(progress: Progress) -> Concordance:
            progress("finding", 0)
            found = project.corpora.concordance(query)
            for lines in [found.together] if found.is_bilingual else found.apart:
                for row in range(min(len(lines), _LINES_ON_A_SCREEN)):
                    progress("reading", row / _LINES_ON_A_SCREEN)
                    lines.line(row)
            return found

        if query != self._query:
            self._query, self._found = query, None
            self._job.start(find, self._keep)

    def ready(self, query: LineQuery) -> Concordance | None:
        return self._found if query == self._query else None

    def clear_cache(self) -> None:
        self._job.cancel()
        self._query = self._found = None

    def _keep(self, found: Concordance) -> None:
        self._found = found
