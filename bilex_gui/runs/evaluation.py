"""Scores runs against a reference dictionary, or against the user's own decisions."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary import importing
from bilex_gui.extract import evaluation
from bilex_gui.extract.evaluation import MISSED, Outcomes
from bilex_gui.extract.registry import method_named
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.evaluation import Evaluation, RunScores
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Pair, PairKey
from bilex_gui.model.runs import Run
from bilex_gui.runs.reference import Attested, ReferenceFinder
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, no_progress, stage
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.store import candidates, relations, runs
from bilex_gui.store.work import decisions, seeds
from bilex_gui.text.folding import key_of, keys_of
from bilex_gui.text.languages.tags import names_of
from bilex_gui.text.tokens import tokenizer_for

_FEW_HEADWORDS = 100


def evaluate(
    index: CorpusIndex, scored: Sequence[Run], path: Path | None, progress: Progress = no_progress
) -> Evaluation:
    """Score runs against the dictionary at `path` or, with none, against the accepted pairs."""
    if not scored:
        raise BilexError("There is no run to evaluate yet. Extract candidates first.")
    progress("reading the reference", 0)
    pairs, notes = _reference_pairs(index, path)
    finder = ReferenceFinder(index)
    reference = finder.attested(pairs, stage(progress, "finding it in the corpora", 0.1, 0.8))
    name = path.name if path else "your accepted translations"
    if not reference:
        raise BilexError(
            f"The corpora hold none of the {counted(len(pairs), 'pair')} of {name}, so there is "
            f"nothing to score. This project is for {names_of(index.languages)}."
        )
    notes += _coverage_notes(name, pairs, reference)

    with index.store.reading() as db:
        taken, seeded = decisions.every(db), seeds.every(db)
    # Of two spellings of one pair, an accepted one has the last word.
    ordered = sorted(taken.values(), key=lambda one: one.status is Status.ACCEPTED)
    decided = {keys_of(*one.pair, index.languages): one for one in ordered}
    results, taught, outdated = [], {}, []
    for number, run in enumerate(scored):
        progress("scoring", 0.8 + 0.2 * number / len(scored))
        with index.store.reading() as db:
            known = seeded + candidates.accepted_before(db, run)
            firsts = candidates.firsts_of_decided(db, run)
            used = set(runs.corpus_ids(db, run.id))
        if method_named(run.method).learns and (seen := finder.headwords_among(known, reference)):
            taught[run.id] = seen
        if used != {corpus.id for corpus in index.corpora}:
            outdated.append(run.id)
        outcomes = _outcomes(index, run, reference)
        precisions = list(_precisions(firsts, decided, index.languages))
        results.append(
            RunScores(
                run,
                evaluation.measures(outcomes),
                evaluation.by_band(outcomes),
                evaluation.precision_curve(outcomes),
                len(precisions),
                evaluation.mean(precisions),
                has_seen_answers=run.id in taught,
            )
        )
    if taught:
        notes.append(
            f"{_named(taught)} may have learned the answers for up to "
            f"{counted(max(taught.values()), 'headword')} from seeds or earlier decisions, which "
            "would flatter the figures."
        )
    if outdated:
        notes.append(f"{_named(outdated)} had other corpora than the project has now.")
    return Evaluation(results, tuple(notes))


def _named(run_ids: Collection[int]) -> str:
    return f"{'Run' if len(run_ids) == 1 else 'Runs'} {listed(map(str, sorted(run_ids)))}"


def _reference_pairs(index: CorpusIndex, path: Path | None) -> tuple[list[Pair], list[str]]:
    if path is None:
        with index.store.reading() as db:
            pairs = decisions.accepted_pairs(db)
        if not pairs:
            raise BilexError(
                "No translation is accepted yet. Review some headwords, or choose a reference "
                "dictionary."
            )
        return pairs, ["Your decisions favour the run that you reviewed."]
    log = ImportLog()
    entries = importing.read_entries(ImportOptions((path,), index.languages), log, lambda: index)
    return list(dict.fromkeys(importing.accepted_pairs(entries))), log.notes


def _coverage_notes(
    name: str, pairs: Sequence[Pair], reference: Mapping[int, Attested]
) -> Iterator[str]:
    attested = sum(len(one.translations) for one in reference.values())
    yield (
        f"Of the {counted(len(pairs), 'pair')} of {name}, the corpora attest {attested:,}, under "
        f"{counted(len(reference), 'headword')}. Only those count."
    )
    if len(reference) < _FEW_HEADWORDS:
        yield "With so few headwords, a difference of several points may be chance."


def _outcomes(index: CorpusIndex, run: Run, reference: Mapping[int, Attested]) -> Outcomes:
    with index.store.reading() as db:
        ranked = relations.signatures_of(db, run.id)
    sources = np.ascontiguousarray(ranked["source"])
    wanted = np.fromiter(reference, np.int64)
    starts, ends = (np.searchsorted(sources, wanted, edge) for edge in ("left", "right"))
    answered = ends > starts
    ranks = [
        min(
            (rank for target, rank in rows.tolist() if target in headword.translations),
            default=MISSED,
        )
        for headword, rows in zip(
            reference.values(),
            map(ranked[["target", "rank"]].__getitem__, map(slice, starts, ends)),
            strict=True,
        )
    ]
    confidences = np.zeros(len(wanted))
    with index.store.reading() as db:
        numbers = ranked["headword"][starts[answered]].tolist()
        confidences[answered] = candidates.confidences(db, run, numbers)
    frequencies = np.array([headword.frequency for headword in reference.values()])
    return Outcomes(answered, np.array(ranks), confidences, frequencies)


def _precisions(
    firsts: Mapping[str, str], decided: Mapping[PairKey, Decision], languages: Languages
) -> Iterator[float]:
    """Yield the scalable precision of each first candidate that the user has decided on."""

    def words(text: str, language: str) -> list[str]:
        return [key_of(token.spelling, language) for token in tokenizer_for(language).tokens(text)]

    source, target = languages
    corrections = {
        PairKey(keys.source, key_of(one.replaces, target)): one
        for keys, one in decided.items()
        if one.replaces and one.status is Status.ACCEPTED
    }
    for headword_key, candidate in firsts.items():
        keys = PairKey(headword_key, key_of(candidate, target))
        if keys in decided and decided[keys].status is Status.ACCEPTED:
            yield 1
        elif right := corrections.get(keys):
            yield evaluation.scalable_precision(
                words(right.source, source), words(candidate, target), words(right.target, target)
            )
        elif keys in decided:
            yield 0
