"""Writes the dictionary, or the aligned corpora, to a file."""

import uuid
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.dictionary.dictionary import Dictionary, in_alphabet
from bilex_gui.dictionary.drafts import Drafts
from bilex_gui.dictionary.reverse import reversed_entries
from bilex_gui.formats.format import Writer
from bilex_gui.formats.registry import writer_for
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import Draft
from bilex_gui.model.entries import Entry, Example, Sense, Translation, text_fields
from bilex_gui.model.entry_edits import examples_in, one_line, only_translations
from bilex_gui.model.exports import (
    SEPARATORS,
    ExportChoices,
    ExportCount,
    ExportField,
    ExportSummary,
)
from bilex_gui.model.pairs import Languages, Pair, Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import PROJECT_ENDING, atomic_write
from bilex_gui.runtime.progress import Advance, Progress, advancing, part, stage
from bilex_gui.runtime.wording import listed
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.store import corpora
from bilex_gui.store.database import Store
from bilex_gui.text.folding import key_of

_SEGMENTS_PER_REPORT = 1000
# Never to be changed: other programs know an entry of an earlier export by its identifier.
_CANDIDATES = uuid.UUID("9d4b1f0a-3e57-4a8c-b2d6-71c5e08f9a24")
_LEVELS = {Entry: "an entry", Sense: "a sense", Translation: "a translation", Example: "an example"}
_OTHER_TITLES = {
    "examples": "the examples",
    "extras": "the extra fields",
    "homograph": "the homograph number",
    "concept": "the concept",
}


def export(
    store: Store,
    dictionary: Dictionary,
    drafts: Drafts,
    path: Path,
    format_name: str | None,
    choices: ExportChoices,
    progress: Progress,
) -> ExportCount:
    """Write a file, and return the number of pairs or, of a corpus, of segments."""
    if path.suffix.lower() == PROJECT_ENDING or (path.exists() and path.samefile(store.path)):
        raise BilexError(f"{path.name} is a project's name. Export the dictionary under another.")
    writer = writer_for(path, format_name)
    if writer.write is None:
        advance = stage(progress, "writing", 0, 1)
        return ExportCount(_export_corpora(store, dictionary.languages, writer, path, advance))
    start = 0.6 if choices.candidates or choices.reverse else 0.2
    lexicon = chosen_lexicon(store, dictionary, drafts, choices, part(progress, 0, start))
    translated = [entry for entry in lexicon.entries if entry.translations]
    if not translated:
        raise BilexError(_why_nothing(dictionary, choices))
    if writer.needs_translations:
        lexicon.losses["entries with no translation"] += len(lexicon.entries) - len(translated)
        lexicon = replace(lexicon, entries=translated)
    with atomic_write(path) as temporary:
        advance = stage(progress, "writing", start, 1)
        writer.write(replace(lexicon, advance=advance), temporary)
        advance(1)
    count = ExportCount(_pair_count(lexicon))
    count.losses = tuple(
        f"The format has no place for {what} ({times:,})."
        for what, times in (_fields_not_held(lexicon, writer) + lexicon.losses).items()
    )
    return count


def summary(
    store: Store, dictionary: Dictionary, drafts: Drafts, choices: ExportChoices, progress: Progress
) -> ExportSummary:
    # Examples take long to find, and change no count.
    choices = replace(choices, fields={*choices.fields} - {ExportField.EXAMPLES})
    lexicon = chosen_lexicon(store, dictionary, drafts, choices, progress)
    return ExportSummary(
        len(lexicon.entries), _pair_count(lexicon), _segment_count(store), _subjects(dictionary)
    )


def chosen_lexicon(
    store: Store, dictionary: Dictionary, drafts: Drafts, choices: ExportChoices, progress: Progress
) -> Lexicon:
    """Return the entries, translations and fields that an export is to hold."""
    if choices.separator not in SEPARATORS:
        raise BilexError(f"“{choices.separator}” is not one of: {', '.join(SEPARATORS)}.")
    # What takes longest, if it is asked for, gets most of the bar.
    drafted_at = 0.1 + 0.6 * bool(choices.candidates)
    reversed_at = drafted_at + 0.7 * (1 - drafted_at) * choices.reverse
    entries = dictionary.entries(stage(progress, "reading", 0, 0.1))
    languages, scores = dictionary.languages, {}
    alphabet = dictionary.alphabet(Side.TARGET if choices.reverse else Side.SOURCE)
    if choices.candidates:
        has_examples = ExportField.EXAMPLES in choices.fields
        advance = stage(progress, "drafting", 0.1, drafted_at)
        drafted = list(drafts.of_terms(*choices.candidates, advance, examples=has_examples))
        scores = {
            draft.headword.pair_with(one): one.score or 0
            for draft in drafted
            for one in draft.candidates
        }
        entries = _with_drafts(entries, drafted, languages, dictionary.alphabet(Side.SOURCE))
    if choices.subject is not None:
        entries = [one for entry in entries if (one := _of_subject(entry, choices.subject)).senses]
    if choices.reverse:
        advance = stage(progress, "turning it round", drafted_at, reversed_at)
        entries = reversed_entries(entries, languages, alphabet, advance=advance)
        languages = Languages(languages.target, languages.source)
        scores = {Pair(target, source): score for (source, target), score in scores.items()}
    if choices.accepted_only:
        allowed = (
            only_translations(entry, lambda one: one.status is not Status.FORBIDDEN)
            for entry in entries
        )
        entries = [
            new
            for old, new in zip(entries, allowed, strict=True)
            if new.translations or not old.translations
        ]
    unwanted = {name for one in set(ExportField) - set(choices.fields) for name in one.attributes}
    entries = [
        only_translations(cleaned(entry, unwanted), lambda one: one.text)
        for entry in advancing(entries, stage(progress, "preparing", reversed_at, 1))
    ]
    return Lexicon(
        cleaned(Entry(store.path.stem)).headword,
        languages,
        [entry for entry in entries if entry.headword],
        scores,
        SEPARATORS[choices.separator],
        choices.reverse,
        page=choices.page,
        left_out=unwanted,
        alphabet=alphabet,
    )


