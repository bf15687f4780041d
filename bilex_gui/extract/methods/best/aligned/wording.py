"""Writes headwords and their translations out, as a dictionary would print them."""

import numpy as np

from bilex_gui.extract.method import TermTexts
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.citation_forms import CitationForms
from bilex_gui.extract.terms.cooccurrence import EXAMPLES, segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.progress import Advance


def worded(
    source: Lexicon,
    target: Lexicon,
    terms: Ints,
    headword_of: Ints,
    targets: Ints,
    advance: Advance,
) -> tuple[TermTexts, Ints, TermTexts]:
    """The headwords, their classes, and the translations.

    In a project by lemmas, a translation takes the form that goes with the headword's:
    Mitgliedstaat, Member State; human rights, Menschenrechte.
    """
    roles = None
    if source.is_tagged:
        citation_forms = CitationForms(source)
        source_forms = citation_forms.surface_forms
        chosen, written, roles = citation_forms.of_headwords(terms)
    else:
        source_forms = source.surface_forms()
        chosen = source_forms.choose(terms)
        written = source_forms.write(chosen)
    classes = source_forms.classes(chosen)

    examples = None
    if source.text.units is Units.LEMMAS:
        roles = roles.only(headword_of) if roles else None
        is_phrase = target.terms.lengths[targets] > 1
        rows = np.flatnonzero(is_phrase | roles.is_plural if roles else is_phrase)
        examples = np.full((len(targets), EXAMPLES), NONE, np.int32)
        _, examples[rows] = segments_together(
            source,
            target,
            terms[headword_of[rows]],
            targets[rows],
            advance,
            source_forms.as_chosen(terms, chosen),
        )
        if target.is_tagged:
            return written, classes, CitationForms(target).of_translations(targets, examples, roles)
    target_forms = target.surface_forms()
    return written, classes, target_forms.write(target_forms.choose(targets, examples))
