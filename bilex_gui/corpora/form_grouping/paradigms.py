"""Gathers forms into paradigms: the forms of one word, which share a stem and a translation."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from rapidfuzz.distance import LCSseq

from bilex_gui.corpora.form_grouping.affixes import Affixes, Place
from bilex_gui.corpora.form_grouping.translations import Translations, overlap
from bilex_gui.runtime.progress import Advance
from bilex_gui.runtime.worker_pauses import with_pauses

_MOST_FORMS_PER_TRANSLATION = 40
_LEAST_TRANSLATION_SHARE = 0.15
_LEAST_OVERLAP_TO_LEARN = 0.5
_LEAST_PAIR_SCORE = 0.2
_LEAST_OVERLAP = 0.3
_LEAST_IRREGULAR_OVERLAP = 0.6
_WELL_ATTESTED = 2.0  # links; the translations of a form that has fewer are not to be relied on
_LEAST_RELIABILITY = 0.6


def find_paradigms(
    forms: Mapping[int, str], translations: Sequence[Translations], advance: Advance
) -> tuple[list[list[int]], list[Place]]:
    """Return the paradigms of two or more numbered forms, and where the language inflects."""
    pairs = sorted(set(with_pauses(_pairs_with_one_translation(forms, translations))))
    overlaps = [
        overlap(translations[one], translations[other]) for one, other in with_pauses(pairs)
    ]
    advance(0.2)
    affixes = Affixes(
        (
            (forms[one], forms[other])
            for (one, other), shared in with_pauses(zip(pairs, overlaps, strict=True))
            if shared >= _LEAST_OVERLAP_TO_LEARN
        ),
        sum(bool(translations[form]) for form in forms),
    )
    if not affixes.places:
        return [], []
    advance(0.4)
    scored = [
        (shared * affixes.likeness(forms[one], forms[other]), one, other)
        for (one, other), shared in with_pauses(zip(pairs, overlaps, strict=True))
        if shared >= _LEAST_PAIR_SCORE
    ]
    advance(0.7)
    paradigms = _Paradigms(forms, translations)
    for score, one, other in with_pauses(sorted(scored, reverse=True)):
        # Whole paradigms must agree too, or one ambiguous form would chain two words together.
        if score >= _LEAST_PAIR_SCORE:
            is_same = paradigms.agree(one, other, _LEAST_OVERLAP)
        else:
            is_same = (
                affixes.may_be_irregular(forms[one], forms[other])
                and not paradigms.has_rare(one, other)
                and paradigms.agree(one, other, _LEAST_IRREGULAR_OVERLAP)
            )
        if is_same:
            paradigms.join(one, other)
    advance(0.8)
    for one, other in with_pauses(_pairs_with_reliable_affixes(forms, translations, affixes)):
        if paradigms.has_rare(one, other) or paradigms.agree(one, other, _LEAST_OVERLAP):
            paradigms.join(one, other)
    return [members for members in paradigms.members.values() if len(members) > 1], affixes.places


class _Paradigms:
    """Paradigms that grow by joining. Each is known by the number of one of its forms."""

    def __init__(self, forms: Mapping[int, str], translations: Sequence[Translations]) -> None:
        self.members = {form: [form] for form in forms}
        self._of_form = {form: form for form in forms}
        self._translations = {form: dict(translations[form]) for form in forms}

    def has_rare(self, *forms: int) -> bool:
        """Tell whether the paradigm of any of the forms is too rare to show what it means."""
        counts = (self._translations[self._of_form[form]] for form in forms)
        return any(sum(one.values()) < _WELL_ATTESTED for one in counts)

    def agree(self, one: int, other: int, least_overlap: float) -> bool:
        """Tell whether two forms are in different paradigms that have the same translations."""
        one, other = self._of_form[one], self._of_form[other]
        counts = self._translations
        return one != other and overlap(counts[one], counts[other]) >= least_overlap

    def join(self, one: int, other: int) -> None:
        kept, gone = sorted((self._of_form[one], self._of_form[other]))
        if kept != gone:
            self._of_form.update(dict.fromkeys(self.members[gone], kept))
            self.members[kept] += self.members.pop(gone)
            counts = self._translations[kept]
            for translation, count in self._translations.pop(gone).items():
                counts[translation] = counts.get(translation, 0) + count


def _pairs_with_one_translation(
    forms: Mapping[int, str], translations: Sequence[Translations]
) -> Iterator[tuple[int, int]]:
    """Yield the pairs of forms that have a translation, and a fair part of their letters, alike."""
    by_translation = defaultdict(list)
    for form in forms:
        least = _LEAST_TRANSLATION_SHARE * sum(translations[form].values())
        for translation, count in translations[form].items():
            if count >= least:
                by_translation[translation].append((-count, form))
    for found in by_translation.values():
        commonest = sorted(form for _, form in sorted(found)[:_MOST_FORMS_PER_TRANSLATION])
        for one, other in combinations(commonest, 2):
            texts = forms[one], forms[other]
            if 2 * LCSseq.similarity(*texts) >= min(map(len, texts)):
                yield one, other


def _pairs_with_reliable_affixes(
    forms: Mapping[int, str], translations: Sequence[Translations], affixes: Affixes
) -> list[tuple[int, int]]:
    """Return the pairs whose affixes mostly keep the translation, the most reliable first."""
    is_known = {form: sum(translations[form].values()) >= _WELL_ATTESTED for form in forms}
    found = []
    for pairs in affixes.matching_pairs(forms).values():
        tests = [
            overlap(translations[one], translations[other]) >= _LEAST_OVERLAP
            for one, other in pairs
            if is_known[one] and is_known[other]
        ]
        if (reliability := sum(tests) / (len(tests) + 1)) >= _LEAST_RELIABILITY:
            found += [(-reliability, one, other) for one, other in pairs]
    return [(one, other) for _, one, other in sorted(found)]
