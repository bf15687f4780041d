import pytest

from bilex_gui.review.corrections import wordings_in
from bilex_gui.runtime.errors import BilexError


@pytest.mark.parametrize(
    ("language", "typed", "wordings"),
    [
        ("en", " bank ;bench;; ", ["bank", "bench"]),
        ("en", "pew (church; chapel); seat [a; b]", ["pew (church; chapel)", "seat [a; b]"]),
        ("en", "a (b; c", ["a (b", "c"]),
        ("en", ";", []),
        ("zh", "银行；长凳", ["银行", "长凳"]),
        ("ar", "مصرف؛ بنك", ["مصرف", "بنك"]),
        ("el", "τι κάνεις;", ["τι κάνεις;"]),
    ],
)
def test_typing_is_parted_at_semicolons(language, typed, wordings):
    assert wordings_in(typed, language) == wordings


def test_a_candidate_that_has_a_semicolon_stays_whole(project):
    assert project.review.wordings_in("a; b", ["a; b"]) == ["a; b"]


def test_a_script_s_correction_stays_whole(project):
    project.review.correct("Bank", "a; b", None)
    assert [one.target for one in project.decisions()] == ["a; b"]


def test_one_forbidden_wording_refuses_the_whole_correction(project):
    project.decide("Bank", "pew", "forbidden")
    with pytest.raises(BilexError, match="pew"):
        project.review.accept_wordings("Bank", ["bench", "pew"], "bank")
    assert [(one.target, one.status) for one in project.decisions()] == [("pew", "forbidden")]
