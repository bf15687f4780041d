"""A corpus's segments, to leaf through. They are fetched as they are painted."""

from collections.abc import Sequence

from bilex_gui.model.corpora import ImportedCorpus
from bilex_gui.model.pairs import Segment
from bilex_gui.project import Project
from bilex_gui.text.languages.tags import name_of
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, TableModel, quiet

_ROWS_PER_FETCH = 64
_LETTERS_SHOWN = 300


class SegmentModel(TableModel):
    columns = (Column("No.", RIGHT), Column(""), Column(""), Column(""))

    def __init__(self) -> None:
        super().__init__()
        self._source: tuple[Project, ImportedCorpus] | None = None
        self._numbers: Sequence[int] = ()
        self._doubtful: set[int] = set()
        self._fetched: dict[int, Segment] = {}

    def show(self, source: tuple[Project, ImportedCorpus] | None, *, only_doubtful: bool) -> None:
        self.beginResetModel()
        self._source, self._numbers, self._fetched = source, (), {}
        if source:
            corpus = source[1]
            self._numbers = corpus.doubtful if only_doubtful else range(corpus.report.segments)
            self._doubtful = set(corpus.doubtful)
        self.endResetModel()
        for column, tag in enumerate(source[0].languages if source else (), 1):
            self.retitle(column, name_of(tag))

    def length(self) -> int:
        return len(self._numbers)

    def cells(self, row: int) -> Sequence[Cell]:
        number = self._numbers[row]
        if number not in self._fetched:
            assert self._source is not None
            project, corpus = self._source
            near = self._numbers[max(row - _ROWS_PER_FETCH, 0) : row + _ROWS_PER_FETCH]
            # Another program may have removed the corpus a moment ago.
            self._fetched = dict.fromkeys(near, Segment("", ""))
            self._fetched |= project.corpora.segments_numbered(corpus, list(near))
        texts = (Cell(" ".join(text[:_LETTERS_SHOWN].split())) for text in self._fetched[number])
        return [
            quiet(f"{number + 1:,}"),
            *texts,
            quiet("doubtful" if number in self._doubtful else ""),
        ]
