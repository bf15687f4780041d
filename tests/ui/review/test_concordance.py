"""The concordance's orders, filter, search and stars, and the page that says why."""

from bilex_gui.model.decisions import Status
from bilex_gui.ui.services.actions import Command
from tests.ui.driver import LEFT_BUTTON, rows_of


def lines(user):
    model = user.review.concordance.lines
    return [model.line(row) for row in range(model.length())]


def examples(user, headword):
    return [
        (example.source, getattr(part, "text", ""))
        for entry in user.entries(headword)
        for part in entry.parts()
        for example in getattr(part, "examples", ())
    ]


def test_a_star_keeps_the_line_and_leaves_the_concordance_where_it_is(reviewer):
    reviewer.find("Kirche")
    view = reviewer.review.concordance
    reviewer.press("1")
    view.go_to(3)
    starred = reviewer.undoes(lambda: reviewer.press("*"), lambda: examples(reviewer, "Kirche"))
    assert starred == [(lines(reviewer)[3].source.text, "church")]
    assert view.current_row() == 3
    assert reviewer.review.draft_pane.toPlainText().count("◊") == 1
    on_star = view.visualRect(view.lines.index(3, 0)).topLeft()
    reviewer.qtbot.mouseClick(view.viewport(), LEFT_BUTTON, pos=on_star + type(on_star)(6, 12))
    assert examples(reviewer, "Kirche") == []


def test_a_second_sense_shows_among_the_lines_not_covered(reviewer):
    reviewer.find("Brücke")
    reviewer.press("1", "Ctrl+U")
    assert [line.target.text for line in lines(reviewer)] == ["NATO builds the viaduct."]
    reviewer.drag_over(0, "viaduct")
    reviewer.press("Return")
    assert (reviewer.headword, lines(reviewer)) == ("Brücke", [])
    assert reviewer.entries("Brücke")[0].having(Status.ACCEPTED) == [
        "bridge",
        "viaduct",
    ]


def test_the_lines_can_be_sorted_by_the_word_before(reviewer):
    reviewer.find("Kirche")
    reviewer.review.concordance_pane.order.setCurrentText("By the word before")
    reviewer.wait_for_work()
    before = [line.source.text[: line.source.matches[0][0]].split()[-1] for line in lines(reviewer)]
    assert list(dict.fromkeys(before)) == ["alte", "die", "kleine", "neue", "schöne"]


def test_a_free_search_decides_nothing_and_escape_ends_it(reviewer):
    headword, summary = reviewer.headword, reviewer.review.summary.text()
    reviewer.press("Ctrl+K")
    reviewer.type("build* the via*")
    reviewer.press("Return")
    reviewer.wait_for_work()
    assert [line.source.text for line in lines(reviewer)] == ["Die NATO baut die Brücke."]
    assert reviewer.review.summary.text() == "Found: 0 in German, 1 in English"
    reviewer.press("Esc")
    assert (reviewer.headword, reviewer.review.summary.text(), reviewer.decided) == (
        headword,
        summary,
        {},
    )


def test_why_gives_the_evidence_and_the_other_methods_ranks(user, project):
    project.extract("dice")
    project.extract()
    user.drop(project.path)
    user.find("Hängebrücke")
    user.choose(Command.WHY)
    assert "Linked in" in user.review.why.evidence.toPlainText()
    best, dice = rows_of(user.review.why.ranks.model())
    assert (best[1], dice[0], dice[1]) == ("1", "Words by overlap (Dice)", "not found")
    assert dice[3].strip() == "suspension"
