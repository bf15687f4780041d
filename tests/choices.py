"""A small corpus with a choice of each kind, and a run whose candidates and scores are known."""

import numpy as np

from bilex_gui import Pair, Project
from bilex_gui.extract.method import Headwords, Ranking, TermTexts
from bilex_gui.model.pairs import Side
from bilex_gui.runs import method_named
from bilex_gui.text.typed_terms import find_term, term_signature

USES = {
    ("hölzerne Bank", "wooden bench"): 12,
    ("zentrale Bank", "central bank"): 20,
    ("Bank", "shoal"): 2,
    ("Macht", "power"): 9,
    ("Strom", "power"): 7,
    ("Hand", "hand"): 10,
    ("öffentliche Hand", "government"): 6,
    ("Hängebrücke", "suspension bridge"): 8,
    ("Brücke", "bridge"): 10,
    ("alte Brücke", "old bridge"): 5,
    ("gesunder Menschenverstand", "common sense"): 5,
}
SCORES = {
    "Bank": {"bank": 0.9, "bench": 0.8, "shoal": 0.5},
    "Macht": {"power": 0.9},
    "Strom": {"power": 0.6},
    "Hand": {"hand": 0.9},
    "öffentliche Hand": {"government": 0.7},
    "Hängebrücke": {"suspension bridge": 0.9, "suspension": 0.4},
    "Brücke": {"bridge": 0.9},
    "alte Brücke": {"old bridge": 0.8},
    "gesunder Menschenverstand": {"common sense": 0.9},
    "Menschenverstand": {"common sense": 0.4},
    "der Bank": {"bank": 0.9},
}
FRAGMENTS = {"der Bank"}


def segments():
    """Numbers make each segment differ, and are no context."""
    uses = [pair for pair, count in USES.items() for _ in range(count)]
    framed = [(f"{n} {source} {n}", f"{n} {target} {n}") for n, (source, target) in enumerate(uses)]
    return [*framed, *[("der Bank", "the bank")] * 3]


def make_project(path, monkeypatch):
    """The run is stored as any other, but its method only hands over `SCORES`."""
    with Project.create(path, source="de", target="en", units="forms") as project:
        project.import_segments("choices", segments())
        ranking = _ranking(project)
        with monkeypatch.context() as patch:
            patch.setitem(vars(method_named("dice")), "rank", lambda *_: ranking)
            project.extract("dice")
    return path


def _ranking(project):
    pairs = [Pair(source, target) for source, own in SCORES.items() for target in own]

    def written(side, texts):
        words = project.corpora.index().words(side)
        return TermTexts(
            texts,
            np.array([len(find_term(words, text)) for text in texts]),
            np.array([term_signature(words, text) for text in texts]),
        )

    headwords = Headwords(
        written(Side.SOURCE, list(SCORES)),
        np.array([len(list(project.concordance(source))) for source in SCORES]),
        np.zeros(len(SCORES), np.int8),
        np.ones(len(SCORES)),
        np.array([source in FRAGMENTS for source in SCORES]),
    )
    return Ranking(
        headwords,
        np.array([list(SCORES).index(pair.source) for pair in pairs]),
        written(Side.TARGET, [pair.target for pair in pairs]),
        np.array([SCORES[source][target] for source, target in pairs]),
        np.array([len(list(project.concordance(*pair))) for pair in pairs]),
        {},
    )
