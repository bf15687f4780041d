"""Says in plain words why two pairs conflict or are allied."""

from collections.abc import Iterable

from bilex_gui.model.choices import ChoiceKind, Pattern
from bilex_gui.model.pairs import Pair, Span
from bilex_gui.model.relations import EliminationReason, MarkedText, RelationExample, Rule
from bilex_gui.runtime.quoting import quoted
from bilex_gui.ui.widgets.text_page import TextPage

KIND_WORDS = {
    ChoiceKind.TRANSLATIONS: "Two translations",
    ChoiceKind.HEADWORDS: "Two headwords",
    ChoiceKind.PHRASE: "Phrase and part",
    ChoiceKind.ENTRIES: "Entries that disagree",
}
PATTERN_WORDS = {
    Pattern.SHADOWED: "in the same segments",
    Pattern.INSEPARABLE: "in the same segments",
    Pattern.EXTENDED: "longer or shorter",
    Pattern.IDIOMATIC: "phrase and part differ",
    Pattern.REDUNDANT: "the same translation",
    Pattern.BORROWED: "the same translation",
    Pattern.FORBIDDEN: "a forbidden part",
    Pattern.LITERAL: "phrase and part agree",
}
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
    EliminationReason.STRAGGLER: "a far better pair fell",
}


def write_reasons(page: TextPage, summary: str, reasons: Iterable[str]) -> None:
    with page.writing() as writer:
        writer.paragraph().add(summary, bold=True)
        for number, reason in enumerate(reasons):
            writer.paragraph(close=number > 0).add(f"•  {reason}")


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
        f"Both pairs claim {quoted(shared)}. With no aligned segment to show how it is "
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
    return quoted(side.text[span[0] : span[1]])
