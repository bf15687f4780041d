"""Checks the corpora, or a translation that is read for the purpose, and reports the findings."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from bilex_gui.corpora.corpora import Corpora
from bilex_gui.formats.registry import LAID_OUT
from bilex_gui.model.corpora import CorpusKind, Units
from bilex_gui.model.entries import Entry
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.runs import Candidate
from bilex_gui.model.terminology import CheckReport
from bilex_gui.runtime.progress import Progress, part, stage
from bilex_gui.store.database import Store
from bilex_gui.terminology.aligner import SegmentAligner
from bilex_gui.terminology.checking.checker import Checker
from bilex_gui.terminology.checking.glossary import Glossary
from bilex_gui.terminology.checking.missing import missing_terms
from bilex_gui.terminology.texts import Texts
from bilex_gui.text.orthography.own import Orthography

_DOCUMENT_ENDINGS = {ending for one in LAID_OUT for ending in one.endings}


class Standard(NamedTuple):
    """What a text is held against."""

    entries: Sequence[Entry]
    rejected: Collection[Pair]
    typical_terms: Sequence[Candidate] | None
    """The first candidates of the field's terms, or None if there is no run to name them."""


def check_corpora(texts: Texts, standard: Standard, progress: Progress) -> CheckReport:
    report = _check(texts, standard, "", progress)
    if texts.index.is_aligned.all():
        return report
    note = "In unaligned text, only unattested pairs and missing terms can be found."
    return replace(report, notes=(*report.notes, note))


def check_files(
    options: ImportOptions,
    orthographies: Mapping[Side, Orthography],
    taught: SegmentAligner,
    standard: Standard,
    progress: Progress,
) -> CheckReport:
    """Check a translation. It is indexed in a project of its own, which is then thrown away."""
    properties = {**options.languages._asdict(), "units": Units.LEMMAS.value}
    with TemporaryDirectory(prefix="bilex-") as folder:
        store = Store.create(Path(folder) / "translation.bilex", properties)
        try:
            corpora = Corpora(store, options.languages, Units.LEMMAS)
            corpora.orthographies.change(orthographies)
            read = corpora.import_files(options, _kind_of(options), part(progress, 0, 0.5))
            index = corpora.index()
            aligner = SegmentAligner(index)
            aligner.learn_from(taught)
            aligner.learn_pairs(
                [
                    Pair(entry.headword, one.text)
                    for entry in standard.entries
                    for one in entry.translations
                ]
            )
            aligner.learn(stage(progress, "aligning words", 0.5, 0.6))
            texts = Texts(index, Units.LEMMAS, aligner)
            report = _check(texts, standard, options.name, part(progress, 0.6, 1))
            findings = tuple(replace(one, lines=tuple(one.lines)) for one in report.findings)
        finally:
            store.close()
    return replace(report, findings=findings, notes=(*str(read).splitlines()[1:], *report.notes))


def _kind_of(options: ImportOptions) -> CorpusKind:
    """A document and its translation have no segments yet, and must be aligned by sentence."""
    are_documents = all(path.suffix.lower() in _DOCUMENT_ENDINGS for path in options.paths)
    is_pair = len(options.paths) == 2 and not options.format
    return CorpusKind.TRANSLATED if is_pair and are_documents else CorpusKind.PARALLEL


def _check(texts: Texts, standard: Standard, name: str, progress: Progress) -> CheckReport:
    source, _ = texts.sides
    glossary = Glossary(source, standard.entries, stage(progress, "finding the headwords", 0, 0.1))
    checker = Checker(texts, glossary, standard.rejected, each_segment=bool(name))
    found = checker.findings(stage(progress, "checking the entries", 0.1, 0.95))
    advance = stage(progress, "looking for missing terms", 0.95, 1)
    found += missing_terms(
        texts, glossary, standard.typical_terms or (), advance, is_file=bool(name)
    )
    notes = [] if standard.entries else ["The dictionary has no entries yet."]
    if standard.typical_terms is None:
        notes.append("To have missing terms found too, extract candidates first.")
    segments = len(texts.index.is_aligned)
    return CheckReport(name, len(glossary.found), segments, tuple(found), tuple(notes))
