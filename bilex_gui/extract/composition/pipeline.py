"""Ranks the translations of unaligned text's phrases, given the candidates for its words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.special import expit

from bilex_gui.extract.comparable.word_lists import PlacePairs
from bilex_gui.extract.composition.matches import Match, features, find_matches, rows_of
from bilex_gui.extract.composition.part_pairs import PartPairs, ScoredWords
from bilex_gui.extract.composition.parts import Parts
from bilex_gui.extract.field_terms.inventory import take_inventory
from bilex_gui.extract.field_terms.noun_phrases import has_tags
from bilex_gui.extract.method import CorpusSides, Grammar, Headwords, Ranking
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.phrase_shapes import NOUNS
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.arrays import Floats, Ints, best_first, numbered, ranks_within
from bilex_gui.runtime.progress import Advance, Progress, portion, stage
from bilex_gui.runtime.resources import resource
from bilex_gui.text.gender import genders_of
from bilex_gui.text.typed_terms import find_term, term_signature

_MOST_TARGET_TERMS = 150_000
_LEAST_SCORE = 0.05
_SCORE_OF_A_REFUSED_PAIR = 1e-6


@dataclass(frozen=True)
class Models:
    part_ranker: Network
    phrase_ranker: Network

    @classmethod
    def load(cls, folder: Path) -> "Models":
        return cls(
            *(Network.load(folder / f"composed_{name}.json") for name in ("parts", "phrases"))
        )


def parts_of(sides: CorpusSides, advance: Advance) -> tuple[Parts, Parts]:
    """A headword must recur, but one occurrence attests a translation."""
    source = take_inventory(sides.source, portion(advance, 0, 2))
    target = take_inventory(sides.target, portion(advance, 1, 2), least=1, most=_MOST_TARGET_TERMS)
    return Parts(source, sides.target.words.language), Parts(target, sides.source.words.language)


def rank(
    sides: CorpusSides,
    words: Ranking,
    known: Sequence[Pair],
    decisions: Sequence[Decision],
    most: int,
    progress: Progress,
) -> list[Ranking]:
    """Return a ranking to be merged with that of the `words`, or none if nothing matches."""
    advance = stage(progress, "translating phrases", 0, 1)
    models = Models.load(resource("models"))
    source, target = parts_of(sides, portion(advance, 0, 3))
    if not (source.readings and target.readings):
        return []
    refused = [one.pair for one in decisions if one.status is not Status.ACCEPTED]
    chances = part_pairs(source, target, words, known, refused).chances(models.part_ranker)
    matches = find_matches(source, target, chances, portion(advance, 2, 3))
    if not matches:
        return []
    table = features(source, target, matches)
    scores = expit(models.phrase_ranker.log_odds(table, lambda _: None))
    is_kept = scores >= _LEAST_SCORE
    ones, _ = rows_of(matches)
    if not has_tags(target.text):
        # Such a phrase may be any run of words (eating lunch), so a compound's own candidate leads.
        scores *= best_scores(words, source.inventory.signatures[ones])
    accepted = [one.pair for one in decisions if one.status is Status.ACCEPTED]
    for pairs, score in ((refused, _SCORE_OF_A_REFUSED_PAIR), (accepted, 1)):
        rows = _rows_among(source, target, matches, pairs)
        scores[rows], is_kept[rows] = score, True
    order = best_first(ones, scores)
    order = order[is_kept[order] & (ranks_within(ones[order]) < most)]
    if not len(order):
        return []
    return [_ranking(source, target, [matches[row] for row in order], scores[order], words)]


def part_pairs(
    source: Parts, target: Parts, words: Ranking, known: Iterable[Pair], refused: Iterable[Pair]
) -> PartPairs:
    def scored(scores: dict[tuple[int, int], float]) -> ScoredWords:
        pairs = sorted(scores)
        numbers = np.array(pairs, np.int32).reshape(-1, 2).T
        return ScoredWords(PlacePairs(*numbers), np.array([scores[pair] for pair in pairs]))

    ones, others = (
        dict(zip(side.text.words.signatures.tolist(), side.word_of.tolist(), strict=True))
        for side in (source, target)
    )
    order = np.argsort(words.scores)  # so that the best score of two spellings stays
    columns = (
        words.headwords.written.signatures[words.headword_of],
        words.translations.signatures,
        words.scores,
    )
    listed = {
        (ones[one], others[other]): score
        for one, other, score in zip(*(column[order].tolist() for column in columns), strict=True)
        if one in ones and other in others
    }
    sure: dict[tuple[int, int], float] = {}
    for pairs, score in ((refused, 0), (known, 1)):
        for pair in pairs:
            one = find_term(source.text.words, pair.source)
            if len(one) == 1 and len(other := find_term(target.text.words, pair.target)) == 1:
                sure[source.word_of[one[0]], target.word_of[other[0]]] = score
    return PartPairs(source, target, scored(listed), scored(sure))


def best_scores(words: Ranking, signatures: Ints) -> Floats:
    """Return the score of each term's first candidate among the `words`, or 1 if it has none."""
    firsts = ranks_within(words.headword_of) == 0
    listed = words.headwords.written.signatures[words.headword_of[firsts]]
    best = dict(zip(listed.tolist(), words.scores[firsts].tolist(), strict=True))
    return np.array([best.get(one, 1) for one in signatures.tolist()], np.float32)


