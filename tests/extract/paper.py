"""Battle-royale selection written out slowly, in the terms of Nicolas et al. (2013).

A phrase is a tuple of words, a candidate a pair of phrases, and a bitext a pair of word lists.
"""

import itertools
from collections import Counter, defaultdict
from fractions import Fraction

from bilex_gui.extract.methods.battle_royale.elimination import UNIT
from bilex_gui.model.relations import EliminationReason, Rule
from tests.extract.plain import starts_of

SIDES = (0, 1)
FUNCTION_WORDS = {"a", "A"}


def occ(bitext, side, phrase):
    return len(starts_of(phrase, bitext[side]))


def occ_ct(bitext, candidate):
    return min(occ(bitext, side, candidate[side]) for side in SIDES)


def neighbours(corpus, side, phrase):
    around = [
        (["-s-", *bitext[side]][start], [*bitext[side], "-/s-"][start + len(phrase)])
        for bitext in corpus
        for start in starts_of(phrase, bitext[side])
    ]
    return [{pair[edge] for pair in around} for edge in (0, 1)]


def phrases(corpus, side, rules):
    """Section 3.1."""
    counts = Counter(
        tuple(bitext[side][start:end])
        for bitext in corpus
        for start, end in itertools.combinations(range(len(bitext[side]) + 1), 2)
    )
    longest = None if side else rules.longest

    def is_part_of_a_longer_one(phrase):
        ignored = {"-s-", "-/s-"} | (FUNCTION_WORDS if len(phrase) == 1 else set())
        return len(phrase) != longest and any(
            len(words) == 1 and not words & ignored for words in neighbours(corpus, side, phrase)
        )

    return {
        phrase: count
        for phrase, count in counts.items()
        if count >= rules.least_occurrences
        and len(phrase) <= (longest or len(phrase))
        and (rules.exhaustive or not is_part_of_a_longer_one(phrase))
    }


def rated(corpus, candidate, rules):
    """Sections 3.2 and 3.3: its strength, context diversity, and the filter that it fails."""
    shared = [bitext for bitext in corpus if occ_ct(bitext, candidate)]
    tokens = [sum(len(bitext[side]) for bitext in corpus) for side in SIDES]
    anywhere, here = (
        [sum(occ(b, side, candidate[side]) for b in some) for side in SIDES]
        for some in (corpus, shared)
    )
    opposite = [
        sum(len(b[1 - side]) for b in corpus if occ(b, side, candidate[side])) for side in SIDES
    ]
    occurrences = sum(occ_ct(bitext, candidate) for bitext in shared)
    strength = here[0] * here[1] / (opposite[0] * opposite[1]) - anywhere[0] * anywhere[1] / (
        tokens[0] * tokens[1]
    )
    least = Fraction(1 if rules.as_printed else rules.least_variety)
    diversities = [
        (len(own), Fraction(len(own), occurrences) >= least * Fraction(len(whole), anywhere[side]))
        for side in SIDES
        for own, whole in zip(
            *(neighbours(some, side, candidate[side]) for some in (shared, corpus)), strict=True
        )
    ]
    failed = None
    if any(anywhere[side] * rules.least_share > here[side] for side in SIDES):
        failed = EliminationReason.OCCURRENCE
    elif any(
        Fraction(here[side], opposite[1 - side])
        <= Fraction(anywhere[side], tokens[side ^ rules.as_printed])
        for side in SIDES
    ):
        failed = EliminationReason.FREQUENCY
    elif not all(keeps_up for _, keeps_up in diversities):
        failed = EliminationReason.CONTEXT
    return strength, min(diversities)[0], failed


