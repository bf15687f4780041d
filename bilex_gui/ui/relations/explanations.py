"""Says in plain words why two pairs conflict or are allied."""

from bilex_gui.model.pairs import Pair, Span
from bilex_gui.model.relations import EliminationReason, MarkedText, RelationExample, Rule

RULE_WORDS = {
    Rule.CONCURRENCY: "claim the same words",
    Rule.INCLUSION: "nest on one side only",
    Rule.OVERLAP: "overlap on one side only",
    Rule.AGREEMENT: "agree on both sides",
}
FILTER_WORDS = {
    EliminationReason.OCCURRENCE: "too often apart",
    EliminationReason.CONTEXT: "part of a longer pair",
    EliminationReason.FREQUENCY: "together by chance",
    EliminationReason.TOO_MANY: "too many stronger ones",
}


def explain(example: RelationExample) -> str:
    source, target = example.source, example.target
    if example.rule is Rule.AGREEMENT:
        return f"Both pairs match {_shared(source)} with {_shared(target)}: they are allied."
    side, opposite = sorted((source, target), key=_closeness, reverse=True)
    one, other = (_quoted(opposite, span) for span in (opposite.one, opposite.other))
    if example.rule is Rule.CONCURRENCY:
        return (
            f"Both pairs claim {_shared(side)}: one matches it with {one}, the other with {other}. "
            "Only one can be right here."
        )
    if example.rule is Rule.OVERLAP:
        return (
            f"{_quoted(side, side.one)} and {_quoted(side, side.other)} share {_shared(side)}, so "
            f"{one} and {other} should share words too, but do not."
        )
    if _common(side) == side.one:
        return _nesting(_quoted(side, side.one), _quoted(side, side.other), one, other)
    return _nesting(_quoted(side, side.other), _quoted(side, side.one), other, one)


def explain_unaligned(pair: Pair, other: Pair) -> str:
    shared = pair.target if other.target.lower() == pair.target.lower() else pair.source
    return (
        f"Both pairs claim “\u2068{shared}\u2069”. With no aligned segment to show how it is "
        "used, both may be right."
    )


def _nesting(inner: str, outer: str, its_match: str, outer_match: str) -> str:
    return (
        f"{inner} is part of {outer}, so {its_match} should be part of {outer_match}, but is not."
    )


def _common(side: MarkedText) -> Span:
    return max(side.one[0], side.other[0]), min(side.one[1], side.other[1])


def _closeness(side: MarkedText) -> tuple[int, bool]:
    start, end = common = _common(side)
    return (side.one, side.other).count(common), start < end


def _shared(side: MarkedText) -> str:
    return _quoted(side, _common(side))


def _quoted(side: MarkedText, span: Span) -> str:
    # Isolated, or right-to-left words would pull the sentence around them out of order.
    return f"“\u2068{' '.join(side.text[span[0] : span[1]].split())}\u2069”"
