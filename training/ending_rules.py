"""Counts how the words of a treebank change their endings to give their lemmas."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from bilex_gui.text.folding import lower
from bilex_gui.text.tagging.endings import (
    WORD_START,
    Change,
    EndingRules,
    change_between,
    endings_of,
    kind_of,
)
from training.treebanks import Sentence

Outcome = TypeVar("Outcome", bound=Hashable)

_WEIGHT_OF_SHORTER_ENDING = 1.5
_LEAST_SHARE = 0.01
_LEAST_DIFFERENCE = 0.15
_LEAST_COMMON_CHANGE_COUNT = 6
_MOST_CHANGES = 8


def count_rules(sentences: Sequence[Sentence], language: str) -> EndingRules:
    words = Counter(
        (
            lower(token.spelling, language),
            kind_of(token.values["Tag"]),
            lower(token.lemma, language),
        )
        for sentence in sentences
        for token in sentence
        if token.spelling.isalpha() and token.lemma.isalpha() and token.values["Tag"] != "PROPN"
    )
    changes: dict[str, dict[str, Counter[Change]]] = defaultdict(lambda: defaultdict(Counter))
    kinds_of_changes: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, kind, lemma), count in words.items():
        if kind:
            change = change_between(word, lemma)
            kinds_of_changes[">".join(change)][kind] += 1
            whole, *endings = endings_of(word)
            changes[kind][whole][change] += count - 1  # once may be a slip of the treebank
            for ending in endings:
                if len(ending) >= len(change.removed):
                    changes[kind][ending][change] += 1
    kinds_of_lemmas: dict[str, Counter[str]] = defaultdict(Counter)
    for kind, lemma in sorted({(kind, lemma) for _, kind, lemma in words}):
        for ending in endings_of(lemma)[1:][-4:]:
            kinds_of_lemmas[ending][kind] += 1
    return EndingRules(
        {
            kind: {
                ending: [(*change, share) for change, share in shares.items()]
                for ending, shares in _telling_shares(counts).items()
            }
            for kind, counts in changes.items()
        },
        _telling_shares(kinds_of_lemmas),
        {
            change: {kind: round(count / kinds.total(), 2) for kind, count in kinds.items()}
            for change, kinds in kinds_of_changes.items()
            if kinds.total() >= _LEAST_COMMON_CHANGE_COUNT
        },
    )


def _telling_shares(counts: Mapping[str, Counter[Outcome]]) -> dict[str, dict[Outcome, float]]:
    """Smooth each ending's counts with the shorter ending's shares, and keep those that differ."""
    kept: dict[str, dict[Outcome, float]] = {}
    for ending in sorted(counts, key=lambda ending: (len(ending), ending)):
        counted = counts[ending]
        shorter = next(filter(None, map(kept.get, endings_of(ending.lstrip(WORD_START)))), {})
        if not counted.total() or (counted.total() == 1 and not ending.startswith(WORD_START)):
            continue
        weight = _WEIGHT_OF_SHORTER_ENDING if shorter else 0
        shares = {
            outcome: (counted[outcome] + weight * shorter.get(outcome, 0))
            / (counted.total() + weight)
            for outcome in [*counted, *shorter]
        }
        if max(
            abs(share - shorter.get(o, 0)) for o, share in shares.items()
        ) > _LEAST_DIFFERENCE or (not shorter or counted.total() >= 30):
            best = sorted(shares, key=lambda outcome: -shares[outcome])[:_MOST_CHANGES]
            kept[ending] = {o: round(shares[o], 2) for o in best if shares[o] >= _LEAST_SHARE}
    return kept
