"""Lines and phrases are the same whether they come from the postings or from the read tokens."""

import pytest

from bilex_gui import Project
from bilex_gui.corpora import index as corpus_index
from bilex_gui.corpora.occurrences import occurrences, read_segment, tokenize
from bilex_gui.model.concordance import LineQuery
from bilex_gui.model.pairs import Side
from bilex_gui.text.typed_terms import find_term

SEGMENTS = [
    ("We book a room and read the book .", "Nous réservons une chambre et lisons le livre ."),
    ("The book is on the table", "Le livre est sur la table"),
    ("They table a motion that works .", "Il la livre et la porte à la porte ."),
    ("The works that we like are like that book", "Il porte le livre"),
    ("Book the table", "Livre la table"),
] * 3


@pytest.fixture
def tagged(tmp_path, monkeypatch):
    monkeypatch.setattr(corpus_index, "TOKENS_PER_BLOCK", 50)
    with Project.create(tmp_path / "a.bilex", source="en", target="fr") as project:
        project.import_segments("books", SEGMENTS)
    with Project.open(tmp_path / "a.bilex") as project:
        yield project


def lines_of(index, side):
    return [
        tokenize(index, side, segment, read_segment(index, segment)[side])
        for segment in range(len(SEGMENTS))
    ]


@pytest.mark.parametrize("side", Side)
def test_a_line_has_its_own_analyses_before_the_tokens_are_read(tagged, side):
    index = tagged.corpora.index()
    found = [number for line in lines_of(index, side) for number in line.spellings]
    vocabulary = index.vocabularies[side]
    assert len(index.blocks) > 2
    assert not index.has_read_spellings(side)
    assert found == index.spellings(side).tolist()
    assert any(vocabulary.numbers[vocabulary.spellings[number]] != number for number in found)


@pytest.mark.parametrize("are_read", [False, True])
@pytest.mark.parametrize(
    "term", ["book", "the book", "the table", "book the", "table they", "we book a", "table we"]
)
def test_a_term_is_found_where_the_lines_have_it(tagged, term, are_read):
    index = tagged.corpora.index()
    if are_read:
        index.spellings(Side.SOURCE)
    words = find_term(index.words(Side.SOURCE), term)
    starts = [line.starts_of(words) for line in lines_of(index, Side.SOURCE)]
    found = occurrences(index, Side.SOURCE, term)
    assert dict(zip(found.segments.tolist(), found.starts.tolist(), strict=True)) == {
        segment: own[0] for segment, own in enumerate(starts) if own
    }
    assert bool(found.words) == (not term.startswith("table"))  # those span two segments


def test_the_first_concordance_does_not_wait_for_the_tokens(tagged):
    tagged.review.prepare()
    line = tagged.corpora.concordance(LineQuery("room", "chambre")).together[0]
    assert [line.target.text[start:end] for start, end in line.target.matches] == ["chambre"]
    assert not any(map(tagged.corpora.cache.index.has_read_spellings, Side))


def test_a_recent_concordance_marks_the_alternatives_that_it_is_given_now(tagged):
    def marked(*alternatives):
        lines = tagged.corpora.concordance(LineQuery("room", "porte", alternatives)).together
        return [lines[0].target.text[start:end] for start, end in lines[0].target.alternatives]

    assert (marked("chambre"), marked("une"), marked()) == (["chambre"], ["une"], [])
