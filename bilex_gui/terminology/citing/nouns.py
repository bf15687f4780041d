"""Cites a single word, and a noun phrase in the nominative."""

from collections import Counter
from collections.abc import Sequence

from bilex_gui.extract.terms.inflection import Inflection
from bilex_gui.extract.terms.phrase_shapes import (
    PARTICIPLE,
    shape_of,
)
from bilex_gui.terminology.citing.manner import Manner, Role, phrase_tags
from bilex_gui.terminology.citing.writing import (
    commonest,
    written,
)
from bilex_gui.terminology.side_text import NOWHERE, SideText, Tokens

_LEAST_SHARE_OF_A_PLAIN_FORM = 0.2


def single_word(
    text: SideText, inflection: Inflection, occurrences: Sequence[Tokens], manner: Manner
) -> str:
    spellings = [text.spellings_at(one)[0] for one in occurrences]
    usual = Counter(spellings).most_common(1)[0][0]
    if manner.is_plural and text.is_noun[usual] and text.is_plural[usual]:
        return inflection.noun(usual, True) or text.vocabulary.spellings[usual]
    is_participle = text.tags[usual] == PARTICIPLE and manner.role is Role.OTHER
    if text.is_function[usual] or is_participle:
        return written(text, commonest(text, occurrences))[0]
    lemma, texts = inflection.lemma(usual), text.vocabulary.spellings
    # The lemma may be in an older spelling than the corpus's: Beschluß for Beschluss.
    is_respelled = texts[usual].replace("ss", "ß") == lemma.replace("ss", "ß")
    return texts[usual] if is_respelled else lemma


def nominative(
    text: SideText, inflection: Inflection, occurrences: Sequence[Tokens], manner: Manner
) -> list[str] | None:
    """Cite a noun phrase. Return None if it is none, or if one of its forms is in doubt."""
    shaped = []
    for tokens in occurrences:
        spellings = text.spellings_at(tokens)
        shape = shape_of(phrase_tags(text, spellings), text.rules)
        if shape.noun != NOWHERE:
            shaped.append((tokens, spellings[shape.noun], shape))
    if not text.rules.head_noun or 2 * len(shaped) < len(occurrences):
        return None
    plurals = sum(text.is_plural[head] for _, head, _ in shaped)
    plural = manner.is_plural and 2 * plurals > len(shaped)
    fitting = [one for one in shaped if text.is_plural[one[1]] == plural] or shaped
    plain = [one for one in shaped if not text.is_graded[text.spellings_at(one[0])].any()]
    if len(plain) >= _LEAST_SHARE_OF_A_PLAIN_FORM * len(shaped):
        fitting = [one for one in fitting if one in plain] or plain
    fitting = [one for one in fitting if text.is_nominative[one[1]]] or fitting
    best = commonest(text, [tokens for tokens, _, _ in fitting])
    _, head, shape = next(one for one in fitting if one[0] is best)
    cited, spellings = written(text, best), text.spellings_at(best)
    if len(written(text, best, with_gaps=True)) > len(cited):
        return None
    is_cited = text.is_plural[head] == plural and text.is_nominative[head]
    forms = {} if is_cited else {shape.noun: inflection.noun(head, plural)}
    for place in shape.adjectives if text.rules.adjective_endings or not is_cited else ():
        if inflection.agrees(spellings[place], head):
            gender = inflection.gender(head)
            forms[place] = inflection.adjective(spellings[place], gender, plural)
    for place, form in forms.items():
        if form is None:
            return None
        same_initial = cited[place][0].lower() == form[0].lower()
        cited[place] = cited[place][0] + form[1:] if same_initial else form
    return cited
