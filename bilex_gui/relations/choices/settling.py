"""Carries out the answer to a choice as one step to undo, and tells which are settled."""

from collections.abc import Sequence
from dataclasses import replace

from bilex_gui.dictionary.drafts import add_draft
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.dictionary.transaction import transaction
from bilex_gui.model.choices import DISAGREEMENTS, Answer, Choice
from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import Draft
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, arrow
from bilex_gui.runtime.wording import listed
from bilex_gui.store import relations
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions
from bilex_gui.text.folding import key_of


def settle(
    store: Store, languages: Languages, decided: RunDecisions | None, choice: Choice, answer: Answer
) -> Step | None:
    """An accepted candidate brings its grammar along, into the sense that the run gave it."""
    parts = (("accept", answer.accepted), ("reject", answer.rejected))
    label = "; ".join(f"{verb} {listed(map(arrow, pairs))}" for verb, pairs in parts if pairs)
    numbers = {decided.number_of(pair.source) for pair in answer.accepted} if decided else set()
    headwords = decided.headwords([one for one in numbers if one is not None]) if decided else []
    with transaction(store, languages, label[0].upper() + label[1:]) as changes:
        for headword in headwords:
            texts = (target for source, target in answer.accepted if source == headword.text)
            add_draft(changes, Draft(headword, frozenset(texts)))
        for pair in answer.accepted:
            changes.decide(pair, Status.ACCEPTED)
        for pair in answer.rejected:
            changes.decide(pair, Status.REJECTED)
        # Or what the user has just kept would come back, as entries that disagree.
        if not answer.rejected and choice.pattern in DISAGREEMENTS:
            relations.uphold_choice(changes.step, choice.pairs)
    return changes.step.taken


def brought_up_to_date(store: Store, languages: Languages, some: Sequence[Choice]) -> list[Choice]:
    keys = {key_of(pair.source, languages.source) for choice in some for pair in choice.pairs}
    with store.reading() as db:
        taken, upheld = decisions.of_headwords(db, keys), relations.upheld_choices(db)
    statuses = {one.pair: one.status for own in taken.values() for one in own}
    return [
        replace(
            choice,
            one=replace(choice.one, status=statuses.get(choice.one.pair, Status.OPEN)),
            other=replace(choice.other, status=statuses.get(choice.other.pair, Status.OPEN)),
            is_upheld=frozenset(choice.pairs) in upheld,
        )
        for choice in some
    ]
