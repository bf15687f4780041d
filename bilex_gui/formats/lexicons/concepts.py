"""Takes a project's entries from a termbase or a lexicon, which may have any languages."""

from collections.abc import Iterable, Iterator, Sequence

from bilex_gui.formats.io.languages import require_both_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.values import Concept
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry, Example
from bilex_gui.model.imports import ImportOptions
from bilex_gui.text.languages.tags import match_pair, meant_among, name_of


def languages_of(concepts: Iterable[Concept]) -> list[str]:
    return list(dict.fromkeys(tag for concept in concepts for tag in concept.terms))


def entries_of(
    concepts: Sequence[Concept], options: ImportOptions, log: ImportLog
) -> Iterator[Entry]:
    log.is_labelled = True
    found, wanted = languages_of(concepts), options.languages
    require_both_languages(found, options)
    for concept in concepts:
        source, target = match_pair(wanted, meant_among(concept.terms, wanted, found))
        if source and target:
            yield from _entries(concept, source, target, log)
        elif source or target:
            missing = wanted.target if source else wanted.source
            log.skipped[f"with no {name_of(missing)} term"] += 1


def _entries(concept: Concept, source: str, target: str, log: ImportLog) -> Iterator[Entry]:
    translations = concept.terms[target]
    for headword in concept.terms[source]:
        # A term is often deprecated for being no true equivalent.
        if headword.status is not Status.ACCEPTED:
            log.skipped["whose headword is marked as not to be used"] += len(translations)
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
