"""Scores a ranking of aligned text anew, with a ranker that also weighs the pretrained model.

To add a feature, add a named column in `Reading.features`, and run `python -m training.model`.
"""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.special import expit, logit

from bilex_gui.extract.method import Grammar, Ranking
from bilex_gui.extract.methods.best.aligned.feedback import LEAST_HEADWORDS_TO_ADJUST
from bilex_gui.extract.methods.best.meanings.space import NOT_BORNE_OUT, Meanings
from bilex_gui.extract.numeric import softmax
from bilex_gui.extract.numeric.dense import dots
from bilex_gui.extract.numeric.feature_table import FeatureTable
from bilex_gui.extract.numeric.network import Network
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, numbered, ranks_within
from bilex_gui.runtime.progress import Advance, Progress, stage
from bilex_gui.runtime.wording import counted

LEAST_CANDIDATES = 10
"""So many of a headword's candidates are wanted, however few the run is to keep."""

# About what two cores read in a minute and a half.
_MOST_PIECES = 200_000
_BYTES_OF_A_PIECE, _PIECES_AROUND_A_TEXT = 4, 2.5
_SURE = 0.7
_STIFFNESS = 20.0
_LEAST_COMMON, _SAY_ON_COMMON_WORDS = 3, 0.5
_LEAST_DRAFTS_TO_SHIFT, _SHIFTS = 200, (-0.05, 0.4)
_JUST_BELOW_A_DRAFT = 0.49
_EVIDENCE = "aligned", "whole", "together", "exclusive", "spelling"


def load_ranker(folder: Path) -> Network:
    return Network.load(folder / "model_ranker.json")


class Reading:
    """The candidates of some headwords, as the model has read them."""

    def __init__(self, ranking: Ranking, is_read: Flags, advance: Advance) -> None:
        self.ranking = ranking
        self.rows = np.flatnonzero(is_read[ranking.headword_of])
        headwords, headword_of = numbered(ranking.headword_of[self.rows])
        places: dict[str, int] = {}
        texts = ranking.translations.only(self.rows).texts
        translation_of = np.array([places.setdefault(text, len(places)) for text in texts], int)
        self.pairs = headword_of, translation_of
        self.meanings = Meanings(
            ranking.headwords.written.only(headwords).texts, list(places), advance
        )

    def is_borne_out(self) -> bool:
        is_sure = self.ranking.scores[self.rows] >= _SURE
        return self.meanings.bears_out((self.pairs[0][is_sure], self.pairs[1][is_sure]))

    def features(self, units: Units) -> FeatureTable:
        ranking, rows, (headword_of, translation_of) = self.ranking, self.rows, self.pairs
        headwords, of_row = ranking.headwords, ranking.headword_of[rows]
        scores, ranks = ranking.scores[rows].clip(1e-4, 1 - 1e-4), ranks_within(headword_of)
        firsts, log_odds = np.arange(len(rows)) - ranks, logit(scores)
        total = np.bincount(headword_of, scores)[headword_of]
        translations = self.meanings.spread[1]
        letters = np.log1p([len(text) for text in self.meanings.texts[1]])[translation_of]
        table = FeatureTable(len(rows))
        table.add(
            {
                "by lemmas": np.full(len(rows), units is Units.LEMMAS),
                "log-odds": log_odds,
                "log-odds below the best": log_odds[firsts] - log_odds,
                "first": ranks == 0,
                "rivals' chances": np.log(total - scores + 0.01),
                **{name: ranking.evidence[name][rows] for name in _EVIDENCE},
                "frequency": np.log(headwords.frequencies[of_row]),
                "segments": np.log1p(ranking.segments[rows]),
                "function word": headwords.word_classes[of_row] != WordClass.CONTENT,
                "source phrase": headwords.written.lengths[of_row] > 1,
                "target phrase": ranking.translations.lengths[rows] > 1,
                "longer than the first": ranking.translations.lengths[rows]
                - ranking.translations.lengths[rows[firsts]].astype(int),
                "letters over the first's": letters - letters[firsts],
                "like the first": dots(
                    translations, translations, (translation_of, translation_of[firsts])
                ),
            }
        )
        for name, cosines in self.meanings.cosines(self.pairs).items():
            best = np.full(len(rows), -1, np.float32)
            np.maximum.at(best, headword_of, cosines)
            expected = np.bincount(headword_of, cosines * scores)[headword_of] / total
            table.add(
                {
                    name: cosines,
                    f"{name} behind the best": best[headword_of] - cosines,
                    f"{name} over the expected": cosines - expected,
                }
            )
        return table


