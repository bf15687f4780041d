import pytest

from bilex_gui.corpora.corpora import Corpora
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
