"""Finds a pair's rivals and allies among a run's candidates and the accepted entries."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from bilex_gui.corpora.occurrences import evenly, pair_occurrences, sentences_of
from bilex_gui.extract.relation_rules import meeting, occurrences_of
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import Elimination, Inspection, Relation, Rule
from bilex_gui.relations.known_pairs import CandidateIndex, KnownPair, KnownPairs, Terms
from bilex_gui.runtime.progress import Advance
from bilex_gui.store import relations
from bilex_gui.store.work import decisions
from bilex_gui.text.folding import keys_of

AT_A_GLANCE = 1000
THOROUGHLY = 100_000
"""Efforts: how many source tokens' worth of a pair's segments are examined."""


@dataclass
class _Tally:
    rules: Counter[Rule] = field(default_factory=Counter)
    chances: float = 0
    shut_out: int = 0
    """In how many segments the inspected pair surely needs the other's words."""


def inspect(run_terms: CandidateIndex, pair: Pair, effort: int, advance: Advance) -> Inspection:
    index = run_terms.index
    words, segments = pair_occurrences(index, pair)
    examined = evenly(segments, index.lengths[Side.SOURCE][segments], effort)
    with index.store.reading() as db:
        known = KnownPairs(run_terms, decisions.accepted_pairs(db))
        keys = keys_of(*pair, index.languages)
        decision = decisions.of_headword(db, keys.source).get(keys)

    tallies: dict[Terms, _Tally] = defaultdict(_Tally)
    for number, segment in enumerate(examined.tolist()):
        advance(number / len(examined))
        sentences = sentences_of(index, segment)
        own = [sentence.placed(term) for sentence, term in zip(sentences, words, strict=True)]
        sides = [sentence.words for sentence in sentences]
        for terms, other in known.held_by(sentences):
            if met := meeting(sides, own, other):
                chance, tally = met.chance(occurrences_of(own)), tallies[terms]
                tally.rules[met.rule] += 1
                tally.chances += chance
                tally.shut_out += chance == 1 and met.rule is not Rule.AGREEMENT

    found = [
        _relation(other, tallies[terms], len(examined), len(segments))
        for terms, other in known.described(list(tallies)).items()
    ]
    if not len(segments) and not index.is_aligned.all():
        found = _concurrent(run_terms, known, pair)
    status = decision.status if decision else Status.OPEN
    found.sort(key=_importance)
    return Inspection(pair, status, len(segments), len(examined), found, *_falls(run_terms, pair))


def _concurrent(run_terms: CandidateIndex, known: KnownPairs, pair: Pair) -> list[Relation]:
    """Without aligned segments only the first rule applies, and no rival is known to be hard."""
    source, target = map(run_terms.term, Side, pair)
    others = known.described(known.sharing_a_side(source, target)) if source and target else {}
    return [
        Relation(
            *one.pair, Rule.CONCURRENCY, 0, 0, one.confidence, False, one.status, one.is_fragment
        )
        for one in others.values()
    ]


def _falls(run_terms: CandidateIndex, pair: Pair) -> tuple[list[Elimination], Elimination | None]:
    """The headword's fallen candidates, and this pair if it is one of them."""
    source, target = map(run_terms.term, Side, pair)
    if run_terms.run is None or source is None:
        return [], None
    with run_terms.index.store.reading() as db:
        falls = relations.eliminations_of(db, run_terms.run.id, signature=source[0])
    own = (one for one in falls if run_terms.term(Side.TARGET, one.pair.target) == target)
    return falls, next(own, None)


def _relation(other: KnownPair, tally: _Tally, examined: int, segments: int) -> Relation:
    rule = max(Rule, key=tally.rules.__getitem__)
    # From a sample, only what is two standard errors beyond doubt makes a rival hard.
    doubt = 2 * math.sqrt(tally.shut_out * (1 - examined / segments))
    is_hard = 2 * (tally.shut_out - doubt) * segments >= max(other.segments, 1) * examined
    return Relation(
        *other.pair,
        rule=rule,
        segments=tally.rules.total(),
        examined=examined,
        strength=tally.chances / examined,
        hard=is_hard and rule is not Rule.AGREEMENT,
        status=other.status,
        doubtful=other.is_fragment,
    )


def _importance(one: Relation) -> tuple[object, ...]:
    is_ally, is_open = one.rule is Rule.AGREEMENT, one.status is Status.OPEN
    return is_ally, is_open, not one.hard, one.doubtful, -one.strength, one.pair
