"""Reads files of aligned segments, one or many, as one corpus in the project's order of sides."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from bilex_gui.corpora.importing.duplicates import Duplicates, digest_of_segments
from bilex_gui.corpora.importing.file_groups import corpora_in
from bilex_gui.corpora.importing.language_check import SEGMENTS_SAMPLED, likely_languages, must_swap
from bilex_gui.corpora.importing.varieties import in_one_variety
from bilex_gui.formats.bitext.cleaning import unescaped, without_codes
from bilex_gui.formats.bitext.tmx import TMX
from bilex_gui.formats.detection import bitext_reader
from bilex_gui.formats.io.languages import require_scripts
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.registry import BITEXTS
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.text.languages.tags import name_of

_MOST_CORPORA_PREVIEWED = 25


def aligned_segments(
    options: ImportOptions, log: ImportLog, duplicates: Duplicates
) -> Iterator[Segment]:
    corpora = corpora_in(options, log)
    if len(corpora) == 1:
        return _of_one(options.for_files(*corpora[0]), log)
    return _of_several(*in_one_variety(corpora, options, log), log, duplicates)


def first_segments(
    corpora: list[tuple[Path, ...]], options: ImportOptions, log: ImportLog, count: int
) -> list[Segment]:
    """Return segments for a preview. Of several corpora, take a few from each."""
    if len(corpora) == 1:
        return list(islice(_of_one(options.for_files(*corpora[0]), log), count))
    corpora, options = in_one_variety(corpora, options, log)
    each = max(count // min(len(corpora), _MOST_CORPORA_PREVIEWED), 1)
    segments: list[Segment] = []
    kept = list(corpora)
    for paths in corpora:
        if len(segments) + each > count:
            break
        file_log = log.scratch()
        try:
            segments += islice(_of_one(options.for_files(*paths), file_log), each)
        except BilexError as error:
            log.leave_out(error, options)
            kept.remove(paths)
        else:
            log.add(file_log)
    if not kept:
        raise _nothing_in(options, log)
    log.notes.insert(0, f"{_file_count(kept)} will be read into one corpus.")
    return segments


def translated_only(
    segments: Iterator[Segment], name: str, languages: Languages, log: ImportLog
) -> Iterator[Segment]:
    """Yield the segments with text on both sides, and count the rest. To find none is an error."""
    found = False
    for source, target in segments:
        segment = Segment(source.strip(), target.strip())
        if segment.source and segment.target:
            found = True
            yield segment
        elif segment.source or segment.target:
            missing = languages.target if segment.source else languages.source
            log.skipped[f"with no {name_of(missing)} text"] += 1
        else:
            log.skipped["empty on both sides"] += 1
    if not found:
        reasons = [f"{counted(n, 'segment')} {why}" for why, n in log.skipped.items()]
        details = f" It has {listed(reasons)}." if reasons else ""
        raise NothingToImportError(f"Nothing in {name} is translated.{details}")


def _of_one(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    """Read one bilingual file, or one file for each language."""
    reader = bitext_reader(options, log)
    segments = reader.segments(options, log)
    if any(reader is one.reader for one in BITEXTS):
        # TMX has elements of its own for markup, and is what a project's text is exported as.
        segments = without_codes(segments, keeps_simple_tags=reader is TMX.reader)
    segments = unescaped(segments, options.languages)
    segments = translated_only(segments, options.name, options.languages, log)
    sample = list(islice(segments, SEGMENTS_SAMPLED))
    if must_swap(sample, options, log):
        log.annotations.reverse()
        log.columns = log.columns and log.columns[::-1]
        require_scripts([(target, source) for source, target in sample], options, log)
        return (Segment(target, source) for source, target in chain(sample, segments))
    require_scripts(sample, options, log)
    is_by_place = not log.is_labelled and (log.columns or len(options.paths) == 2)
    if is_by_place and not any(likely_languages(sample)):
        log.note(
            f"Nothing tells the languages of {options.name}, so what comes first "
            f"was taken to be {name_of(options.languages.source)}."
        )
    return chain(sample, segments)


def _of_several(
    corpora: list[tuple[Path, ...]], options: ImportOptions, log: ImportLog, duplicates: Duplicates
) -> Iterator[Segment]:
    stored = []
    for number, paths in enumerate(corpora):
        one = options.for_files(*paths)
        if _is_sound_and_new(one, log, duplicates):
            file_log = log.scratch()
            for segment in _of_one(one, file_log):
                log.monitor.share = (number + file_log.monitor.share) / len(corpora)
                yield segment
            log.add(file_log)
            stored.append(paths)
    if not stored:
        raise _nothing_in(options, log)
    log.notes.insert(0, f"They come from {_file_count(stored)}.")


def _is_sound_and_new(options: ImportOptions, log: ImportLog, duplicates: Duplicates) -> bool:
    """Read a file through first, so that nothing is stored of one that is then left out."""
    try:
        digest = digest_of_segments(_of_one(options, log.scratch()))
    except BilexError as error:
        log.leave_out(error, options)
        return False
    return duplicates.admit(digest, options.name, log)


def _file_count(corpora: list[tuple[Path, ...]]) -> str:
    return counted(sum(map(len, corpora)), "file")


def _nothing_in(options: ImportOptions, log: ImportLog) -> BilexError:
    return BilexError("\n".join([f"Nothing in {options.name} can be added.", *log.main_notes()]))
