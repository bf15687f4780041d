"""A project's corpora: adding, renaming and removing them, and looking up words in them."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from bilex_gui.corpora.cache import CorpusCache
from bilex_gui.corpora.concordance import Concordance
from bilex_gui.corpora.importing import storing
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.orthographies import Orthographies
from bilex_gui.corpora.search import Search
from bilex_gui.corpora.word_rules import WordRuleEditor
from bilex_gui.model.concordance import LineOrder, LineQuery
from bilex_gui.model.corpora import CorpusKind, ImportedCorpus, ImportReport, Units
from bilex_gui.model.history import Step
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, no_progress
from bilex_gui.store import corpora
from bilex_gui.store.database import Store
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.typed_terms import usual_spelling


class Corpora:
    def __init__(self, store: Store, languages: Languages, units: Units) -> None:
        self._store, self._languages, self._units = store, languages, units
        self._index: CorpusIndex | None = None
        self._index_lock = threading.Lock()
        self._cache: CorpusCache | None = None
        self.orthographies = Orthographies(store, languages)

    def import_files(
        self, options: ImportOptions, kind: CorpusKind, progress: Progress
    ) -> ImportReport:
        return storing.import_files(self._store, options, kind, progress)

    def import_segments(
        self, name: str, segments: Iterable[tuple[str, str]], progress: Progress
    ) -> ImportReport:
        return storing.import_segments(
            self._store, self._languages, name, map(Segment._make, segments), progress
        )

    def rename(self, corpus: ImportedCorpus, name: str) -> Step | None:
        if not (name := " ".join(name.split())):
            raise BilexError("A corpus needs a name.")
        with undoable_step(self._store, f"Rename {corpus.name} to {name}") as step:
            corpora.rename(step, corpus.id, name)
        return step.taken

    def remove(self, corpus: ImportedCorpus) -> Step | None:
        """Hide a corpus. This can be undone until the file is compacted."""
        with undoable_step(self._store, f"Remove {corpus.name}") as step:
            corpora.hide(step, corpus.id)
        return step.taken

    def all(self) -> list[ImportedCorpus]:
        with self._store.reading() as db:
            return [
                ImportedCorpus(
                    one.id,
                    one.kind,
                    *corpora.import_report_of(db, one),
                    corpora.doubtful_segments(db, one.id),
                )
                for one in corpora.complete_corpora(db)
            ]

    def kinds(self) -> set[CorpusKind]:
        with self._store.reading() as db:
            return {corpus.kind for corpus in corpora.complete_corpora(db)}

    def segments(self) -> Iterator[Segment]:
        with self._store.reading() as db:
            for corpus in corpora.complete_corpora(db):
                yield from corpora.segments_of(db, corpus.id)

    def segments_numbered(self, corpus: ImportedCorpus, numbers: list[int]) -> dict[int, Segment]:
        with self._store.reading() as db:
            return corpora.segments_numbered(db, corpus.id, numbers)

    def doubtful_segments(self) -> Iterator[Segment]:
        """Yield the segments that the sentence aligner was unsure of."""
        for corpus in self.all():
            found = self.segments_numbered(corpus, corpus.doubtful)
            yield from (found[number] for number in corpus.doubtful)

    def index(self, progress: Progress = no_progress) -> CorpusIndex:
        """Return the index of the corpora as they are now. After a change, this is slow."""
        with self._index_lock:
            self._index = (
                self._index.refreshed(progress)
                if self._index
                else CorpusIndex.load(self._store, self._languages, self._units, progress)
            )
            return self._index

    @property
    def cache(self) -> CorpusCache:
        """The corpora as `renewing_cache` last found them. The methods below answer from it."""
        if self._cache is None:
            self._cache = CorpusCache(self.index())
        return self._cache

    @contextmanager
    def renewing_cache(self) -> Iterator[CorpusCache]:
        """Yield an up-to-date cache to be filled. It replaces the old one when the block ends."""
        index, cache = self.index(), self._cache
        if cache is None or cache.index is not index:
            cache = CorpusCache(index)
            if self._cache:  # from which the window is answered meanwhile
                cache.fill()
        yield cache
        self._cache = cache

    @property
    def word_rules(self) -> WordRuleEditor:
        return WordRuleEditor(self.cache.index)

    def concordance(self, query: LineQuery) -> Concordance:
        return self.cache.concordance(query)

    def search(self, query: str, order: LineOrder) -> Search:
        cache = self.cache
        return Search(cache.index, query, order, cache.tokens)

    def completions(self, prefix: str, limit: int) -> list[str]:
        """Return the target language's words that begin with the prefix, commonest first."""
        return self.cache.index.words(Side.TARGET).starting_with(prefix, limit)

    def common_words(self, side: Side, limit: int) -> list[str]:
        return self.cache.index.words(side).starting_with("", limit)

    def usual_spelling(self, translation: str) -> str:
        return usual_spelling(self.cache.index.words(Side.TARGET), translation)
