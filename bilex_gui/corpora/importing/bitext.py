"""Reads a user's files as the pairs that a project stores, in the project's order of languages."""

from collections.abc import Iterator
from itertools import chain, islice, takewhile
from pathlib import Path

from bilex_gui.formats.naming import named
from bilex_gui.formats.packing import plain_name
from bilex_gui.formats.readers import reader_for
from bilex_gui.formats.reading import NothingToImportError, Reading
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import DamagedInputError
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.text.function_words import LanguageClues
from bilex_gui.text.languages.tags import name_of

PAIRS_SAMPLED = 200
_CHARACTERS_SAMPLED = 300


def fingerprinted(pair: Segment) -> bytes:
    return f"{pair.source}\0{pair.target}\0".encode()


def project_name(paths: tuple[Path, ...]) -> str:
    """What the files' names have in common: europarl for europarl.de and europarl.en."""
    stems = [plain_name(path).stem for path in paths]
    shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*stems, strict=False))
    return "".join(letters[0] for letters in shared).rstrip("._- (") or stems[0]


def usable_pairs(reading: Reading) -> Iterator[Segment]:
    """Of one bilingual file, or of one file for each language."""
    pairs = translated_pairs(reader_for(reading).read(reading), named(reading.paths), reading)
    sample = list(islice(pairs, PAIRS_SAMPLED))
    if put_in_order(sample, reading):
        reading.annotations.reverse()
        reading.columns_read = reading.columns_read and reading.columns_read[::-1]
        return (Segment(target, source) for source, target in chain(sample, pairs))
    is_by_place = not reading.labelled and (reading.columns_read or len(reading.paths) == 2)
    if is_by_place and not any(clues.likeliest() for clues in clues_of(sample)):
        reading.note(
            f"Nothing tells the languages of {named(reading.paths)}, so what comes first "
            f"was taken to be {name_of(reading.languages.source)}."
        )
    return chain(sample, pairs)


def put_in_order(sample: list[Segment], reading: Reading) -> bool:
    """Whether the sides have to be swapped. If so, the reading's notes say it."""
    if reading.labelled or not _is_reversed(sample, reading):
        return False
    reading.notes.append(
        f"The {name_of(reading.languages.target)} text came first, so the sides were swapped."
    )
    return True


def detect_languages(reading: Reading) -> list[str | None]:
    """The languages that the files declare or, failing that, those that their words suggest."""
    reader = reader_for(reading)
    try:
        declared = reader.languages(reading.afresh())
    except DamagedInputError:
        declared = reader.languages(reading.leniently())
    if declared:
        return list(declared)
    sample = list(islice(reader.read(reading.leniently()), PAIRS_SAMPLED))
    return [clues.likeliest() for clues in clues_of(sample)]


def translated_pairs(pairs: Iterator[Segment], name: str, reading: Reading) -> Iterator[Segment]:
    """The pairs with text on both sides. To find none is an error, not a success."""
    found = False
    for source, target in pairs:
        pair = Segment(source.strip(), target.strip())
        if pair.source and pair.target:
            found = True
            yield pair
        elif pair.source or pair.target:
            missing = reading.languages.target if pair.source else reading.languages.source
            reading.skipped[f"with no {name_of(missing)} text"] += 1
        else:
            reading.skipped["empty on both sides"] += 1
    if not found:
        reasons = [f"{counted(n, 'segment')} {why}" for why, n in reading.skipped.items()]
        account = f" It has {listed(reasons)}." if reasons else ""
        raise NothingToImportError(f"Nothing in {name} is translated.{account}")


def clues_of(sample: list[Segment]) -> list[LanguageClues]:
    return [LanguageClues(pair[side][:_CHARACTERS_SAMPLED] for pair in sample) for side in (0, 1)]


def _is_reversed(sample: list[Segment], reading: Reading) -> bool:
    """Check unlabelled text against the project's languages, as far as function words can tell."""
    clues = clues_of(sample)

    def misfits(languages: tuple[str, ...]) -> list[tuple[str, str]]:
        likeliest = [side.likeliest() for side in clues]
        return [
            (language, rather)
            for side, language, rather in zip(clues, languages, likeliest, strict=True)
            if rather and side.speak_against(language, rather=rather)
        ]

    if not (wrong := misfits(reading.languages)):
        return False
    if not misfits(reading.languages[::-1]):
        return True
    language, rather = wrong[0]
    advice = (
        "end the files' names in the language tags"
        if len(reading.paths) == 2
        else "name its languages, in a table's header or a catalogue's, as"
    )
    raise NothingToImportError(
        f"What should be {name_of(language)} in {named(reading.paths)} looks like "
        f"{name_of(rather)}. If it is right after all, {advice} {listed(reading.languages)}."
    )