def _rows_among(
    source: Parts, target: Parts, matches: Sequence[Match], pairs: Iterable[Pair]
) -> list[int]:
    """Return the places of the matches that are among the pairs, in any form."""
    wanted = {
        (term_signature(source.text.words, one), term_signature(target.text.words, other))
        for one, other in pairs
    }
    ones, others = rows_of(matches)
    signatures = source.inventory.signatures[ones], target.inventory.signatures[others]
    return [row for row, pair in enumerate(zip(*signatures, strict=True)) if pair in wanted]


def _ranking(
    source: Parts, target: Parts, matches: Sequence[Match], scores: Floats, words: Ranking
) -> Ranking:
    ones, others = rows_of(matches)
    rows, headword_of = numbered(ones)
    written, roles = source.inventory.cited(rows)
    # Merging adds frequencies up, and a compound has been counted as a word.
    is_counted = np.isin(written.signatures, words.headwords.written.signatures)
    headwords = Headwords(
        written,
        np.where(is_counted, 0, source.inventory.frequencies[rows]),
        np.full(len(rows), WordClass.CONTENT, np.int8),
        np.ones(len(rows), np.float32),
        source.inventory.are_fragments[rows] | (not has_tags(source.text)),
    )
    return Ranking(
        headwords,
        headword_of,
        target.inventory.as_translations(others, roles and roles.only(headword_of)),
        scores,
        np.zeros(len(matches), np.int32),
        {},
        clues=[_clue(source, target, match) for match in matches],
        grammar=grammar_of(
            source, target, [(one.source.parts[0], one.target.parts[0]) for one in matches]
        ),
    )


def grammar_of(source: Parts, target: Parts, heads: Sequence[tuple[int, int]]) -> Grammar:
    """A noun phrase is a noun, with the gender of its head."""
    grammar, sides = Grammar.unknown(len(heads)), (source.text.words, target.text.words)
    ones, others = map(genders_of, sides)
    for row, (one, other) in enumerate(heads):
        if sides[0].tags[one] in NOUNS:
            grammar.parts_of_speech[row] = "noun"
            grammar.headword_genders[row], grammar.genders[row] = ones[one], others[other]
    return grammar


def _clue(source: Parts, target: Parts, match: Match) -> str:
    ones, others = source.text.words.names, target.text.words.names
    pairs = zip(match.source.parts, match.translations, strict=True)
    parts = ", ".join(f"{ones[one]} → {others[other]}" for one, other in pairs)
    return f"its parts match ({parts}), and the texts have it"
