"""How each method ranked a pair."""

from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.model.review import RankInRun
from bilex_gui.model.runs import Run
from bilex_gui.store import headwords, runs
from bilex_gui.store.database import Store
from bilex_gui.text.folding import keys_of


def ranks_in_runs(store: Store, languages: Languages, shown: Run, pair: Pair) -> list[RankInRun]:
    """That of the run on screen, and then that of each other method's latest run."""
    keys = keys_of(*pair, languages)
    latest = {shown.method: shown}
    found = []
    with store.reading() as db:
        for run in runs.complete_runs(db):
            latest.setdefault(run.method, run)
        for run in latest.values():
            ranked = headwords.ranked(db, run, keys.source)
            own = ((n, score) for n, (key, _, score) in enumerate(ranked, 1) if key == keys.target)
            rank, score = next(own, (None, None))
            found.append(RankInRun(run, rank, score, ranked[0][1] if ranked else None))
    return found
