"""Works out which spelling is meant by a pair that was typed in any letter case."""

from collections.abc import Sequence
from functools import partial

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.run_decisions import RunDecisions
from bilex_gui.model.decisions import Status
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed
from bilex_gui.store import index as stored_index
from bilex_gui.store.work import decisions, entries
from bilex_gui.text.folding import key_of, keys_of
from bilex_gui.text.typed_terms import usual_spelling


def known_spelling(index: CorpusIndex, decided: RunDecisions | None, typed: Pair) -> Pair:
    """A spelling that the project knows exactly wins. Otherwise the one known spelling is meant."""
    try:
        "".join(typed).encode()
    except UnicodeEncodeError:
        raise BilexError("The pair is not valid text. Is the terminal set to UTF-8?") from None
    typed = Pair(*map(one_line, typed))
    usual = Pair(*(usual_spelling(index.words(side), typed[side]) for side in Side))
    keys = keys_of(*usual, index.languages)
    target_key = partial(key_of, language=index.languages.target)
    number = decided.number_of(usual.source) if decided else None
    rows = decided.headwords([number]) if decided and number is not None else []
    with index.store.reading() as db:
        own = decisions.of_headword(db, keys.source)
        headwords = [entry.headword for entry in entries.with_key(db, keys.source)]
    same_pair = [one.pair for one in own if target_key(one.target) == keys.target]
    of_run = [
        (headword.pair_with(one), one.status)
        for headword in rows
        for one in headword.candidates
        if target_key(one.text) == keys.target
    ]
    source_key = partial(key_of, language=index.languages.source)
    in_run = [headword.text for headword in rows if source_key(headword.text) == keys.source]
    # A pair that the run shows as decided under another form of the headword is that decision.
    if (
        in_run
        and not same_pair
        and (shown := [pair for pair, status in of_run if status is not Status.OPEN])
    ):
        return shown[0]
    mine = [pair.source for pair in same_pair]
    others = [*headwords, *(one.source for one in own)]
    source = _meant(index, Side.SOURCE, typed.source, mine or others, [*others, *in_run]) or next(
        iter(in_run), usual.source
    )
    mine = [pair.target for pair in same_pair if pair.source == source]
    proposed = [pair.target for pair, _ in of_run]
    target = _meant(index, Side.TARGET, typed.target, mine, [] if mine else proposed) or next(
        iter(proposed), usual.target
    )
    return Pair(source, target)


def _meant(
    index: CorpusIndex, side: Side, typed: str, own: Sequence[str], others: Sequence[str]
) -> str | None:
    """Return what was typed if it is known, else the user's `own` spelling if there is just one."""
    if typed in own or typed in others:
        return typed
    with index.store.reading() as db:
        if stored_index.stands_inside_sentences(db, index.blocks, side, typed):
            return typed
    if len(choices := list(dict.fromkeys(own))) > 1:
        named = listed((f"“{one}”" for one in choices), "or")
        raise BilexError(f"“{typed}” could mean {named}. Type it in its exact letter case.")
    return next(iter(choices), None)
