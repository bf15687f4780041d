"""Cuts the scored pairs down to those worth a reviewer's time, and writes them out."""

from dataclasses import dataclass, replace

import numpy as np

from bilex_gui.extract.method import Headwords, Ranking
from bilex_gui.extract.methods.best.aligned import phrases
from bilex_gui.extract.methods.best.aligned.drafting.drafts import Drafted, grammar_of
from bilex_gui.extract.methods.best.aligned.features import CandidatePairs
from bilex_gui.extract.methods.best.aligned.feedback import DecidedPairs
from bilex_gui.extract.methods.best.aligned.repeats import counts_in_repeats
from bilex_gui.extract.methods.best.aligned.wording import worded
from bilex_gui.extract.numeric.feature_table import FeatureTable
from bilex_gui.extract.terms.cooccurrence import segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.runtime.arrays import Floats, Ints, best_first, numbered, ranks_within
from bilex_gui.runtime.progress import Advance, portion

_LEAST_SCORE = 0.02
_LEAST_SCORE_FOR_A_FRAGMENT = 0.3
_LEAST_SCORE_OF_A_RUNNER_UP = 0.003
_RUNNERS_UP = 2
_KEPT_EVIDENCE = {
    "aligned": "links",
    "whole": "exact",
    "together": "together over source",
    "exclusive": "together over target",
    "spelling": "spelling",
}


@dataclass(frozen=True)
class ScoredPairs:
    pairs: CandidatePairs
    scores: Floats
    termhood: Floats
    """Each headword's chance of deserving an entry."""
    drafted: Drafted | None

    @classmethod
    def of(
        cls, pairs: CandidatePairs, scores: Floats, termhood: Floats, drafted: Drafted | None = None
    ) -> "ScoredPairs":
        """Copy out the few features that a run stores, so that the others can be freed."""
        table = FeatureTable(pairs.table.length)
        table.add({name: pairs.table[column].copy() for name, column in _KEPT_EVIDENCE.items()})
        return cls(replace(pairs, table=table), scores, termhood, drafted)


def shortlist(
    source: Lexicon,
    target: Lexicon,
    scored: ScoredPairs,
    decided: DecidedPairs,
    most: int,
    weights: Ints | None,
    advance: Advance,
) -> Ranking:
    """`weights` tells how often the corpora have each segment, if repeats were left out."""
    pairs, termhood = scored.pairs, scored.termhood.copy()
    termhood[np.searchsorted(pairs.headwords, decided.sources[decided.accepted])] = 1
    is_shown = termhood >= phrases.LEAST_CHANCE_TO_SHOW
    is_phrase = source.terms.lengths[pairs.headwords] > 1
    is_shown &= ~phrases.nested(
        source, pairs.headwords, pairs.headwords[is_shown & is_phrase]
    ) | np.isin(pairs.headwords, decided.sources[decided.accepted])

    # An accepted pair is a candidate even if the alignment would not have found it, but only if
    # some segment holds it: the score is for what the corpus shows.
    decision_of = decided.on(pairs.sources, pairs.targets)
    added = np.setdiff1d(np.flatnonzero(decided.accepted), decision_of)
    new_counts, _ = segments_together(
        source, target, decided.sources[added], decided.targets[added], portion(advance, 0, 2)
    )
    added, new_counts = added[new_counts > 0], new_counts[new_counts > 0]
    decision_of = np.append(decision_of, added)
    headword_of = np.append(
        pairs.headword_of, np.searchsorted(pairs.headwords, decided.sources[added])
    )
    targets = np.append(pairs.targets, decided.targets[added])
    scores = np.append(scored.scores, np.ones(len(added), np.float32))
    is_decided = decision_of >= 0
    scores[is_decided] = decided.accepted[decision_of[is_decided]]

    order = best_first(headword_of, scores)
    ranks, shown = (
        ranks_within(headword_of[order]),
        is_shown[headword_of[order]] | ~is_phrase[headword_of[order]],
    )
    is_strong = scores[order] >= np.where(shown, _LEAST_SCORE, _LEAST_SCORE_FOR_A_FRAGMENT)
    is_runner_up = shown & (ranks <= _RUNNERS_UP) & (scores[order] >= _LEAST_SCORE_OF_A_RUNNER_UP)
    is_wanted = (ranks == 0) | (ranks < most) & (is_strong | is_runner_up)
    is_wanted &= termhood[headword_of[order]] > 0
    rows = order[is_wanted | is_decided[order]]

    kept, headword_of = numbered(headword_of[rows])
    terms, targets, decision_of = pairs.headwords[kept], targets[rows], decision_of[rows]
    written, classes, translations = worded(
        source, target, terms, is_shown[kept], headword_of, targets, portion(advance, 1, 2)
    )
    # A phrase keeps the wording under which it was decided, though another may now be commoner.
    for row in np.flatnonzero(decision_of >= 0).tolist():
        decision = decided.decisions[decision_of[row]]
        if written.lengths[headword_of[row]] > 1:
            written.texts[headword_of[row]] = decision.source
        translations.texts[row] = decision.target

    segments = np.append(pairs.segments, new_counts)[rows]
    evidence = {
        name: np.append(pairs.table[name], np.zeros(len(added), np.float32))[rows]
        for name in pairs.table.names
    }
    frequencies = source.terms.frequencies_of(terms)
    if weights is not None and weights.max(initial=1) > 1:
        repeats = counts_in_repeats(
            source, target, terms, headword_of, targets, weights, portion(advance, 1, 2)
        )
        frequencies, segments = frequencies + repeats[0], segments + repeats[1]
    grammar = None
    if scored.drafted:
        blanks = Drafted.undrafted(np.ones(len(added)))
        drafted = Drafted._make(
            np.append(one, blank)[rows] for one, blank in zip(scored.drafted, blanks, strict=True)
        )
        grammar = grammar_of(source, target, drafted, terms[headword_of], targets)
    headwords = Headwords(written, frequencies, classes, termhood[kept], ~is_shown[kept])
    return Ranking(
        headwords,
        headword_of,
        translations,
        scores[rows],
        segments,
        evidence,
        grammar=grammar,
        undecided_scores=np.append(scored.scores, np.zeros(len(added), np.float32))[rows],
    )
