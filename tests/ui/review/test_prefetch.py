import threading

import pytest

from bilex_gui.corpora import cache
from bilex_gui.corpora.corpora import Corpora
from bilex_gui.model.concordance import LineQuery
from bilex_gui.review.review import Review
from bilex_gui.ui.relations.inspector import InspectorPane
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import rows_of


@pytest.fixture
def asked(monkeypatch):
    """The headwords whose concordances the project has been asked for."""
    sources, lines = [], Corpora.concordance

    def noted(project, query):
        sources.append(query.source)
        return lines(project, query)

    monkeypatch.setattr(Corpora, "concordance", noted)
    return sources


def rest_until_next_is_found(user, asked):
    user.press("Down")
    following = user.headwords[2]
    user.qtbot.waitUntil(lambda: following in asked)
    user.wait_for_work()
    return following


def test_the_next_concordance_is_found_ahead_and_is_the_same(asked, reviewer):
    following = rest_until_next_is_found(reviewer, asked)
    reviewer.press("Return")
    assert (reviewer.headword, asked.count(following)) == (following, 1)
    ahead = rows_of(reviewer.review.concordance.lines)
    reviewer.review.concordance_pane.clear_cache()
    reviewer.press("Down", "Up")  # from above, it might be found ahead once more
    assert asked.count(following) == 2
    assert ahead == rows_of(reviewer.review.concordance.lines) != []


def test_what_was_found_ahead_goes_with_its_corpus(asked, reviewer):
    rest_until_next_is_found(reviewer, asked)
    reviewer.click(reviewer.open_tab(Command.CORPORA_TAB).corpora.remove)
    reviewer.answer("Remove")
    reviewer.wait_for_work()
    reviewer.press("Ctrl+1", "Down")
    assert reviewer.review.concordance.lines.length() == 0


def test_rejecting_and_undoing_search_the_corpora_for_nothing(two_senses, monkeypatch):
    user, sought, find = two_senses, [], cache.sorted_segments
    user.qtbot.wait(100)
    user.wait_for_work()
    monkeypatch.setattr(
        cache,
        "sorted_segments",
        lambda index, query, tokens: sought.append(query.source) or find(index, query, tokens),
    )
    user.press("Del")
    assert user.review.concordance_pane.summary.startswith("“bench”")
    user.press("Ctrl+Z")
    assert user.review.concordance_pane.summary.startswith("“bank”")
    assert "Bank" not in sought


def test_a_large_project_takes_keys_while_its_lines_are_found(user, project_path, monkeypatch):
    may_find, find = threading.Event(), cache.sorted_segments
    monkeypatch.setattr(cache, "MOST_SEGMENTS_AT_ONCE", 0)
    monkeypatch.setattr(Review, "read_ahead", lambda *_: None)
    monkeypatch.setattr(InspectorPane, "show_pair", lambda *_: None)  # which reads the tokens too
    monkeypatch.setattr(cache, "sorted_segments", lambda *given: may_find.wait(60) and find(*given))
    user.drop(project_path)
    first, lines = user.headword, user.review.concordance.lines
    user.press("Return")
    decided, waiting = user.window.project.decisions(), lines.length()
    may_find.set()
    assert ([one.source for one in decided], waiting) == ([first], 0)
    user.wait_for_work()
    expected = user.window.project.corpora.concordance(LineQuery(user.headword))
    assert lines.length() == expected.aligned > 0
