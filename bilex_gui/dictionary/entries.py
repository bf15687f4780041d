"""Lists and edits the dictionary's entries."""

from collections.abc import Iterable
from dataclasses import replace

from bilex_gui.model.decisions import Decision
from bilex_gui.model.entries import Entry
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Languages, PairKey
from bilex_gui.runtime.errors import BilexError
from bilex_gui.store.database import Store
from bilex_gui.store.work import decisions, entries
from bilex_gui.store.work.decisions import add_decisions
from bilex_gui.store.work.entries import put_details, put_example
from bilex_gui.store.work.steps import undoable_step
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of, keys_of


def dictionary(store: Store, languages: Languages) -> list[Entry]:
    """The entries that have an accepted or a forbidden translation, in the alphabet's order."""
    with store.reading() as db:
        found = [entry for entry in entries.by_key(db).values() if entry.translations]
    place = alphabetical(languages.source)
    return sorted(found, key=lambda entry: place(entry.headword))


def entry_of(store: Store, languages: Languages, headword: str) -> Entry:
    """An empty entry, if nothing has been said of the headword."""
    key = key_of(headword, languages.source)
    with store.reading() as db:
        return entries.by_key(db, key).get(key, Entry(headword))


def take_in(
    store: Store, languages: Languages, label: str, incoming: Iterable[Entry]
) -> Step | None:
    """Add pairs, details and examples as one step. What the project has already stands."""
    with undoable_step(store, label) as step:
        decided, known = decisions.every(step.db), entries.by_key(step.db)
        for key, entry in _by_headword(incoming, languages).items():
            own = known.get(key, Entry(entry.headword))
            new: dict[PairKey, Decision] = {}
            for pair in entry.translations:
                if (keys := keys_of(*pair.pair, languages)) not in decided:
                    new.setdefault(keys, Decision(own.headword, pair.target, pair.status))
            add_decisions(step, languages, new.values())
            put_details(step, key, own.headword, own.details.filled(entry.details))
            shown = {(example.source, example.target) for example in own.examples}
            for example in entry.examples:
                if (example.source, example.target) not in shown:
                    shown.add((example.source, example.target))
                    put_example(step, key, own.headword, example, starred=True)
    return step.taken


def _by_headword(incoming: Iterable[Entry], languages: Languages) -> dict[str, Entry]:
    """A file may have a headword many times: once for each sense, or for each row."""
    gathered: dict[str, Entry] = {}
    for entry in incoming:
        key = key_of(entry.headword, languages.source)
        first = gathered.get(key, Entry(entry.headword))
        gathered[key] = Entry(
            first.headword,
            first.translations + entry.translations,
            first.details.filled(entry.details),
            first.examples + entry.examples,
        )
    return gathered


def tidied(decision: Decision, languages: Languages) -> Decision:
    source, target = (" ".join(text.split()) for text in (decision.source, decision.target))
    if not all(keys_of(source, target, languages)):
        raise BilexError("A pair needs both a headword and a translation.")
    return replace(decision, source=source, target=target)