def candidates(corpus, rules, order):
    """Every rated candidate. `order` settles ties, which the paper leaves open."""
    found = {
        candidate: rated(corpus, candidate, rules)
        for candidate in itertools.product(*(phrases(corpus, side, rules) for side in SIDES))
        if sum(occ_ct(bitext, candidate) > 0 for bitext in corpus) >= rules.least_together
    }
    for side in SIDES:
        entered = Counter()
        for candidate in sorted(found, key=lambda one: (-found[one][0], order(one))):
            strength, diversity, failed = found[candidate]
            entered[candidate[side]] += failed is None
            if failed is None and entered[candidate[side]] > rules.contestants:
                found[candidate] = strength, diversity, EliminationReason.TOO_MANY
    return found


def includes(phrase, other):
    return phrase != other and bool(starts_of(other, phrase))


def overlaps(words, phrase, other):
    """The sub-phrases that end one and start the other, where neither includes the other."""
    if phrase == other or includes(phrase, other) or includes(other, phrase):
        return []
    return [
        tuple(words[max(i, m) : min(i + len(phrase), m + len(other))])
        for i, m in itertools.product(starts_of(phrase, words), starts_of(other, words))
        if max(i, m) < min(i + len(phrase), m + len(other))
    ]


def conflicts(bitext, a, b):
    """Section 4.1: each broken condition, with the side and the phrase that it is broken over."""
    found = []
    for side, other in ((0, 1), (1, 0)):
        if a[side] == b[side] and a[other] != b[other]:
            found.append((Rule.CONCURRENCY, side, a[side]))
        for outer, inner in ((a, b), (b, a)):
            if includes(outer[side], inner[side]) and not includes(outer[other], inner[other]):
                found.append((Rule.INCLUSION, side, inner[side]))
        if not overlaps(bitext[other], a[other], b[other]):
            found += [
                (Rule.OVERLAP, side, shared) for shared in overlaps(bitext[side], a[side], b[side])
            ]
    return found


def relation(bitext, a, b, as_printed=False):
    """Sections 4.2 to 4.4: the rule, and the chance that `b` applies to the words in question."""
    if broken := conflicts(bitext, a, b):
        rule = min((rule for rule, *_ in broken), key=list(Rule).index)
        return rule, max(Fraction(occ_ct(bitext, b), occ(bitext, *over)) for _, *over in broken)
    shared = [
        [min(a[side], b[side], key=len)]
        if includes(a[side], b[side]) or includes(b[side], a[side])
        else overlaps(bitext[side], a[side], b[side])
        for side in SIDES
    ]
    counts = [
        (occ(bitext, 0, one), occ(bitext, 1, other)) for one, other in itertools.product(*shared)
    ]
    if not counts:
        return None, 0
    below = min(one * other if as_printed else one + other for one, other in counts)
    return Rule.AGREEMENT, Fraction(2 * occ_ct(bitext, b), below)


def selection(corpus, standing, rules, order):
    """Section 4.5: each candidate in its turn, with its hard conflicts and its chief opponents."""
    impacts, hard = defaultdict(Counter), defaultdict(lambda: defaultdict(set))
    for number, bitext in enumerate(corpus):
        for a, b in itertools.permutations([one for one in standing if occ_ct(bitext, one)], 2):
            rule, chance = relation(bitext, a, b, rules.as_printed)
            impact = int(standing[b][0] * UNIT) * chance // 1
            impacts[a][b] += -impact if rule is Rule.AGREEMENT else impact
            if chance == 1 and rule is not Rule.AGREEMENT:
                hard[a][b].add(number)
    occurrences = {one: sum(occ_ct(bitext, one) for bitext in corpus) for one in standing}
    standing = dict(standing)

    def place(candidate):
        strength, diversity, _ = standing[candidate]
        average = sum(impacts[candidate][other] for other in standing) / (
            UNIT * occurrences[candidate]
        )
        return strength - average, strength, diversity, sum(map(len, candidate)), order(candidate)

    while standing:
        del standing[first := min(standing, key=place)]
        lost = len(set().union(*(hard[first][other] for other in standing)))
        most = max((len(hard[first][other]) for other in standing), default=0)
        winners = {other for other in standing if 0 < len(hard[first][other]) == most}
        yield first, lost, lost < occurrences[first] / 2, winners or {None}
