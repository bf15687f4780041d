"""The evidence for a candidate in plain words, and what the other methods made of it."""

from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import Headword, ListedCandidate, RankInRun
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runs import method_named
from bilex_gui.runtime.wording import counted
from bilex_gui.ui.relations.explanations import write_reasons
from bilex_gui.ui.services.actions import Actions, Command
from bilex_gui.ui.widgets.controls import STRETCH, ElidedLabel, action_button, column, row
from bilex_gui.ui.widgets.lazy_view import LazyView
from bilex_gui.ui.widgets.table_model import RIGHT, Cell, Column, quiet
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import TextPage

_Shown = tuple[Project, Run, Headword, ListedCandidate]


def reasons(run: Run, candidate: ListedCandidate) -> list[str]:
    explained = method_named(run.method).explain(candidate.evidence).split(" · ")
    return [reason for reason in (candidate.clue, *explained) if reason]


class WhyPane(LazyView):
    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self._shown: _Shown | None = None
        self.evidence = TextPage("The evidence")
        self.ranks: ListView[RankInRun] = ListView(
            "How each method ranked the pair",
            {
                Column("Method"): None,
                Column("Rank", RIGHT): "not found",
                Column("Score", RIGHT): "888,888",
                Column("Its first candidate"): "a translation of some length",
            },
            _cells,
        )
        self.ranks.setSelectionMode(ListView.SelectionMode.NoSelection)
        self.hint = ElidedLabel("Another method would give a second opinion.", tone="quiet")
        self.ask = action_button(actions[Command.ASK_WHY], "Ask about any word or pair…")
        self.ask.setProperty("compact", True)
        self.setLayout(column(self.evidence, self.ranks, row(self.hint, STRETCH, self.ask)))

    def show_pair(self, shown: _Shown | None) -> None:
        self._shown = shown
        self.mark_stale()

    def restyle(self) -> None:
        self.mark_stale()

    def refresh(self) -> None:
        summary, *facts = _evidence_lines(*self._shown[1:]) if self._shown else [""]
        write_reasons(self.evidence, summary, facts)
        found = []
        if self._shown:
            project, run, headword, candidate = self._shown
            found = project.review.ranks_in_runs(run, Pair(headword.text, candidate.text))
        self.ranks.show_items(found)
        self.ranks.setVisible(len(found) > 1)
        self.hint.setVisible(len(found) == 1)


def _evidence_lines(run: Run, headword: Headword, candidate: ListedCandidate) -> list[str]:
    if candidate.score is None:
        return [f"“{candidate.text}” is your own wording: this run did not find it."]
    measure = method_named(run.method).measure
    facts = reasons(run, candidate)
    if candidate.segments:
        facts.insert(
            0,
            f"the headword is seen {counted(headword.frequency, 'time')}, and the two share "
            f"{counted(candidate.segments, 'segment')}",
        )
    return [
        f"{measure.title} of “{candidate.text}”: {measure.shown(candidate.score)}",
        *(f"{fact[0].upper()}{fact[1:]}." for fact in facts),
    ]


def _cells(ranked: RankInRun) -> list[Cell]:
    method = method_named(ranked.run.method)
    return [
        Cell(method.title),
        Cell(str(ranked.rank)) if ranked.rank else quiet("not found"),
        quiet(method.measure.shown(ranked.score)),
        Cell(ranked.first) if ranked.first else quiet("none"),
    ]
