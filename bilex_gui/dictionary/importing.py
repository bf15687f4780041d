"""Takes in a dictionary, as seeds or as decisions."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.entries import take_in
from bilex_gui.formats.entries import entries_in_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons.entry_parts import tidied
from bilex_gui.model.corpora import Units
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import DictionaryReport, DictionaryRole, Entry, Example
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.store.database import Store
from bilex_gui.store.work import seeds
from bilex_gui.text.folding import keys_of
from bilex_gui.text.languages.tags import name_of

_PAIRS_SAMPLED = 1000
# The sides are swapped if the corpora hold this many pairs, and times as many, the other way round.
_DECISIVE = 3


def pairs_in(options: ImportOptions, log: ImportLog) -> list[Decision]:
    return _pairs(_usable(options, log))


def read_entries(
    options: ImportOptions, log: ImportLog, load_index: Callable[[], CorpusIndex]
) -> list[Entry]:
    """Read a dictionary. If it does not say which side is which, the project's corpora tell."""
    entries = _usable(options, log)
    if log.is_labelled or options.columns or not _is_reversed(_pairs(entries), load_index()):
        return entries
    log.notes.append(
        f"The {name_of(options.languages.target)} words came first, so the sides were swapped."
    )
    return [swapped for entry in entries for swapped in _swapped(entry)]


def import_dictionary(
    store: Store, options: ImportOptions, role: DictionaryRole
) -> DictionaryReport:
    """Add a file's pairs. What the project has decided already stands."""
    name, languages, log = options.path.name, options.languages, ImportLog()
    entries = read_entries(options, log, lambda: CorpusIndex.load(store, languages, Units.FORMS))
    wanted = {Status.ACCEPTED} if role is DictionaryRole.SEED else set(Status) - {Status.OPEN}
    skipped = log.skipped + Counter(
        f"marked as {one.status}" for one in _pairs(entries) if one.status not in wanted
    )
    entries = [
        replace(entry, translations=kept)
        for entry in entries
        if (kept := tuple(one for one in entry.translations if one.status in wanted))
    ]
    if not entries:
        raise _nothing_in(name, skipped)
    pairs = [one.pair for one in _pairs(entries)]
    distinct = len(
        set(pairs) if role is DictionaryRole.SEED else {keys_of(*one, languages) for one in pairs}
    )
    if role is DictionaryRole.SEED:
        with store.writing() as db:
            added = seeds.add(db, name, pairs)
    else:
        step = take_in(store, languages, f"Import {name}", entries)
        added = len(step.pairs) if step else 0
    skipped["that the file repeats"] = len(pairs) - distinct
    skipped["that the project had already"] = distinct - added
    return DictionaryReport(name, role, added, dict(+skipped), tuple(log.notes))


def _usable(options: ImportOptions, log: ImportLog) -> list[Entry]:
    entries = []
    for entry in map(tidied, entries_in_file(options, log)):
        whole = []
        for one in entry.translations:
            if all(keys_of(*one.pair, options.languages)):
                whole.append(one)
            elif any(one.pair):
                log.skipped["with one side only"] += 1
        if whole:
            entries.append(replace(entry, translations=tuple(whole)))
    if not entries:
        raise _nothing_in(options.path.name, log.skipped)
    return entries


def _nothing_in(name: str, skipped: Counter[str]) -> BilexError:
    reasons = [f"{counted(n, 'pair')} {why}" for why, n in skipped.items()]
    details = f" It has only {listed(reasons)}." if reasons else ""
    return BilexError(f"{name} holds no pair of a word and its translation to import.{details}")


def _pairs(entries: Sequence[Entry]) -> list[Decision]:
    return [one for entry in entries for one in entry.translations]


def _is_reversed(pairs: Sequence[Decision], index: CorpusIndex) -> bool:
    source, target = map(index.words, Side)
    sample = [one.pair for one in pairs[:: len(pairs) // _PAIRS_SAMPLED + 1]]

    def held(pair: Pair) -> bool:
        return bool(source.find(pair.source) and target.find(pair.target))

    fits = Counter((held(pair), held(Pair(pair.target, pair.source))) for pair in sample)
    return fits[False, True] >= _DECISIVE * max(fits[True, False], 1)


def _swapped(entry: Entry) -> Iterator[Entry]:
    examples = tuple(
        Example(one.target, one.source, one.translation and entry.headword)
        for one in entry.examples
    )
    for one in entry.translations:
        pair = Decision(one.target, one.source, one.status)
        yield Entry(one.target, (pair,), entry.details, examples)
