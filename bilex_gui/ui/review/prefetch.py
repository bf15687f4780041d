"""Finds the lines and examples that the next key will likely ask for, while the reviewer reads."""

import threading
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace

from bilex_gui.corpora import Concordance
from bilex_gui.model.concordance import LineQuery
from bilex_gui.model.drafts import Draft, SenseKey
from bilex_gui.model.entries import Example
from bilex_gui.project import Project
from bilex_gui.runtime.progress import Progress, no_progress
from bilex_gui.runtime.worker_pauses import pause_if_asked
from bilex_gui.ui.services.jobs import Jobs, LatestJob

_LINES_ON_A_SCREEN = 12
_DRAFTS_KEPT = 100


def with_first_lines(found: Concordance, progress: Progress = no_progress) -> Concordance:
    """On a worker, read the lines that the main thread would otherwise read as it paints."""
    if threading.current_thread() is not threading.main_thread():
        for lines in [found.together] if found.is_bilingual else found.apart:
            for row in range(min(len(lines), _LINES_ON_A_SCREEN)):
                progress("reading", row / _LINES_ON_A_SCREEN)
                pause_if_asked()
                lines.line(row)
    return found


class ConcordancePrefetch:
    def __init__(self, jobs: Jobs) -> None:
        # A fault shows again, with its message, if that concordance is really asked for.
        self._job = LatestJob(jobs, lambda _: None)
        self._found: dict[LineQuery, Concordance] = {}

    def prepare(self, project: Project, *queries: LineQuery) -> None:
        """Find these concordances, one after the other, and forget all others."""
        if not project.corpora.cache.is_quick:
            queries = queries[:1]  # more would hold up the reading that makes it quick
        self._found = {query: self._found[query] for query in queries if query in self._found}
        if (query := next((one for one in queries if one not in self._found), None)) is None:
            return

        def find(progress: Progress) -> Concordance:
            progress("finding", 0)
            return with_first_lines(project.corpora.concordance(query), progress)

        def keep(found: Concordance) -> None:
            self._found[query] = found
            self.prepare(project, *queries)

        self._job.start(find, keep)

    def ready(self, query: LineQuery) -> Concordance | None:
        return self._found.get(query)

    def clear_cache(self) -> None:
        self._job.cancel()
        self._found = {}


class ExamplePrefetch:
    """Finds drafts' examples in the background, and keeps those of the last few drafts."""

    def __init__(self, jobs: Jobs, on_found: Callable[[], object]) -> None:
        # A fault shows again, with its message, if that draft is accepted.
        self._job = LatestJob(jobs, lambda _: None)
        self._on_found = on_found
        self._found: dict[Hashable, Mapping[str, Example]] = {}

    def prepare(self, project: Project, drafts: Sequence[Draft]) -> None:
        """Find the examples of these drafts, one after the other."""
        if not project.corpora.cache.is_quick:
            drafts = drafts[:2]
        if not (wanted := [one for one in drafts if one and self.ready(one) is None]):
            return

        def keep(found: Draft) -> None:
            kept = list(self._found.items())[-_DRAFTS_KEPT:]
            self._found = dict([*kept, (_key_of(found), found.examples)])
            self._on_found()
            self.prepare(project, wanted[1:])

        def find(progress: Progress) -> Draft:
            progress("finding", 0)
            return project.drafts.with_examples(wanted[0], project.corpora.cache.index)

        self._job.start(find, keep)

    def ready(self, draft: Draft) -> Draft | None:
        """Return the draft with its examples, or None if they have not been found yet."""
        examples = self._found.get(_key_of(draft))
        return None if examples is None else replace(draft, examples=examples)

    def clear_cache(self) -> None:
        self._job.cancel()
        self._found = {}


def _key_of(draft: Draft) -> Hashable:
    return draft.headword.text, *((one.text, SenseKey.of(one)) for one in draft.candidates)
