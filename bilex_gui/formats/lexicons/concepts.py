"""Takes a project's entries from a termbase or a lexicon, which may have any languages."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from bilex_gui.formats.reading import Reading
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Details, Entry, Example
from bilex_gui.text.languages.tags import match_pair, meant_among, name_of


@dataclass(frozen=True)
class Term:
    text: str
    status: Status = Status.ACCEPTED
    details: Details = Details()  # noqa: RUF009 - a tuple


@dataclass
class Context:
    """An example sentence, and its translations."""

    sentences: dict[str, str] = field(default_factory=dict)
    """By language tag."""
    terms: dict[str, str] = field(default_factory=dict)
    """By language tag: the term that it is an example of, where the file tells."""


@dataclass(frozen=True)
class Concept:
    """Terms that mean the same."""

    terms: Mapping[str, Sequence[Term]]
    """By language tag, the best first."""
    contexts: Sequence[Context] = ()


def languages_of(concepts: Iterable[Concept]) -> list[str]:
    return list(dict.fromkeys(tag for concept in concepts for tag in concept.terms))


def entries_of(concepts: Sequence[Concept], reading: Reading) -> Iterator[Entry]:
    reading.labelled = True
    found, wanted = languages_of(concepts), reading.languages
    if found and None in match_pair(wanted, found):
        only = " only" if len(found) == 1 else ""
        raise reading.wrong_languages(f"{reading.paths[0].name} has{only}", found)
    for concept in concepts:
        source, target = match_pair(wanted, meant_among(concept.terms, wanted, found))
        if source and target:
            yield from _entries(concept, source, target, reading)
        elif source or target:
            missing = wanted.target if source else wanted.source
            reading.skipped[f"with no {name_of(missing)} term"] += 1


def _entries(concept: Concept, source: str, target: str, reading: Reading) -> Iterator[Entry]:
    translations = concept.terms[target]
    for headword in concept.terms[source]:
        # A term is often deprecated for being no true equivalent.
        if headword.status is not Status.ACCEPTED:
            reading.skipped["whose headword is marked as not to be used"] += len(translations)
            continue
        yield Entry(
            headword.text,
            tuple(Decision(headword.text, one.text, one.status) for one in translations),
            headword.details,
            tuple(
                Example(
                    one.sentences.get(source, ""),
                    one.sentences.get(target, ""),
                    one.terms.get(target, ""),
                )
                for one in concept.contexts
                if one.terms.get(source, headword.text) == headword.text
            ),
        )
