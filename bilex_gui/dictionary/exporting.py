"""Writes the dictionary, or the aligned corpora, to a file."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from bilex_gui.formats.format import Writer
from bilex_gui.formats.lexicons.entry_parts import one_line, tidied
from bilex_gui.formats.registry import writer_for
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Details, Entry
from bilex_gui.model.exports import SEPARATORS, ExportChoices, ExportField, ExportSummary
from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import PROJECT_ENDING, atomic_write
from bilex_gui.runtime.progress import Advance, Progress, no_progress, stage
from bilex_gui.runtime.wording import listed
from bilex_gui.store import candidates, corpora
from bilex_gui.store.database import Store
from bilex_gui.store.work import entries
from bilex_gui.text.alphabet import alphabetical
from bilex_gui.text.folding import key_of

_USUAL = ExportChoices()
_SEGMENTS_PER_REPORT = 1000


def export(
    store: Store,
    languages: Languages,
    path: Path,
    format_name: str | None,
    choices: ExportChoices = _USUAL,
    progress: Progress = no_progress,
) -> int:
    """Write a file, and return the number of pairs or, of a corpus, of segments."""
    if path.suffix.lower() == PROJECT_ENDING or (path.exists() and path.samefile(store.path)):
        raise BilexError(f"{path.name} is a project's name. Export the dictionary under another.")
    writer = writer_for(path, format_name)
    advance = stage(progress, "writing", 0, 1)
    if writer.write is None:
        return _export_corpora(store, languages, writer, path, advance)
    known = _known_entries(store)
    dictionary = _chosen(store, languages, known, choices)
    if not dictionary.entries:
        raise BilexError(_why_nothing(known, choices))
    with atomic_write(path) as temporary:
        advance(0.3)
        writer.write(dictionary, temporary)
        advance(1)
    return _pair_count(dictionary)


def summary(store: Store, languages: Languages, choices: ExportChoices) -> ExportSummary:
    known = _known_entries(store)
    dictionary = _chosen(store, languages, known, choices)
    return ExportSummary(
        len(dictionary.entries), _pair_count(dictionary), _segment_count(store), _subjects(known)
    )


def _known_entries(store: Store) -> dict[str, Entry]:
    with store.reading() as db:
        return entries.by_key(db)


def _chosen(
    store: Store, languages: Languages, known: dict[str, Entry], choices: ExportChoices
) -> Lexicon:
    if choices.separator not in SEPARATORS:
        raise BilexError(f"“{choices.separator}” is not one of: {', '.join(SEPARATORS)}.")
    found, scores = dict(known), {}
    if choices.candidates:
        with store.reading() as db:
            unreviewed = candidates.open_above(db, *choices.candidates)
        for key, headword, translation, score in unreviewed:
            entry = found.get(key, Entry(headword))
            candidate = Decision(one_line(entry.headword), one_line(translation), Status.OPEN)
            found[key] = replace(entry, translations=(*entry.translations, candidate))
            scores[candidate.pair] = score
    chosen = [
        _trimmed(tidied(entry), languages, choices)
        for entry in found.values()
        if choices.subject is None or _folded(entry.details.subject) == _folded(choices.subject)
    ]
    place = alphabetical(languages.source)
    return Lexicon(
        one_line(store.path.stem),
        languages,
        sorted(
            (entry for entry in chosen if entry.translations and entry.headword),
            key=lambda entry: place(entry.headword),
        ),
        scores,
        SEPARATORS[choices.separator],
    )


def _trimmed(entry: Entry, languages: Languages, choices: ExportChoices) -> Entry:
    """Return the entry with only the chosen translations and fields."""
    unwanted = {Status.FORBIDDEN} if choices.accepted_only else set()
    spellings = {key_of(one.target, languages.target): one.target for one in entry.translations}
    left_out = {one.target for one in entry.translations if one.status in unwanted}
    fields = zip(
        (ExportField.PART_OF_SPEECH, ExportField.SUBJECT, ExportField.NOTE),
        entry.details,
        strict=True,
    )
    examples = (
        replace(one, translation=spellings.get(key_of(one.translation, languages.target), ""))
        for one in (entry.examples if ExportField.EXAMPLES in choices.fields else ())
    )
    return Entry(
        entry.headword,
        tuple(one for one in entry.translations if one.target and one.target not in left_out),
        Details._make(text if field in choices.fields else "" for field, text in fields),
        tuple(one for one in examples if one.translation not in left_out),
    )


def _why_nothing(known: dict[str, Entry], choices: ExportChoices) -> str:
    if choices.subject is not None:
        subjects = _subjects(known)
        offer = f" The subject fields are {listed(subjects)}." if subjects else ""
        return f"No entry to export has the subject field “{choices.subject}”.{offer}"
    if choices.candidates:
        least = choices.candidates[1]
        return (
            f"There is nothing to export: no pair is accepted, and none scores {least:g} or more."
        )
    return "There is nothing to export yet. Accept some translations first."


def _subjects(known: dict[str, Entry]) -> tuple[str, ...]:
    spellings = {_folded(entry.details.subject): entry.details.subject for entry in known.values()}
    return tuple(spellings[key] for key in sorted(spellings) if key)


def _folded(subject: str) -> str:
    return one_line(subject).casefold()


def _pair_count(dictionary: Lexicon) -> int:
    return sum(len(entry.translations) for entry in dictionary.entries)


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
