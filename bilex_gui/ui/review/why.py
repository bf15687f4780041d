"""The evidence for a candidate in plain words, and what the other methods made of it."""

from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import Headword, ListedCandidate, RankInRun
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runs import method_named
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.widgets.controls import Label, column
from bilex_gui.ui.widgets.lazy_view import LazyView
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import Page

Subject = tuple[Project, Run, Headword, ListedCandidate]


def reasons(run: Run, translation: ListedCandidate) -> list[str]:
    told = method_named(run.method).explain(translation.evidence).split(" · ")
    return [reason for reason in (translation.clue, *told) if reason]


class WhyPane(LazyView):
    def __init__(self) -> None:
        super().__init__()
        self._subject: Subject | None = None
        self.evidence = Page("The evidence")
        self.opinions: ListView[RankInRun] = ListView(
            "How each method ranked the pair",
            {
                Column("Method"): None,
                Column("Rank", RIGHT): "not found",
                Column("Score", RIGHT): "888,888",
                Column("Its first candidate"): "a translation of some length",
            },
            _cells,
        )
        self.opinions.setSelectionMode(ListView.SelectionMode.NoSelection)
        self.hint = Label("Extract with another method to get a second opinion here.", tone="quiet")
        self.setLayout(column(self.evidence, self.opinions, self.hint))

    def follow(self, subject: Subject | None) -> None:
        self._subject = subject
        self.outdate()

    def restyle(self) -> None:
        self.outdate()

    def refresh(self) -> None:
        with self.evidence.writing() as writer:
            for number, line in enumerate(_told(*self._subject[1:]) if self._subject else ()):
                writer.paragraph(close=number > 1).add(
                    f"•  {line}" if number else line, bold=not number
                )
        found = []
        if self._subject:
            project, run, headword, translation = self._subject
            found = project.review.ranks_in_runs(run, Pair(headword.text, translation.text))
        self.opinions.show_items(found)
        self.hint.setVisible(len(found) == 1)


def _told(run: Run, headword: Headword, translation: ListedCandidate) -> list[str]:
    if translation.score is None:
        return [f"“{translation.text}” is your own wording: this run did not propose it."]
    measure = method_named(run.method).measure
    facts = reasons(run, translation)
    if translation.segments:
        facts.insert(
            0,
            f"the headword is seen {counted(headword.frequency, 'time')}, and the two share "
            f"{counted(translation.segments, 'segment')}",
        )
    return [
        f"{measure.title} of “{translation.text}”: {measure.shown(translation.score)}",
        *(f"{fact[0].upper()}{fact[1:]}." for fact in facts),
    ]


def _cells(opinion: RankInRun) -> list[Cell]:
    method = method_named(opinion.run.method)
    return [
        Cell(method.title),
        Cell(str(opinion.rank)) if opinion.rank else quiet("not found"),
        quiet(method.measure.shown(opinion.score)),
        Cell(opinion.first) if opinion.first else quiet("none"),
    ]
