"""The default method on unaligned text: compare words through a dictionary, and grow it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from bilex_gui.extract.comparable.word_lists import (
    LEAST_KNOWN_PAIRS,
    SEED_ADVICE,
    PlacePairs,
    WordLists,
)
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.methods.best.meanings.neighbours import Neighbours
from bilex_gui.extract.methods.best.meanings.space import NOT_BORNE_OUT, Meanings
from bilex_gui.extract.methods.best.unaligned.features import Comparison
from bilex_gui.extract.numeric import softmax
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.network import Network
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Flags, Floats, best_first, numbered, ranks_within
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, Progress, part, stage
from bilex_gui.runtime.resources import resource

ROUNDS = 4
SHORTLIST = 20

_MOST_WORDS, _MOST_WORDS_IN_DOCUMENTS = 25_000, 70_000
_LEAST_WORDS_TO_FIT = 30
_STIFFNESS = 10.0
_LEAST_CHANCE_TO_LEARN = 0.5
_LEAST_CHANCE_TO_TRY_AGAIN = 0.007
_LEAST_SEED, _GOOD_SEED = 100, 500
_THIN_CONFIDENCE = 0.4
_KEPT_EVIDENCE = {
    "alike": "vector",
    "spelling": "spelling",
    "documents": "documents",
    "meaning": "meaning",
}

Weights = Mapping[str, float]

# Weights that were learned with a seed trust the dictionary, which without one is guesswork.
_WEIGHTS_WITHOUT_A_SEED = {
    "vector against crowding": 2.2,
    "stem vector": 4.1,
    "near against crowding": 3.3,
    "far against crowding": 2.3,
    "spelling against crowding": 1.7,
    "learned spelling": 1.1,
    "frequency gap": -0.2,
    "endings": 0.5,
    "stem pairs": 2.7,
}


@dataclass(frozen=True)
class Models:
    """What was trained for one kind of corpus: comparable text, or matched documents."""

    weights: Weights
    """The weight of each feature. A large enough seed adjusts them."""
    confidence: Network

    @classmethod
    def load(cls, folder: Path, kind: str) -> "Models":
        weights = json.loads((folder / f"{kind}_weights.json").read_text("utf-8"))
        return cls(weights, Network.load(folder / f"{kind}_confidence.json"))


def shipped_models(kind: str) -> Models:
    return Models.load(resource("models"), kind)


class Shortlist(NamedTuple):
    pairs: PlacePairs
    table: FeatureTable
    weights: Weights


def word_lists_of(sides: CorpusSides) -> WordLists:
    """List the words that occur twice, or once if documents are matched, as then once is a clue."""
    if any(text.documents.max() >= 0 for text in sides):
        return WordLists.of(sides, 1, _MOST_WORDS_IN_DOCUMENTS, content_only=False)
    return WordLists.of(sides, 2, _MOST_WORDS, content_only=False)


def kind_of(word_lists: WordLists, neighbours: Neighbours | None) -> str:
    kind = "documents" if word_lists.documents else "comparable"
    return f"model_{kind}" if neighbours else kind


def neighbours_of(word_lists: WordLists, seed: PlacePairs, advance: Advance) -> Neighbours | None:
    """What the pretrained model makes of the words, or None if the seed shows it to be wrong."""
    meanings = Meanings(
        word_lists.source.names, word_lists.target.names, lambda share: advance(0.9 * share)
    )
    if not meanings.bears_out(seed):
        return None
    return Neighbours(meanings, lambda share: advance(0.9 + 0.1 * share))


def shortlist(
    comparison: Comparison, seed: PlacePairs, prior: Weights, progress: Progress
) -> Shortlist:
    """Grow the dictionary for some rounds, and return each word's best candidates.

    Half of the seed is held out to fit the weights on, and joins for the last round.
    """
    word_lists = comparison.word_lists
    is_held = seed.sources % 2 == 1
    if len(np.unique(seed.sources[is_held])) < _LEAST_WORDS_TO_FIT:
        is_held[:] = False
    given = PlacePairs.distinct(seed.only(~is_held), word_lists.identical())
    if comparison.neighbours:
        given = PlacePairs.distinct(given, comparison.neighbours.mutual)
    if len(given.sources) < LEAST_KNOWN_PAIRS and not word_lists.documents:
        raise BilexError(
            f"The two languages have hardly a word in common to start from. {SEED_ADVICE}"
        )
    learned = best = seed.only(np.zeros(0, int))
    weights = prior
    for done in range(ROUNDS):
        title = f"comparing, round {done + 1} of {ROUNDS}"
        advance = stage(progress, title, done / ROUNDS, (done + 1) / ROUNDS)
        is_last = done == ROUNDS - 1
        pairs, table = comparison.candidates(
            PlacePairs.distinct(given, learned, *[seed] * is_last), best, advance
        )
        if is_held.any() and not is_last:
            weights = _fitted(table, pairs, np.isin(pairs.codes, seed.only(is_held).codes), prior)
        scores = np.zeros(table.length, np.float32)
        for name, weight in weights.items():
            scores += weight * table[name]
        forward = softmax.log_chances(scores, pairs.sources)
        backward = softmax.log_chances(forward, pairs.targets)
        learned = pairs.only(np.minimum(forward, backward) > np.log(_LEAST_CHANCE_TO_LEARN))
        best = pairs.only(forward > np.log(_LEAST_CHANCE_TO_TRY_AGAIN))
        if not is_last:
            del table  # or two rounds' evidence would be in memory at once

    rows = best_first(pairs.sources, scores)[ranks_within(pairs.sources) < SHORTLIST]
    kept = FeatureTable(len(rows))
    kept.add({name: table.column(name, rows) for name in table.names})
    kept.add(_of_the_choice(word_lists, pairs.only(rows), forward[rows], backward[rows]))
    return Shortlist(pairs.only(rows), kept, weights)


def rank(
    sides: CorpusSides,
    known: Sequence[Pair],
    decisions: Sequence[Decision],
    most: int,
    progress: Progress,
    *,
    with_model: bool = False,
) -> Ranking:
    word_lists = word_lists_of(sides)
    seed, neighbours, notes = word_lists.places_of(known), None, []
    if with_model:
        neighbours = neighbours_of(word_lists, seed, stage(progress, "asking the model", 0, 0.7))
        notes = [] if neighbours else [NOT_BORNE_OUT]
        progress = part(progress, 0.7, 1)
    models = shipped_models(kind_of(word_lists, neighbours))
    advance = stage(progress, "learning each word's contexts", 0, 0.35)
    comparison = Comparison(word_lists, advance, neighbours)
    is_guided = word_lists.documents or neighbours or len(seed.sources) >= _LEAST_SEED
    weights = models.weights if is_guided else _WEIGHTS_WITHOUT_A_SEED
    pairs, table, _ = shortlist(comparison, seed, weights, part(progress, 0.35, 0.97))
    scores = expit(models.confidence.log_odds(table, stage(progress, "ranking", 0.97, 1)))
    for statuses, score in (({Status.REJECTED, Status.FORBIDDEN}, 1e-6), ({Status.ACCEPTED}, 1)):
        decided = word_lists.places_of(one.pair for one in decisions if one.status in statuses)
        scores[np.isin(pairs.codes, decided.codes)] = score
    evidence = {
        name: table[column] for name, column in _KEPT_EVIDENCE.items() if column in table.names
    }
    ranking, _ = word_lists.ranking(pairs, scores, most, evidence)
    return replace(ranking, notes=[*_advice(ranking, len(seed.sources)), *notes])


def _fitted(table: FeatureTable, pairs: PlacePairs, wanted: Flags, prior: Weights) -> Weights:
    rows = np.flatnonzero(np.isin(pairs.sources, pairs.sources[wanted]))
    if not len(rows):
        return prior
    examples = table.matrix(list(prior), rows)
    examples -= examples.mean(axis=0)
    scales = examples.std(axis=0).clip(min=1e-3)
    groups, start = numbered(pairs.sources[rows])[1], np.array(list(prior.values())) * scales
    weights = softmax.fitted(examples / scales, groups, wanted[rows], start, _STIFFNESS) / scales
    return dict(zip(prior, weights.tolist(), strict=True))


def _of_the_choice(
    word_lists: WordLists, pairs: PlacePairs, forward: Floats, backward: Floats
) -> Columns:
    """Features of how a pair stands among the other candidates, and of its words' frequencies."""
    source, target = word_lists
    return {
        "chance": np.exp(forward),
        "log chance": forward.clip(min=-12),
        "backward chance": np.exp(backward),
        "log backward chance": backward.clip(min=-12),
        "first": ranks_within(pairs.sources) == 0,
        "source frequency": np.log(source.frequencies[pairs.sources]),
        "target frequency": np.log(target.frequencies[pairs.targets]),
    }


def _advice(ranking: Ranking, seeds: int) -> list[str]:
    firsts = ranking.scores[ranks_within(ranking.headword_of) == 0]
    if not len(firsts) or firsts.mean() >= _THIN_CONFIDENCE:
        return []
    expected = (
        f"The evidence is thin: expect about {firsts.mean():.0%} of first candidates to be right."
    )
    return [f"{expected} {SEED_ADVICE if seeds < _GOOD_SEED else 'More text would help most.'}"]