def rescored(ranking: Ranking, units: Units, ranker: Network, progress: Progress) -> Ranking:
    """Decided pairs, and the headwords that there is no time to read, keep their scores."""
    given = ranking.scores if ranking.undecided_scores is None else ranking.undecided_scores
    order = best_first(ranking.headword_of, given)
    undecided, scores = only(replace(ranking, scores=given), order), ranking.scores[order]
    is_read = worth_reading(undecided)
    reading = Reading(undecided, is_read, stage(progress, "asking the model", 0, 0.97))
    if not reading.is_borne_out():
        return replace(ranking, notes=[*ranking.notes, NOT_BORNE_OUT])
    rows, table = reading.rows, reading.features(units)
    is_decided = scores[rows] != undecided.scores[rows]
    is_taught = is_decided & (scores[rows] == 1) & (undecided.scores[rows] > 0)
    ranker = _adjusted(ranker, table, reading.pairs[0], is_taught)
    log_odds = ranker.log_odds(table, stage(progress, "ranking", 0.97, 1))
    found = _for_drafts(undecided, rows, log_odds) if units is Units.LEMMAS else expit(log_odds)
    scores[rows[~is_decided]] = found[~is_decided]
    alike, notes = np.zeros_like(scores), list(ranking.notes)
    alike[rows] = table["meaning"]
    if (~is_read & ~ranking.headwords.fragments).any():
        notes.append(
            f"The pretrained model read the {counted(int(is_read.sum()), 'headword')} most in "
            "doubt. The others are ranked without it."
        )
    evidence = {**undecided.evidence, "meaning": alike}
    return only(
        replace(undecided, scores=scores, evidence=evidence, notes=notes),
        best_first(undecided.headword_of, scores),
    )


def worth_reading(ranking: Ranking) -> Flags:
    """Flag as many headwords as there is time for: first those most in doubt, last the fragments.

    What the cache holds is not taken into account, so that it never changes a result.
    """
    headwords, headword_of, scores = ranking.headwords, ranking.headword_of, ranking.scores
    count, ranks = len(headwords.frequencies), ranks_within(headword_of)
    best, second = np.zeros((2, count))
    best[headword_of[ranks == 0]] = scores[ranks == 0]
    second[headword_of[ranks == 1]] = scores[ranks == 1]
    doubt = second / (best + 1e-6) * (1 - best / 2)
    order = np.lexsort((-doubt, headwords.fragments, headwords.word_classes >= WordClass.NUMBER))

    # A translation is paid for by the first headword that has it.
    rows = np.argsort(-np.argsort(order)[headword_of], kind="stable")
    payers = dict(
        zip(ranking.translations.only(rows).texts, headword_of[rows].tolist(), strict=True)
    )
    costs = _pieces(headwords.written.texts)
    costs += np.bincount(np.fromiter(payers.values(), np.int64), _pieces(payers), count)
    is_read = np.zeros(count, np.bool_)
    is_read[order[np.cumsum(costs[order]) <= _MOST_PIECES]] = True
    return is_read


def shortened(ranking: Ranking, most: int) -> Ranking:
    """Keep each headword's first candidates, and the decided ones."""
    is_kept = (ranks_within(ranking.headword_of) < most) | np.isin(ranking.scores, (0, 1))
    return ranking if is_kept.all() else only(ranking, np.flatnonzero(is_kept))


