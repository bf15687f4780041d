"""What is too large, for a project or for the memory, is refused before it is begun."""

from dataclasses import replace

import numpy as np
import pytest

from bilex_gui import BilexError
from bilex_gui.corpora import index as corpus_index
from bilex_gui.extract import memory
from bilex_gui.extract.method import MemoryNeeds
from bilex_gui.extract.methods import best
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.store import size_limit
from bilex_gui.text import indexing
from tests.extract.plain import sides_of, text_of
from tests.support import contents

FIVE_WORDS = ("Das Haus.", "The house")


@pytest.mark.parametrize("tokens_per_block", [5, 1000])
def test_a_project_takes_words_up_to_its_limit_and_no_more(empty, monkeypatch, tokens_per_block):
    monkeypatch.setattr(corpus_index, "TOKENS_PER_BLOCK", tokens_per_block)
    monkeypatch.setattr(size_limit, "MOST_WORDS", 25)
    empty.import_segments("first", [FIVE_WORDS] * 2)
    before = contents(empty.path)
    with pytest.raises(BilexError, match=r"up to 25 words.*several projects"):
        empty.import_segments("too long", [FIVE_WORDS] * 4)
    assert contents(empty.path) == before
    empty.import_segments("just right", [FIVE_WORDS] * 3)
    assert len(list(empty.segments())) == 5


def test_a_project_past_the_limit_can_still_be_indexed_again(project, monkeypatch):
    monkeypatch.setattr(size_limit, "MOST_WORDS", 1)
    monkeypatch.setattr(indexing, "INDEX_VERSION", indexing.INDEX_VERSION + 1)
    with type(project).open(project.path) as reopened:
        assert list(reopened.concordance("Kirche"))


def test_the_estimate_counts_tokens_and_the_different_words_up_to_their_cap():
    sides = sides_of([(["a", "b", "a"], ["x"]), (["c", "d"], ["x"])])
    needs = MemoryNeeds(bytes_per_token=1, bytes_per_word=100, most_words=3)
    assert needs.bytes_for(sides) == 7 + 100 * (3 + 1)
    assert needs.bytes_for([text.head(1) for text in sides]) == 4 + 100 * (2 + 1)


def test_tokens_beyond_the_sample_count_only_as_held():
    sides = sides_of([(["a"] * 5, ["x"])])
    assert MemoryNeeds(bytes_per_token=100, most_tokens=2).bytes_for(sides) == 230 + 100


def test_two_million_pairs_of_thirty_words_a_side_are_not_refused_with_five_gigabytes_free():
    needs, tokens = best.METHOD.needs[CorpusKind.PARALLEL], 2_000_000 * 30
    text = replace(text_of([["word"]]), spellings=np.broadcast_to(np.int32(0), tokens))
    taken_by_the_text = 2 * 4 * tokens + 2**30  # with the program and the vocabulary
    needed = needs.bytes_for([text, text]) + 2 * needs.bytes_per_word * needs.most_words
    assert taken_by_the_text + needed < 5e9


def test_battle_royale_refuses_more_entries_than_it_can_number(project, monkeypatch):
    monkeypatch.setattr(memory, "_MOST_ITEMS", 10)
    with pytest.raises(BilexError, match=r"too large for this method.*least_occurrences"):
        project.extract("battle-royale")
