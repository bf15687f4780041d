import numpy as np
import pytest

from bilex_gui import Project
from bilex_gui.extract.method import Grammar, Headwords, Ranking, TermTexts
from bilex_gui.runs.rows import RunRows


def written(*texts):
    return TermTexts(list(texts), np.ones(len(texts), int), np.arange(len(texts)))


@pytest.mark.parametrize(("language", "order"), [("qaa", ["ghar", "ve"]), ("de", ["ve", "ghar"])])
def test_pronouns_sink_where_no_list_tells_the_function_words(tmp_path, language, order):
    zeros, ones = np.zeros(2, int), np.ones(2, int)
    headwords = Headwords(written("ve", "ghar"), np.array([90, 20]), zeros, ones, zeros > 0)
    grammar = Grammar(["pronoun", "noun"], ["", ""], ["", ""], zeros, ["", ""])
    translations, scores = written("they", "house"), np.full(2, 0.9, np.float32)
    ranking = Ranking(headwords, np.arange(2), translations, scores, ones, {}, grammar=grammar)
    with Project.create(tmp_path / "order.bilex", source=language, target="en") as project:
        project.import_segments("text", [("ve ghar", "they house")])
        rows = RunRows(ranking, project.corpora.index())
    rows.finish(None)
    assert next(rows.headwords()).text == order
