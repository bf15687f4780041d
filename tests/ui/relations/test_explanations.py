import pytest

from bilex_gui import Rule
from bilex_gui.model.relations import MarkedText, RelationExample
from bilex_gui.ui.relations.example_view import excerpt
from bilex_gui.ui.relations.explanations import explain


def marked(text, one, other):
    words = text.split()
    starts = [len(" ".join([*words[:n], ""])) for n in range(len(words))]
    spans = tuple((start, start + len(word)) for start, word in zip(starts, words, strict=True))
    return MarkedText(
        text, spans, *((text.index(part), text.index(part) + len(part)) for part in (one, other))
    )


@pytest.mark.parametrize(
    ("rule", "sources", "targets", "sentence"),
    [
        (
            Rule.CONCURRENCY,
            ("big", "new"),
            ("grande", "grande"),
            "claim “grande”: one matches it with “big”, the other with “new”",
        ),
        (
            Rule.INCLUSION,
            ("the big", "the big house"),
            ("la grande", "grande casa"),
            "“the big” is part of “the big house”, so “la grande” should be part of “grande casa”",
        ),
        (
            Rule.INCLUSION,
            ("is", "big"),
            ("grande casa", "casa"),
            "“casa” is part of “grande casa”, so “big” should be part of “is”",
        ),
        (
            Rule.OVERLAP,
            ("the big house", "house is new"),
            ("la grande casa", "è nuova"),
            "share “house”, so “la grande casa” and “è nuova” should share",
        ),
        (
            Rule.AGREEMENT,
            ("the big", "big house"),
            ("la grande", "grande casa"),
            "match “big” with “grande”",
        ),
    ],
)
def test_each_rule_is_told_in_the_segments_own_words(rule, sources, targets, sentence):
    example = RelationExample(
        rule, marked("the big house is new", *sources), marked("la grande casa è nuova", *targets)
    )
    assert sentence in explain(example).replace("\u2068", "").replace("\u2069", "")


@pytest.mark.parametrize(
    ("room", "text"), [(99, "a b c d e f g h i j k"), (18, "a b c … h i j …"), (0, "… b … i …")]
)
def test_an_excerpt_keeps_both_marks_in_sight(room, text):
    cut = excerpt(marked("a b c d e f g h i j k", "i", "b"), lambda shown: len(shown) <= room)
    assert (cut.text, cut.text[slice(*cut.one)], cut.text[slice(*cut.other)]) == (text, "i", "b")
