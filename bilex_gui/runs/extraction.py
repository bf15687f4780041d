"""Runs a method on the project's corpora, and stores its ranking as a run."""

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from typing import Any, TypeVar

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.memory import require_memory_for_text
from bilex_gui.extract.method import Alignment, CorpusSides, Headwords, Method, MethodInput, Ranking
from bilex_gui.extract.registry import METHODS, method_named
from bilex_gui.extract.settings import CommonSettings, parse_settings
from bilex_gui.model.corpora import Corpus, CorpusKind
from bilex_gui.model.pairs import Side
from bilex_gui.model.runs import Run
from bilex_gui.runs.rows import RunRows
from bilex_gui.runtime.cancellable_thread import run_cancellable
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, Progress, part, stage
from bilex_gui.runtime.wording import listed
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import annotations, relations, runs
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions, seeds

Row = TypeVar("Row")
Columns = TypeVar("Columns", bound=Sequence[Sequence[object]])

_READ, _RANKED, _SORTED = 0.03, 0.76, 0.85
_KIND_WORDS = {
    CorpusKind.PARALLEL: "aligned segments",
    CorpusKind.DOCUMENTS: "matched documents",
    CorpusKind.COMPARABLE: "unrelated texts from one field",
}


def extract(index: CorpusIndex, name: str, values: Mapping[str, object], progress: Progress) -> Run:
    index.store.require_writable()
    started = time.monotonic()
    method = method_named(name)
    settings = parse_settings(method, values)
    used = [corpus for corpus in index.corpora if corpus.kind in method.kinds]
    if not index.corpora:
        raise BilexError(
            f"{index.store.path.name} has no corpus to extract from. Import one first."
        )
    if not used:
        suiting = [
            one.name for one in METHODS if one.kinds & {corpus.kind for corpus in index.corpora}
        ]
        raise BilexError(
            f"The method {name} needs "
            f"{listed((_KIND_WORDS[kind] for kind in sorted(method.needs)), 'or')}, and "
            f"{index.store.path.name} has none. Import some, or choose {listed(suiting, 'or')}."
        )
    pending = [_method_input(index, used, method, settings, part(progress, 0, _READ))]

    def compute(progress: Progress) -> tuple[Ranking, RunRows]:
        # Popped, so that the corpora's memory is free again before the rows take theirs.
        ranking = method.rank(pending.pop(), settings, part(progress, _READ, _RANKED))
        advance = stage(progress, "sorting", _RANKED, _SORTED)
        advance(0)
        # With only some segments, most terms would be from text that the method never saw.
        lists_terms = method.lists_all_terms and not settings.segments
        if lists_terms:
            index.spellings(Side.SOURCE)  # now, as reading them needs the GIL all the time
        # Finding terms is mostly free of the GIL, and sorting is not, so the two go side by side.
        with ThreadPoolExecutor(1, "bilex-terms") as pool:
            unanswered = pool.submit(_unanswered, index, ranking, advance) if lists_terms else None
            rows = RunRows(ranking, index)
            rows.finish(unanswered.result() if unanswered else None)
        return ranking, rows

    try:
        ranking, rows = run_cancellable(compute, progress, ("starting", _READ))
    except MemoryError:
        raise BilexError(
            "The memory ran out. Close other programs, or lower “Segments used” (segments)."
        ) from None
    with runs.new_run(
        index.store,
        method=method.name,
        settings=asdict(settings),
        corpus_ids=[corpus.id for corpus in used],
        evidence_names=list(ranking.evidence),
        notes=ranking.notes,
        headwords=rows.headword_count,
        candidates=rows.candidate_count,
        unanswered=rows.unanswered_count,
    ) as run_id:
        _save(index.store, run_id, ranking, rows, stage(progress, "saving", _SORTED, 1))
        with index.store.writing() as db:
            return runs.finish(db, run_id, time.monotonic() - started)


def _unanswered(index: CorpusIndex, ranking: Ranking, advance: Advance) -> Headwords:
    from bilex_gui.runs.field_terms import unanswered_terms  # here because it loads numba

    answered = ranking.headwords.written.signatures[ranking.headword_of]
    return unanswered_terms(index, answered, advance)


def _method_input(
    index: CorpusIndex,
    used: Sequence[Corpus],
    method: Method[Any],
    settings: CommonSettings,
    progress: Progress,
) -> MethodInput:
    corpora: dict[Alignment, CorpusSides] = {}
    groups = sorted({corpus.kind.is_aligned for corpus in used})
    for number, aligned in enumerate(groups):
        share = part(progress, number / len(groups), (number + 1) / len(groups))
        whole = index.sides(aligned=aligned, progress=share)
        sides = CorpusSides(*(text.head(settings.segments or text.segment_count) for text in whole))
        if not all(len(text.spellings) for text in sides):
            raise BilexError(f"One side of the corpora in {index.store.path.name} holds no words.")
        needs = {method.needs[one.kind.as_stored] for one in used if one.kind.is_aligned == aligned}
        require_memory_for_text(sides, max(needs, key=lambda one: one.bytes_for(sides)))
        corpora["aligned" if aligned else "unaligned"] = sides
    with index.store.reading() as db:
        parsed = [annotations.of_corpora(db, [corpus.id for corpus in used], side) for side in Side]
        if not method.learns:
            return MethodInput(corpora, annotations=parsed)
        return MethodInput(corpora, list(decisions.every(db).values()), seeds.every(db), parsed)


def _save(store: Store, run_id: int, ranking: Ranking, rows: RunRows, advance: Advance) -> None:
    eliminations = ranking.eliminations
    total, done = 2 * (rows.headword_count + rows.unanswered_count) + rows.candidate_count, 0
    total += (
        2 * len(eliminations.sources.texts) + len(eliminations.targets.texts) if eliminations else 0
    )

    def reporting(some: Iterable[Row]) -> Iterator[Row]:
        nonlocal done
        for row in with_pauses(some):
            if done % 2000 == 0:
                advance(done / total)
            done += 1
            yield row

    def reporting_batches(batches: Iterable[Columns]) -> Iterator[Columns]:
        nonlocal done
        for columns in batches:
            advance(done / total)
            done += len(columns[0])
            yield columns

    for headwords in reporting_batches(rows.headwords()):
        runs.add_headwords(store, run_id, headwords)
    for keys in reporting_batches(rows.headword_keys()):
        runs.add_headword_keys(store, run_id, keys)
    for candidates in reporting_batches(rows.candidates()):
        runs.add_candidates(store, run_id, candidates)
    relations.add_signatures(store, run_id, rows.signatures())
    if eliminations:
        for side, written in zip(Side, (eliminations.sources, eliminations.targets), strict=True):
            relations.add_eliminated_phrases(store, run_id, side, reporting(written.texts))
        packed = relations.packed_eliminations(eliminations.sources.signatures, eliminations.rows)
        relations.add_eliminations(store, run_id, reporting(packed))
    advance(1)
