"""Puts a reviewer's own wordings into an entry, in the place of a candidate or beside it."""

from collections.abc import Sequence
from functools import partial

import regex

from bilex_gui.dictionary.drafts import add_draft
from bilex_gui.dictionary.transaction import Transaction
from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import Draft
from bilex_gui.model.entry_edits import corrected, one_line, status_in_the_way
from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages.tags import base_language

_WORDING = regex.compile(r"(?:\([^()]*\)|\[[^][]*\]|[^;；؛])+")


def wordings_in(typed: str, language: str) -> list[str]:
    """Part a text at the semicolons that stand outside brackets."""
    wordings = list(filter(None, map(one_line, _WORDING.findall(typed))))
    if wordings and base_language(language) == "el" and typed.rstrip().endswith(";"):
        wordings[-1] += ";"  # the Greek question mark
    return wordings


def accept_wordings(
    changes: Transaction,
    languages: Languages,
    source: str,
    wordings: Sequence[str],
    replaces: str,
    *,
    sense_id: str,
    draft: Draft | None,
) -> None:
    is_kept = replaces in wordings
    first = replaces if is_kept else wordings[0]
    for wording in sorted(wordings, key=lambda one: one != first):
        pair, former = Pair(source, wording), "" if is_kept or wording != first else replaces
        if replaces and wording != replaces and changes.status(pair) is Status.FORBIDDEN:
            raise status_in_the_way(pair, Status.FORBIDDEN)
        # A wording that the run has too brings its grammar along.
        listed = draft is not None and any(one.text == wording for one in draft.headword.candidates)
        if draft is not None and listed and not (former or sense_id):
            add_draft(changes, Draft(draft.headword, frozenset([wording])))
        _accept(changes, languages, pair, former, sense_id, draft)
        sense_id = sense_id or _sense_of(changes, pair)


def _accept(
    changes: Transaction,
    languages: Languages,
    pair: Pair,
    replaces: str,
    sense_id: str,
    draft: Draft | None,
) -> None:
    target_key = partial(key_of, language=languages.target)
    homographs, status = changes.homographs(pair.source), changes.status(pair)
    accepted = [text for entry in homographs for text in entry.having(Status.ACCEPTED)]
    # With no candidate named, a new letter case respells the translation that is there.
    sought = replaces or (pair.target if status is Status.OPEN else "")
    is_exact = changes.status(Pair(pair.source, sought)) is not Status.OPEN
    former = (
        sought
        if is_exact
        else next((text for text in accepted if target_key(text) == target_key(sought)), None)
    )
    if former not in accepted:
        if draft and replaces in draft.texts and not sense_id:
            add_draft(changes, draft.of_correction(replaces, pair.target))
        changes.decide(pair, Status.ACCEPTED, replaces=replaces or None, sense_id=sense_id)
    for entry in homographs:
        for one in entry.translations:
            if one.text == former and one.status is Status.ACCEPTED:
                changes.put(corrected(changes.require_entry(entry.id), one.id, pair.target))


def _sense_of(changes: Transaction, pair: Pair) -> str:
    senses = (sense for entry in changes.homographs(pair.source) for sense in entry.senses)
    return next(
        (one.id for one in senses if any(own.text == pair.target for own in one.translations)), ""
    )
