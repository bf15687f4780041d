"""What an import would store, and how it would read the files, for the user to look at first."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bilex_gui.corpora.importing.aligned_files import first_segments
from bilex_gui.corpora.importing.document_files import first_sentences, open_documents
from bilex_gui.corpora.importing.duplicates import Duplicates
from bilex_gui.corpora.importing.file_groups import corpora_in, formats_in
from bilex_gui.corpora.importing.unaligned_texts import unaligned_corpus
from bilex_gui.dictionary.importing import pairs_in
from bilex_gui.formats.detection import format_of_table, open_table
from bilex_gui.formats.entries import dictionary_among
from bilex_gui.formats.format import Format
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.registry import GLOSSARIES
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Pair
from bilex_gui.previews.guesses import Contents, cancellable_log, is_own_workbook
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, no_progress


@dataclass
class Preview:
    """The first rows, or a problem, and the findings on the way, which the user may overrule."""

    rows: Sequence[Pair] = field(default_factory=list)
    """Segments of a corpus, or pairs of a dictionary. One that is not accepted says so."""
    problem: BilexError | None = None
    notes: list[str] = field(default_factory=list)
    formats: list[Format] = field(default_factory=list)
    encodings: list[str] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)
    """If the import is one table, a few words for each of its columns."""
    columns: tuple[int, int] | None = None
    swappable: tuple[Path, ...] = ()
    """Two files or folders whose order is all that tells their languages."""


def preview(
    options: ImportOptions, contents: Contents, size: int, progress: Progress = no_progress
) -> Preview:
    found, log = Preview(), cancellable_log(progress)
    try:
        _describe_files(options.leniently(), log.scratch(), contents, found)
        found.rows, paths = _first_rows(options, log, contents, size)
        found.swappable = paths if len(paths) == 2 and not log.is_labelled else ()
    except BilexError as error:
        found.problem = error
    found.notes, found.encodings, found.columns = log.main_notes(), list(log.encodings), log.columns
    return found


def _describe_files(
    options: ImportOptions, log: ImportLog, contents: Contents, found: Preview
) -> None:
    if isinstance(contents, DictionaryRole) and len(options.paths) == 1:
        options = dictionary_among(options, log)
    files = formats_in(options, log)
    found.formats = list(dict.fromkeys(filter(None, files.values())))
    may_be_table = contents is CorpusKind.PARALLEL or isinstance(contents, DictionaryRole)
    if may_be_table and len(files) == 1 and {*found.formats} & {*GLOSSARIES}:
        table = options.for_files(*(file.path for file in files))
        found.formats = [format_of_table(table, log)]
        found.captions = open_table(table, log).captions()


def _with_status(decision: Decision) -> Pair:
    source, target = decision.pair
    is_plain = decision.status is Status.ACCEPTED
    return Pair(source, target if is_plain else f"{target} [{decision.status}]")


def _first_rows(
    options: ImportOptions, log: ImportLog, contents: Contents, size: int
) -> tuple[Sequence[Pair], tuple[Path, ...]]:
    """Return the rows and, unless they mix several corpora, the paths that they were read from."""
    if isinstance(contents, DictionaryRole):
        if len(options.paths) != 1:
            raise BilexError("Import one dictionary at a time.")
        if is_own_workbook(options):
            log.note(
                "Bilex exported this workbook. This import only adds; to apply its corrections and "
                "deletions, open the project that it came from, and drop it on the window."
            )
        return list(map(_with_status, pairs_in(options, log)[:size])), options.paths
    if contents is CorpusKind.PARALLEL:
        corpora = corpora_in(options, log)
        return first_segments(corpora, options, log, size), corpora[0] if len(corpora) == 1 else ()
    files = open_documents(options, log, Duplicates())
    if contents is CorpusKind.TRANSLATED:
        # Imported here because it loads numba.
        from bilex_gui.corpora.importing.translated_documents import first_aligned_segments

        return first_aligned_segments(files, size), files.options.paths
    next(unaligned_corpus(files, contents).segments)  # for the problems that it would meet
    return first_sentences(files.options, log, size), files.options.paths
