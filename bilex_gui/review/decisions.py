"""Records decisions. Each action is one transaction, and one named step to undo."""

from collections.abc import Sequence
from dataclasses import replace

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.entries import tidied
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, Pair, Side, arrow
from bilex_gui.model.runs import Run
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.store import headwords
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions
from bilex_gui.store.work.decisions import add_decisions
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.folding import key_of, keys_of

_VERBS = {
    Status.ACCEPTED: "Accept",
    Status.REJECTED: "Reject",
    Status.FORBIDDEN: "Forbid",
    Status.OPEN: "Reopen",
}


def known_spelling(index: CorpusIndex, run: Run | None, typed: Pair) -> Pair:
    """A pair typed in any letter case, as it was decided, or proposed, or is usually spelled."""
    _require_text(typed)
    source_words, target_words = map(index.words, Side)
    languages = index.languages
    source, target = (
        source_words.usual_spelling(typed.source),
        target_words.usual_spelling(typed.target),
    )
    keys = keys_of(source, target, languages)
    with index.store.reading() as db:
        if run and (number := headwords.number_of(db, run, keys.source)) is not None:
            (headword,) = headwords.headwords(db, run, [number])
            proposed = {
                key_of(one.text, languages.target): one.text for one in headword.translations
            }
            source, target = headword.text, proposed.get(keys.target, target)
        for decided_keys, decision in decisions.of_headword(db, keys.source).items():
            source = decision.source
            target = decision.target if decided_keys == keys else target
    return Pair(source, target)


def decide(store: Store, languages: Languages, decision: Decision) -> Step | None:
    decision = tidied(decision, languages)
    label = f"{_VERBS[decision.status]} {decision.source} → {decision.target}"
    return record(store, languages, label, [decision])


def decide_many(
    store: Store, languages: Languages, pairs: Sequence[Pair], status: Status
) -> Step | None:
    label = f"{_VERBS[status]} {counted(len(pairs), 'pair')}"
    return record(store, languages, label, [Decision(*pair, status) for pair in pairs])


def accept_over(
    store: Store, languages: Languages, winner: Pair, losers: Sequence[Pair]
) -> Step | None:
    """Accept a pair, if it is not accepted yet, and reject those in conflict with it."""
    decided = [
        Decision(*winner, Status.ACCEPTED),
        *(Decision(*one, Status.REJECTED) for one in losers),
    ]
    return record(
        store,
        languages,
        f"Reject {counted(len(losers), 'pair')} in conflict with {arrow(winner)}",
        decided,
    )


def correct(
    store: Store, languages: Languages, source: str, wording: str, replaces: str | None
) -> Step | None:
    """Accept the user's wording. The candidate that it replaces is no longer accepted."""
    correction = tidied(Decision(source, wording, Status.ACCEPTED, replaces), languages)
    if replaces is None or replaces == correction.target:
        return decide(store, languages, replace(correction, replaces=None))
    replaced = keys_of(source, replaces, languages)
    with store.reading() as db:
        earlier = decisions.of_headword(db, replaced.source).get(replaced)
    was_accepted = earlier is not None and earlier.status is Status.ACCEPTED
    withdrawn = [Decision(source, replaces, Status.OPEN)] if was_accepted else []
    label = f"Correct {correction.source} → {correction.target}"
    return record(store, languages, label, [*withdrawn, correction])


def record(
    store: Store, languages: Languages, label: str, decided: Sequence[Decision]
) -> Step | None:
    with undoable_step(store, label) as step:
        add_decisions(step, languages, decided)
    return step.taken


def _require_text(pair: Pair) -> None:
    try:
        "".join(pair).encode()
    except UnicodeEncodeError:
        raise BilexError("The pair is not valid text. Is the terminal set to UTF-8?") from None