def _with_drafts(
    entries: Sequence[Entry], drafts: Iterable[Draft], languages: Languages, alphabet: str
) -> list[Entry]:
    """Add each draft to its headword's entries, with its translations open."""
    by_headword: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_headword[entry.headword].append(entry)
    named = set()
    for draft in with_pauses(drafts):
        text = draft.headword.text
        name = f"{languages.source} {languages.target} {key_of(text, languages.source)}"
        if name in named:  # Essen after essen
            name = f"{name}	{text}"
        named.add(name)
        identify = partial(_identifier, uuid.uuid5(_CANDIDATES, name))
        by_headword[text] = draft.added_to(by_headword[text], Status.OPEN, identify)
    return in_alphabet(chain.from_iterable(by_headword.values()), languages.source, alphabet)


def _identifier(entry_id: uuid.UUID, name: str | None) -> str:
    return str(entry_id if name is None else uuid.uuid5(entry_id, name))


def _of_subject(entry: Entry, subject: str) -> Entry:
    senses = (sense for sense in entry.senses if _folded(sense.subject) == _folded(subject))
    return replace(entry, senses=tuple(senses))


def _fields_not_held(lexicon: Lexicon, writer: Writer) -> Counter[str]:
    filled = Counter(
        (type(level), name)
        for entry in with_pauses(lexicon.entries)
        for level in (*entry.parts(), *examples_in(entry))
        for name, value in vars(level).items()
        if value
    )
    lost: Counter[str] = Counter()
    for (level, name), times in filled.items():
        titles = {one.name: f"the {one.title}" for one in text_fields(level)} | _OTHER_TITLES
        if name in titles and name not in ("headword", "text") and not writer.holds(level, name):
            lost[f"{titles[name]} of {_LEVELS[level]}"] += times
    return lost


def _why_nothing(dictionary: Dictionary, choices: ExportChoices) -> str:
    if choices.subject is not None:
        subjects = _subjects(dictionary)
        offer = f" The subject fields are {listed(subjects)}." if subjects else ""
        return f"No entry to export has the subject field “{choices.subject}”.{offer}"
    if choices.candidates:
        least = choices.candidates[1]
        return (
            f"There is nothing to export: no pair is accepted, and none scores {least:g} or more."
        )
    return "There is nothing to export yet. Accept some translations first."


def _subjects(dictionary: Dictionary) -> tuple[str, ...]:
    spellings = {_folded(subject): subject for subject in dictionary.subjects()}
    return tuple(spellings[key] for key in sorted(spellings))


def _folded(subject: str) -> str:
    return one_line(subject).casefold()


def _pair_count(lexicon: Lexicon) -> int:
    return sum(len(entry.translations) for entry in lexicon.entries)


def _export_corpora(
    store: Store, languages: Languages, writer: Writer, path: Path, advance: Advance
) -> int:
    assert writer.write_segments
    if not (count := _segment_count(store)):
        raise BilexError(
            f"There is nothing to export as {writer.name.upper()}: the project has no aligned "
            "segments."
        )

    def reported() -> Iterator[Segment]:
        for number, segment in enumerate(_sound_segments(store)):
            if number % _SEGMENTS_PER_REPORT == 0:
                advance(number / count)
            yield segment

    with atomic_write(path) as temporary:
        return writer.write_segments(languages, reported(), temporary)


def _segment_count(store: Store) -> int:
    with store.reading() as db:
        return sum(
            corpus.segments - len(corpora.doubtful_segments(db, corpus.id))
            for corpus in corpora.complete_corpora(db)
            if corpus.kind.is_aligned
        )


def _sound_segments(store: Store) -> Iterator[Segment]:
    with store.reading() as db:
        for corpus in corpora.complete_corpora(db):
            if corpus.kind.is_aligned:
                doubtful = set(corpora.doubtful_segments(db, corpus.id))
                segments = enumerate(corpora.segments_of(db, corpus.id))
                yield from (segment for number, segment in segments if number not in doubtful)
