"""Does each of Bilex's jobs on a little text, which compiles the very kernels that it needs."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from bilex_gui import sample
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.pairs import Side
from bilex_gui.project import Project
from bilex_gui.runs import METHODS
from bilex_gui.runtime.progress import Progress

_SEGMENTS = 600
_SEGMENTS_TO_A_DOCUMENT = 10
_WITHOUT_LEMMATISER = "qaa"


class _Rehearsal(ExitStack):
    """Each job is a method, and may use the projects of those before it."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder = folder
        self._segments = sample.segments("de")[:_SEGMENTS]
        self._aligned = self._project("aligned")
        self._unaligned = self._project("unaligned", units="forms")

    def extraction(self) -> None:
        self._aligned.import_corpus(*self._files("lines", self._segments))
        self._aligned.extract()

    def review(self) -> None:
        first = next(self._aligned.candidates())
        self._aligned.accept_draft(first.source)
        self._aligned.relations(first.source, first.target)
        self._aligned.choices(top=1)
        self._aligned.extract()

    def terminology(self) -> None:
        first = next(self._aligned.candidates(order="terms"))
        self._aligned.lookup(first.source)
        self._aligned.collocations(first.source)
        self._aligned.check()

    def large_corpus(self) -> None:
        """Lower the sizes from which samples are taken. This process does no other work."""
        from bilex_gui.extract.methods import best
        from bilex_gui.extract.methods.best.aligned import alignments

        limits = alignments.LARGE_CORPUS, best.MOST_TOKENS_WEIGHED
        alignments.LARGE_CORPUS = best.MOST_TOKENS_WEIGHED = _SEGMENTS
        try:
            self._aligned.extract()
        finally:
            alignments.LARGE_CORPUS, best.MOST_TOKENS_WEIGHED = limits

    def forms(self) -> None:
        for units in ("lemmas", "forms"):
            project = self._project(units, _WITHOUT_LEMMATISER, units)
            project.import_segments("lines", self._segments)
            project.extract()

    def sentence_alignment(self) -> None:
        project = self._project("translated", units="forms")
        project.import_corpus(*self._files("translated", self._segments), kind="translated")

    def unaligned_text(self) -> None:
        for start in range(0, len(self._segments), _SEGMENTS_TO_A_DOCUMENT):
            some = self._segments[start : start + _SEGMENTS_TO_A_DOCUMENT]
            folders = [file.parent for file in self._files("documents", some, start)]
        self._unaligned.import_corpus(*folders, kind="documents", sentence_per_line=True)
        pairs = (f"{one.source}\t{one.target}" for one in self._aligned.candidates(top=1))
        seeds = _write(self._folder / "seeds.tsv", islice(pairs, _SEGMENTS))
        self._unaligned.import_dictionary(seeds, role="seed")
        self._unaligned.extract()

    def other_methods(self) -> None:
        for method in METHODS[1:]:
            is_aligned = CorpusKind.PARALLEL in method.kinds
            (self._aligned if is_aligned else self._unaligned).extract(method.name)

    def _project(self, name: str, target: str = "de", units: str = "lemmas") -> Project:
        path = self._folder / f"{name}.bilex"
        return self.enter_context(Project.create(path, source="en", target=target, units=units))

    def _files(self, name: str, segments: Sequence[tuple[str, str]], number: int = 0) -> list[Path]:
        return [
            _write(self._folder / name / tag / f"{number}.txt", (one[side] for one in segments))
            for side, tag in zip(Side, self._aligned.languages, strict=True)
        ]


def _write(path: Path, lines: Iterable[str]) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return path


# The most needed come first.
_JOBS: dict[str, Callable[[_Rehearsal], None]] = {
    "importing and extracting": _Rehearsal.extraction,
    "reviewing": _Rehearsal.review,
    "terms and lookups": _Rehearsal.terminology,
    "large corpora": _Rehearsal.large_corpus,
    "grouping forms": _Rehearsal.forms,
    "aligning sentences": _Rehearsal.sentence_alignment,
    "unaligned text": _Rehearsal.unaligned_text,
    "the other methods": _Rehearsal.other_methods,
}


def rehearse(folder: Path, progress: Progress, *, essentials: bool = False) -> None:
    """Do all jobs in an empty folder or, with `essentials`, only a first extraction."""
    jobs = list(_JOBS.items())[: 1 if essentials else None]
    with _Rehearsal(folder) as rehearsal:
        for number, (name, job) in enumerate(jobs):
            progress(f"compiling for {name}", number / len(jobs))
            job(rehearsal)
