"""Finds a pair's conflicts and alliances with a run's candidates and the accepted pairs."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from bilex_gui.corpora.occurrences import even_sample, pair_occurrences, tokenize_segment
from bilex_gui.extract.relation_rules import meeting, occurrences_of
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import Elimination, Inspection, Relation, Rule
from bilex_gui.relations.known_pairs import CandidateIndex, KnownPair, KnownPairs, PairId
from bilex_gui.runtime.progress import Advance
from bilex_gui.store import relations
from bilex_gui.store.work import decisions
from bilex_gui.text.folding import keys_of

QUICK_SAMPLE = 1000
THOROUGH_SAMPLE = 100_000
"""How many source tokens' worth of a pair's segments an inspection examines."""


@dataclass
class _Meetings:
    rules: Counter[Rule] = field(default_factory=Counter)
    chances: float = 0
    shut_out: int = 0
    """In how many segments the inspected pair surely needs the other's words."""


def inspect(run_index: CandidateIndex, pair: Pair, max_tokens: int, advance: Advance) -> Inspection:
    index = run_index.index
    words, segments = pair_occurrences(index, pair)
    examined = even_sample(segments, index.lengths[Side.SOURCE][segments], max_tokens)
    with index.store.reading() as db:
        known = KnownPairs(run_index, decisions.accepted_pairs(db))
        decision = decisions.on_pair(db, pair, keys_of(*pair, index.languages))

    meetings_with: dict[PairId, _Meetings] = defaultdict(_Meetings)
    for number, segment in enumerate(examined.tolist()):
        advance(number / len(examined))
        texts = tokenize_segment(index, segment)
        own = [tokenized.places_of(term) for tokenized, term in zip(texts, words, strict=True)]
        sides = [tokenized.words for tokenized in texts]
        for pair_id, other in known.pairs_in(texts):
            if met := meeting(sides, own, other):
                chance, meetings = met.chance(occurrences_of(own)), meetings_with[pair_id]
                meetings.rules[met.rule] += 1
                meetings.chances += chance
                meetings.shut_out += chance == 1 and met.rule is not Rule.AGREEMENT

    found = [
        _relation(other, meetings_with[pair_id], len(examined), len(segments))
        for pair_id, other in known.describe(list(meetings_with)).items()
    ]
    if not len(segments) and not index.is_aligned.all():
        found = _concurrent(run_index, known, pair)
    status = decision.status if decision else Status.OPEN
    found.sort(key=_importance)
    return Inspection(
        pair, status, len(segments), len(examined), found, *_eliminated(run_index, pair)
    )


def _concurrent(run_index: CandidateIndex, known: KnownPairs, pair: Pair) -> list[Relation]:
    """Return the pairs that share a side with this one: all that unaligned text can show."""
    source, target = map(run_index.term_id, Side, pair)
    others = known.describe(known.sharing_a_side(source, target)) if source and target else {}
    return [
        Relation(
            *one.pair, Rule.CONCURRENCY, 0, 0, one.confidence, False, one.status, one.is_fragment
        )
        for one in others.values()
    ]


def _eliminated(
    run_index: CandidateIndex, pair: Pair
) -> tuple[list[Elimination], Elimination | None]:
    """Return the headword's eliminated candidates, and this pair's elimination if it has one."""
    source, target = map(run_index.term_id, Side, pair)
    if run_index.run is None or source is None:
        return [], None
    with run_index.index.store.reading() as db:
        eliminated = relations.eliminations_of(db, run_index.run.id, signature=source[0])
    own = (one for one in eliminated if run_index.term_id(Side.TARGET, one.pair.target) == target)
    return eliminated, next(own, None)


def _relation(other: KnownPair, meetings: _Meetings, examined: int, segments: int) -> Relation:
    rule = max(Rule, key=meetings.rules.__getitem__)
    # From a sample, only what is two standard errors beyond doubt makes a conflict hard.
    doubt = 2 * math.sqrt(meetings.shut_out * (1 - examined / segments))
    is_hard = 2 * (meetings.shut_out - doubt) * segments >= max(other.segments, 1) * examined
    return Relation(
        *other.pair,
        rule=rule,
        segments=meetings.rules.total(),
        examined=examined,
        strength=meetings.chances / examined,
        hard=is_hard and rule is not Rule.AGREEMENT,
        status=other.status,
        doubtful=other.is_fragment,
    )


def _importance(one: Relation) -> tuple[object, ...]:
    is_alliance, is_open = one.rule is Rule.AGREEMENT, one.status is Status.OPEN
    return is_alliance, is_open, not one.hard, one.doubtful, -one.strength, one.pair
