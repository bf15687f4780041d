"""Takes in a dictionary, as seeds or as decisions."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from bilex_gui.corpora.importing.language_check import SEGMENTS_SAMPLED
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.dictionary.incoming import Intake
from bilex_gui.dictionary.reverse import reversed_entries
from bilex_gui.dictionary.transaction import Transaction, transaction
from bilex_gui.formats.entries import entries_in_file
from bilex_gui.formats.io.languages import require_scripts
from bilex_gui.formats.io.log import ImportLog, reporting_log
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.dictionary_imports import DictionaryReport, DictionaryRole
from bilex_gui.model.entries import DEPRECATED, Entry, Translation, altered
from bilex_gui.model.entry_edits import combined, is_blank, only_translations, with_fields
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Pair, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, Progress, advancing, no_progress, part, stage
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store.database import Store
from bilex_gui.store.work import entries as stored_entries
from bilex_gui.store.work import seeds
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages.tags import name_of
from bilex_gui.text.typed_terms import find_term

_READ, _JOINED = 0.6, 0.8
_PAIRS_SAMPLED = 1000
# The sides are swapped if the corpora hold this many pairs, and times as many, the other way round.
_DECISIVE = 3


def pairs_in(options: ImportOptions, log: ImportLog) -> list[Decision]:
    return _pairs(_usable(options, log))


def accepted_pairs(entries: Iterable[Entry]) -> list[Pair]:
    """Return the accepted pairs but for those whose headword is marked as not to be used."""
    return [
        Pair(entry.headword, one.text)
        for entry in entries
        for sense in entry.senses
        for one in sense.translations
        if one.status is Status.ACCEPTED and DEPRECATED not in sense.labels
    ]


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
    swapped = Languages(options.languages.target, options.languages.source)
    return reversed_entries(entries, swapped, every_status=True)


def import_dictionary(
    store: Store,
    options: ImportOptions,
    role: DictionaryRole,
    load_index: Callable[[], CorpusIndex],
    progress: Progress = no_progress,
) -> DictionaryReport:
    """Add a file as seeds or as entries, in one step. What the project has already stands."""
    name, log = options.path.name, reporting_log(stage(progress, "reading", 0, _READ))
    entries = read_entries(options, log, load_index)
    wanted = {Status.ACCEPTED} if role is DictionaryRole.SEED else set(Status) - {Status.OPEN}
    advance, found = stage(progress, "joining the entries", _READ, _JOINED), _pairs(entries)
    skipped = log.skipped + Counter(
        f"marked as {one.status}" for one in found if one.status not in wanted
    )
    pairs = [one.pair for one in found if one.status in wanted]
    if role is DictionaryRole.SEED:
        usable = accepted_pairs(entries)
        skipped["whose headword is marked as not to be used"] += len(pairs) - len(usable)
        pairs = usable
    if not pairs:
        raise _nothing_in(name, +skipped)
    with transaction(
        store, options.languages, f"Import {name}", part(progress, _JOINED, 1)
    ) as changes:
        if role is DictionaryRole.SEED:
            added, repeats = seeds.add(changes.step, name, pairs), len(pairs) - len(set(pairs))
        else:
            open_pairs = {
                pair for pair in with_pauses(pairs) if changes.status(pair) is Status.OPEN
            }
            entries, repeats = _without_repeats(entries)
            if twice := _repeated_examples(entries):
                log.note(f"Left out {counted(twice, 'example')} that the file has twice over.")
            if disputed := _take_in(changes, name, entries, advance):
                log.notes.append(
                    f"It has {counted(disputed, 'field')} otherwise than the project. Yours stand "
                    "until you rule on them, in the Conflicts tab."
                )
            added = sum(changes.status(pair) is not Status.OPEN for pair in with_pauses(open_pairs))
            skipped["that you have corrected"] = len(open_pairs) - added
    skipped["that the file repeats"] = repeats
    skipped["that the project had already"] = (
        len(set(pairs)) - added - skipped["that you have corrected"]
    )
    return DictionaryReport(name, role, added, dict(+skipped), tuple(log.notes), changes.step.taken)


def _take_in(changes: Transaction, name: str, entries: Sequence[Entry], advance: Advance) -> int:
    """Join a file's entries to the project's. Return the number of fields that are disputed."""
    intake, disputed = Intake(changes, name, entries), 0
    for entry in advancing(list(_with_own_concepts(changes, name, entries)), advance):
        theirs = only_translations(
            entry, lambda one: one.status in (Status.ACCEPTED, Status.FORBIDDEN)
        )
        ours = intake.counterpart(theirs)
        theirs, _ = intake.without_settled(ours, theirs)
        if theirs.translations or not entry.translations or (ours and not is_blank(theirs)):
            disputed += intake.dispute(intake.take(None, ours, theirs))
    for one in _pairs(entries):
        if one.status is Status.REJECTED and changes.status(one.pair) is Status.OPEN:
            changes.decide(one.pair, Status.REJECTED)
    return disputed


def _with_own_concepts(
    changes: Transaction, name: str, entries: Sequence[Entry]
) -> Iterator[Entry]:
    """Rename the concepts whose identifiers the project uses for others: many files have a c1."""

    def members(some: Iterable[Entry]) -> dict[str, set[str]]:
        found = defaultdict(set)
        for entry in some:
            for sense in entry.senses:
                found[sense.concept].add(entry.headword)
        return found

    theirs = members(entries)
    ours = members(stored_entries.with_concepts(changes.step.db, theirs.keys() - {""}))
    suffix = hashlib.sha256(name.encode(errors="replace")).hexdigest()[:6]
    for entry in entries:
        for sense in entry.senses:
            if (
                sense.concept
                and sense.concept in ours
                and ours[sense.concept].isdisjoint(theirs[sense.concept])
            ):
                entry = with_fields(entry, sense.id, concept=f"{sense.concept}-{suffix}")
        yield entry


def _without_repeats(entries: Sequence[Entry]) -> tuple[list[Entry], int]:
    """Join a translation that a sense has twice. Return the entries, and how many there were."""
    joined, repeats = [], 0
    for entry in with_pauses(entries):
        senses = []
        for sense in entry.senses:
            firsts: dict[str, Translation] = {}
            for one in sense.translations:
                first = firsts.get(one.text)
                is_new = first is None or first.status is Status.OPEN
                repeats += not is_new and one.status is not Status.OPEN
                firsts[one.text] = one if first is None or is_new else combined(first, one)
            senses.append(altered(sense, {"translations": tuple(firsts.values())}))
        joined.append(altered(entry, {"senses": tuple(senses)}))
    return joined, repeats


def _repeated_examples(entries: Sequence[Entry]) -> int:
    parts = (part for entry in entries for part in entry.parts() if not isinstance(part, Entry))
    return sum(len(part.examples) - len(set(part.examples)) for part in parts)


def _usable(options: ImportOptions, log: ImportLog) -> list[Entry]:
    """Return the entries that have a headword. One with no translation has to say something."""
    source, target = options.languages
    entries = []
    for entry in map(cleaned, entries_in_file(options, log)):
        log.monitor.check_in()
        has_headword = bool(key_of(entry.headword, source))
        texts = [bool(key_of(one.text, target)) for one in entry.translations]
        log.skipped.update("with one side only" for has_text in texts if has_text != has_headword)
        if not all(texts):
            senses = (
                replace(
                    sense,
                    translations=tuple(x for x in sense.translations if key_of(x.text, target)),
                )
                for sense in entry.senses
            )
            entry = replace(entry, senses=tuple(senses))
        if has_headword and not (texts and is_blank(entry)):
            entries.append(entry)
    if not any(entry.translations for entry in entries):
        raise _nothing_in(options.path.name, log.skipped)
    if log.is_labelled:
        require_scripts([one.pair for one in _pairs(entries[:SEGMENTS_SAMPLED])], options, log)
    return entries


def _nothing_in(name: str, skipped: Counter[str]) -> BilexError:
    reasons = [f"{counted(n, 'pair')} {why}" for why, n in skipped.items()]
    details = f" It has only {listed(reasons)}." if reasons else ""
    return BilexError(f"{name} holds no pair of a word and its translation to import.{details}")


def _pairs(entries: Sequence[Entry]) -> list[Decision]:
    return [
        Decision(entry.headword, one.text, one.status)
        for entry in with_pauses(entries)
        for one in entry.translations
    ]


def _is_reversed(pairs: Sequence[Decision], index: CorpusIndex) -> bool:
    source, target = map(index.words, Side)
    sample = [one.pair for one in pairs[:: len(pairs) // _PAIRS_SAMPLED + 1]]

    def held(pair: Pair) -> bool:
        return bool(find_term(source, pair.source) and find_term(target, pair.target))

    fits = Counter((held(pair), held(Pair(pair.target, pair.source))) for pair in sample)
    return fits[False, True] >= _DECISIVE * max(fits[True, False], 1)
