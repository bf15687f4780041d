"""Writes headwords and their translations out, as a dictionary would print them."""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import TermTexts
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.citation_forms import CitationForms, Roles
from bilex_gui.extract.terms.cooccurrence import EXAMPLES, segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.surface_forms import ChosenForms, SurfaceForms
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.progress import Advance

# A large corpus has a million fragments, and hardly anyone looks up the rarer ones.
MOST_FRAGMENTS_CITED = 30_000


class _Headwords(NamedTuple):
    chosen: ChosenForms
    written: TermTexts
    roles: Roles | None


def worded(
    source: Lexicon,
    target: Lexicon,
    terms: Ints,
    is_shown: Flags,
    headword_of: Ints,
    targets: Ints,
    advance: Advance,
) -> tuple[TermTexts, Ints, TermTexts]:
    """Return the headwords, their classes, and the translations.

    In a project by lemmas, a translation takes the form that goes with the headword's:
    Mitgliedstaat, Member State; human rights, Menschenrechte.
    """
    source_forms, target_forms = source.surface_forms(), target.surface_forms()
    is_cited = _worth_citing(source, terms, is_shown)
    chosen, written, roles = _headwords(source, source_forms, terms, is_cited)
    classes = source_forms.classes(chosen)
    if source.text.units is not Units.LEMMAS:
        return written, classes, target_forms.write(target_forms.choose(targets))

    may_change = target.terms.lengths[targets] > 1
    if roles:
        may_change |= roles.is_plural[headword_of]
    rows = np.flatnonzero(may_change)
    examples = np.full((len(targets), EXAMPLES), NONE, np.int32)
    _, examples[rows] = segments_together(
        source,
        target,
        terms[headword_of[rows]],
        targets[rows],
        advance,
        source_forms.as_chosen(terms, chosen),
    )
    translations = target_forms.write(target_forms.choose(targets, examples))
    if target.is_tagged:
        rows = rows[is_cited[headword_of[rows]]]
        cited = CitationForms(target, target_forms).of_translations(
            targets[rows], examples[rows], roles.only(headword_of[rows]) if roles else None
        )
        _replace(translations, rows, cited)
    return written, classes, translations


def _worth_citing(source: Lexicon, terms: Ints, is_shown: Flags) -> Flags:
    """Flag the words, the phrases that are shown, and the commonest fragments."""
    flags: Flags = is_shown | (source.terms.lengths[terms] == 1)
    fragments = np.flatnonzero(~flags)
    order = np.argsort(-source.terms.frequencies_of(terms[fragments]), kind="stable")
    flags[fragments[order[:MOST_FRAGMENTS_CITED]]] = True
    return flags


def _headwords(source: Lexicon, forms: SurfaceForms, terms: Ints, is_cited: Flags) -> _Headwords:
    chosen = forms.choose(terms)
    written = forms.write(chosen)
    if not source.is_tagged:
        return _Headwords(chosen, written, None)
    rows = np.flatnonzero(is_cited)
    cited = CitationForms(source, forms).of_headwords(terms[rows])
    chosen.starts[rows] = cited.chosen.starts
    _replace(written, rows, cited.written)
    roles = np.zeros((len(Roles._fields), len(terms)), np.bool_)
    roles[:, rows] = cited.roles
    return _Headwords(chosen, written, Roles._make(roles))


def _replace(written: TermTexts, rows: Ints, cited: TermTexts) -> None:
    for row, text in zip(rows.tolist(), cited.texts, strict=True):
        written.texts[row] = text
