"""Runs the steps of battle-royale selection, and ranks the pairs that it keeps."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText, Eliminations, Headwords, Ranking
from bilex_gui.extract.methods.battle_royale.elimination import Outcome, eliminate
from bilex_gui.extract.methods.battle_royale.filters import (
    PASSED,
    Candidates,
    Filters,
    candidates_of,
)
from bilex_gui.extract.methods.battle_royale.phrases import Phrases, collect
from bilex_gui.extract.methods.battle_royale.settings import BattleRoyaleSettings
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import side_by_side
from bilex_gui.extract.terms.surface_forms import ChosenForms, Postings, SurfaceForms
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.model.relations import EliminationReason
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, numbered, ranks_within
from bilex_gui.runtime.progress import Progress, stage

_LONGEST_TERM = 5


class Selection(NamedTuple):
    source: Phrases
    target: Phrases
    candidates: Candidates
    outcome: Outcome
    """A candidate that a filter stopped has no turn, no winner, and the filter as its reason."""
    kept: Flags


def select(sides: CorpusSides, settings: BattleRoyaleSettings, progress: Progress) -> Selection:
    advance = stage(progress, "collecting phrases", 0, 0.1)

    def phrases_of(side: Side) -> Phrases:
        longest = settings.longest if side is Side.SOURCE else None
        limits = settings.least_occurrences, longest, settings.exhaustive
        return collect(sides[side], sides[1 - side], *limits, lambda _: advance(0))

    source, target = side_by_side(phrases_of, list(Side), lambda _: advance(0))
    filters = Filters(
        settings.least_together,
        settings.least_share,
        1.0 if settings.as_printed else settings.least_variety,
        settings.contestants,
        settings.as_printed,
    )
    candidates = candidates_of(
        source, target, filters, stage(progress, "pairing phrases", 0.1, 0.35)
    )
    entered = np.flatnonzero(candidates.failed == PASSED)
    contestants = Candidates._make(column[entered] for column in candidates)
    contested = eliminate(
        source, target, contestants, settings.as_printed, stage(progress, "eliminating", 0.35, 0.9)
    )

    turns, lost, winners = np.full((3, len(candidates.failed)), NONE, np.int32)
    outcome = Outcome(turns, lost, winners, candidates.failed.copy())
    winners = np.append(entered, NONE)[contested.winners]
    for column, values in zip(outcome, contested._replace(winners=winners), strict=True):
        column[entered] = values
    return Selection(
        source, target, candidates, outcome, outcome.kept(candidates) & (outcome.turns != NONE)
    )


def rank(sides: CorpusSides, settings: BattleRoyaleSettings, progress: Progress) -> Ranking:
    source, target, candidates, outcome, kept = select(sides, settings, progress)
    progress("ranking", 0.9)
    in_segments = (
        np.diff(side.slot_offsets)[phrases]
        for side, phrases in ((source, candidates.sources), (target, candidates.targets))
    )
    overlap = 2 * candidates.segments / sum(in_segments)
    if not settings.as_printed:
        kept = _without_stragglers(
            candidates.sources, overlap, kept, outcome, settings.least_overlap
        )
    rows = np.flatnonzero(kept)
    rows = rows[best_first(candidates.sources[rows], overlap[rows])]
    rows = rows[ranks_within(candidates.sources[rows]) < settings.candidates]

    ones, others = (
        _UsedPhrases(sides.source, source, candidates.sources),
        _UsedPhrases(sides.target, target, candidates.targets),
    )
    _, firsts, headword_of = np.unique(
        candidates.sources[rows], return_index=True, return_inverse=True
    )
    leading, places = rows[firsts], ones.place_of[rows[firsts]]
    is_term = ones.is_term[places] & others.is_term[others.place_of[leading]]
    headwords = Headwords(
        ones.written.only(places),
        np.diff(source.offsets)[candidates.sources[leading]],
        ones.classes[places],
        np.ones(len(places), np.float32),
        ~is_term & (ones.written.lengths[places] > 1),
    )
    evidence = {
        "outlasted": outcome.turns[rows] / max(outcome.turns.max(initial=0), 1),
        "contested": outcome.lost[rows] / candidates.occurrences[rows],
    }
    eliminated = np.flatnonzero(~kept)
    winners = outcome.winners[eliminated]
    eliminations = Eliminations(
        ones.written,
        others.written,
        np.column_stack(
            [
                ones.place_of[eliminated],
                others.place_of[eliminated],
                outcome.reasons[eliminated],
                candidates.segments[eliminated],
                np.append(ones.place_of, NONE)[winners],
                np.append(others.place_of, NONE)[winners],
                outcome.lost[eliminated].clip(min=0),
            ]
        ),
    )
    translations = others.written.only(others.place_of[rows])
    return Ranking(
        headwords,
        headword_of,
        translations,
        overlap[rows],
        candidates.segments[rows],
        evidence,
        eliminations,
    )


def _without_stragglers(
    sources: Ints, overlap: Floats, kept: Flags, outcome: Outcome, least: float
) -> Flags:
    """Eliminate the survivors of each phrase that has lost a far better pair, and note why.

    They were left standing only because that pair was no longer there to shut them out.
    """
    order = best_first(sources, overlap)
    strongest = order[np.searchsorted(sources[order], sources)]
    has_worthy = np.isin(sources, sources[kept & (overlap >= least * overlap[strongest])])
    stragglers = kept & ~has_worthy
    outcome.reasons[stragglers] = EliminationReason.STRAGGLER
    outcome.winners[stragglers] = strongest[stragglers]
    return kept & has_worthy


class _UsedPhrases:
    """The phrases of one side that are in any candidate."""

    def __init__(self, text: CorpusText, phrases: Phrases, of_candidates: Ints) -> None:
        used, self.place_of = numbered(of_candidates)
        forms = SurfaceForms(text, Postings(phrases.lengths, phrases.offsets, phrases.positions))
        chosen = forms.choose(used)
        self.written, self.classes = forms.write(chosen), forms.classes(chosen)
        self.is_term = _is_like_a_term(text, chosen)


def _is_like_a_term(text: CorpusText, chosen: ChosenForms) -> Flags:
    """Flag the phrases that are short, have content words at both ends, and no number or mark."""
    classes, ends = text.words.classes[text.tokens], chosen.starts + chosen.lengths
    symbols_before = np.append(0, np.cumsum(classes >= WordClass.NUMBER, dtype=np.int32))
    is_term: Flags = (
        (chosen.lengths <= _LONGEST_TERM)
        & (symbols_before[chosen.starts] == symbols_before[ends])
        & (classes[chosen.starts] == WordClass.CONTENT)
        & (classes[ends - 1] == WordClass.CONTENT)
    )
    return is_term