def only(ranking: Ranking, rows: Ints) -> Ranking:
    grammar, places = ranking.grammar, rows.tolist()
    if grammar:
        kinds, headword_genders, genders, indicators = (
            [column[row] for row in places] for column in (*grammar[:3], grammar.indicators)
        )
        grammar = Grammar(kinds, headword_genders, genders, grammar.senses[rows], indicators)
    return replace(
        ranking,
        headword_of=ranking.headword_of[rows],
        translations=ranking.translations.only(rows),
        scores=ranking.scores[rows],
        segments=ranking.segments[rows],
        evidence={name: values[rows] for name, values in ranking.evidence.items()},
        grammar=grammar,
        undecided_scores=None,
    )


def _pieces(texts: Iterable[str]) -> Floats:
    """About how many pieces the model makes of each text, which its time is in proportion to."""
    sizes = np.fromiter(map(len, map(str.encode, texts)), np.float64)
    return _PIECES_AROUND_A_TEXT + sizes / _BYTES_OF_A_PIECE


def _adjusted(ranker: Network, table: FeatureTable, headword_of: Ints, accepted: Flags) -> Network:
    """The ranker, with its last layer moved so that accepted translations come first."""
    headwords = np.unique(headword_of[accepted])
    if len(headwords) < LEAST_HEADWORDS_TO_ADJUST:
        return ranker
    rows = np.flatnonzero(np.isin(headword_of, headwords))
    groups = np.searchsorted(headwords, headword_of[rows])
    hidden = ranker.last_hidden(table, rows).astype(np.float64)
    shipped, bias = ranker.layers[-1]
    weights = softmax.fitted(hidden, groups, accepted[rows], shipped[:, 0], _STIFFNESS)
    # Decisions tell which candidate is better, and not how good: so the level stays as it was.
    level = hidden[ranks_within(groups) == 0].mean(axis=0) @ (shipped[:, 0] - weights)
    last = weights[:, None].astype(np.float32), bias + np.float32(level)
    return replace(ranker, layers=[*ranker.layers[:-1], last])


def _for_drafts(ranking: Ranking, rows: Ints, log_odds: Floats) -> Floats:
    """Scores for a project by lemmas, where those from one half on make up the drafts."""
    # The draft ranker has weighed a common word's uses, which the model does not see.
    is_common = ranking.headwords.frequencies[ranking.headword_of[rows]] >= _LEAST_COMMON
    before = logit(ranking.scores[rows].clip(1e-4, 1 - 1e-4))
    log_odds = before + np.where(is_common, _SAY_ON_COMMON_WORDS, 1) * (log_odds - before)
    scores = expit(log_odds + _shift_to_draft_as_many(ranking, rows, log_odds))
    return _one_draft_for_each_use(ranking, rows, scores)


def _shift_to_draft_as_many(ranking: Ranking, rows: Ints, log_odds: Floats) -> float:
    """The model should change which translations of the common words are drafted, not how many."""
    headwords, headword_of = ranking.headwords, ranking.headword_of[rows]
    is_common = (headwords.frequencies >= _LEAST_COMMON) & (headwords.written.lengths == 1)
    is_counted = is_common[headword_of]
    drafted = np.count_nonzero(ranking.scores[rows][is_counted] >= 0.5)
    if drafted < _LEAST_DRAFTS_TO_SHIFT:
        return 0
    return float(np.clip(-np.sort(log_odds[is_counted])[-drafted], *_SHIFTS))


def _one_draft_for_each_use(ranking: Ranking, rows: Ints, scores: Floats) -> Floats:
    """A word that was seen once is drafted with one translation at most, as without the model."""
    headword_of = ranking.headword_of[rows]
    order = best_first(headword_of, scores)
    beyond = order[ranks_within(headword_of) >= ranking.headwords.frequencies[headword_of]]
    kept = scores.copy()
    kept[beyond] = np.minimum(scores[beyond], _JUST_BELOW_A_DRAFT * (1 + scores[beyond]) / 2)
    return kept
