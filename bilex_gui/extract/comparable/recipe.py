"""The default method's recipe for unaligned text: compare through a dictionary, and grow it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from bilex_gui.extract import softmax
from bilex_gui.extract.comparable.evidence import Comparison
from bilex_gui.extract.comparable.language import LEAST_KNOWN_PAIRS, SEED_ADVICE, Languages, Pairs
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.network import Columns, Network, Table
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Flags, Floats, best_first, numbered, ranks_within
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, part, stage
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
_KEPT_EVIDENCE = {"alike": "vector", "spelling": "spelling", "documents": "documents"}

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
    """For comparable text, or for matched documents."""

    weights: Weights
    """Of the evidence, until a seed says otherwise."""
    assessor: Network

    @classmethod
    def load(cls, folder: Path, kind: str) -> "Models":
        weights = json.loads((folder / f"{kind}_weights.json").read_text("utf-8"))
        return cls(weights, Network.load(folder / f"{kind}_assessor.json"))


def shipped_models(kind: str) -> Models:
    return Models.load(resource("models"), kind)


class Shortlist(NamedTuple):
    pairs: Pairs
    table: Table
    weights: Weights


def languages_of(sides: CorpusSides) -> Languages:
    """One occurrence tells something only in a matched document."""
    if any(text.documents.max() >= 0 for text in sides):
        return Languages.of(sides, 1, _MOST_WORDS_IN_DOCUMENTS, content_only=False)
    return Languages.of(sides, 2, _MOST_WORDS, content_only=False)


def kind_of(languages: Languages) -> str:
    return "documents" if languages.documents else "comparable"


def shortlist(comparison: Comparison, seed: Pairs, prior: Weights, progress: Progress) -> Shortlist:
    """Half of the seed is held out to weigh the evidence by, and joins for the last round."""
    languages = comparison.languages
    is_held = seed.sources % 2 == 1
    if len(np.unique(seed.sources[is_held])) < _LEAST_WORDS_TO_FIT:
        is_held[:] = False
    given = Pairs.distinct(seed.only(~is_held), languages.identical())
    if len(given.sources) < LEAST_KNOWN_PAIRS and not languages.documents:
        raise BilexError(
            f"The two languages have hardly a word in common to start from. {SEED_ADVICE}"
        )
    learned = best = seed.only(np.zeros(0, int))
    weights = prior
    for done in range(ROUNDS):
        title = f"comparing, round {done + 1} of {ROUNDS}"
        advance = stage(progress, title, done / ROUNDS, (done + 1) / ROUNDS)
        is_last = done == ROUNDS - 1
        pairs, table = comparison.weigh(
            Pairs.distinct(given, learned, *[seed] * is_last), best, advance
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
    kept = Table(len(rows))
    kept.add({name: table.column(name, rows) for name in table.names})
    kept.add(_of_the_choice(languages, pairs.only(rows), forward[rows], backward[rows]))
    return Shortlist(pairs.only(rows), kept, weights)


def rank(
    sides: CorpusSides,
    known: Sequence[Pair],
    decisions: Sequence[Decision],
    most: int,
    progress: Progress,
) -> Ranking:
    advance = stage(progress, "learning each word's contexts", 0, 0.35)
    languages = languages_of(sides)
    models, seed = shipped_models(kind_of(languages)), languages.places_of(known)
    comparison = Comparison(languages, advance)
    is_guided = languages.documents or len(seed.sources) >= _LEAST_SEED
    weights = models.weights if is_guided else _WEIGHTS_WITHOUT_A_SEED
    pairs, table, _ = shortlist(comparison, seed, weights, part(progress, 0.35, 0.97))
    scores = expit(models.assessor.log_odds(table, stage(progress, "ranking", 0.97, 1)))
    for statuses, score in (({Status.REJECTED, Status.FORBIDDEN}, 1e-6), ({Status.ACCEPTED}, 1)):
        decided = languages.places_of(one.pair for one in decisions if one.status in statuses)
        scores[np.isin(pairs.codes, decided.codes)] = score
    evidence = {
        name: table[column] for name, column in _KEPT_EVIDENCE.items() if column in table.names
    }
    ranking, _ = languages.ranking(pairs, scores, most, evidence)
    return replace(ranking, notes=_advice(ranking, len(seed.sources)))


def _fitted(table: Table, pairs: Pairs, wanted: Flags, prior: Weights) -> Weights:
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
    languages: Languages, pairs: Pairs, forward: Floats, backward: Floats
) -> Columns:
    """How a pair stands among its rivals, and how often its words were seen."""
    source, target = languages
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
