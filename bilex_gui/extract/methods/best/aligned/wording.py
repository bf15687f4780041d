"""Writes headwords and their translations out, as a dictionary would print them."""

import numpy as np

from bilex_gui.extract.method import TermTexts
from bilex_gui.extract.numeric.grouping import NONE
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

    A phrase takes the form that goes with the headword's: Mitgliedstaat, Member State.
    """
    source_forms, target_forms = source.surface_forms(), target.surface_forms()
    chosen = source_forms.choose(terms)
    examples = None
    if source.text.units is Units.LEMMAS:
        rows = np.flatnonzero(target.terms.lengths[targets] > 1)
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
    return source_forms.write(chosen), source_forms.classes(chosen), translations
