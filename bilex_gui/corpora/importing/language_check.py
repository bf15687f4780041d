"""Checks unlabelled text against the project's languages, by its function words."""

from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.wording import listed
from bilex_gui.text.function_words import LanguageClues
from bilex_gui.text.languages.tags import name_of

SEGMENTS_SAMPLED = 200
_CHARACTERS_SAMPLED = 300


def must_swap(sample: list[Segment], options: ImportOptions, log: ImportLog) -> bool:
    """Return whether the sides are the wrong way round, and note it if they are."""
    if log.is_labelled or not _is_reversed(sample, options):
        return False
    log.notes.append(
        f"The {name_of(options.languages.target)} text came first, so the sides were swapped."
    )
    return True


def likely_languages(sample: list[Segment]) -> list[str | None]:
    """Return the language that each side's words suggest, or None where they suggest none."""
    return [clues.likeliest() for clues in _clues_of(sample)]


def _clues_of(sample: list[Segment]) -> list[LanguageClues]:
    return [LanguageClues(one[side][:_CHARACTERS_SAMPLED] for one in sample) for side in Side]


def _is_reversed(sample: list[Segment], options: ImportOptions) -> bool:
    """Return whether the words fit only the other way round. Raise if they fit neither way."""
    clues = _clues_of(sample)

    def misfits(languages: tuple[str, ...]) -> list[tuple[str, str]]:
        likeliest = [side.likeliest() for side in clues]
        return [
            (language, rather)
            for side, language, rather in zip(clues, languages, likeliest, strict=True)
            if rather and side.speak_against(language, rather=rather)
        ]

    if not (wrong := misfits(options.languages)):
        return False
    if not misfits(options.languages[::-1]):
        return True
    language, rather = wrong[0]
    advice = (
        "end the files' names in the language tags"
        if len(options.paths) == 2
        else "name its languages, in a table's header or a catalogue's, as"
    )
    raise NothingToImportError(
        f"What should be {name_of(language)} in {options.name} looks like "
        f"{name_of(rather)}. If it is right after all, {advice} {listed(options.languages)}."
    )
