"""Cites a verb with its object: eine Entscheidung treffen."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from bilex_gui.extract.terms.inflection import Inflection
from bilex_gui.extract.terms.phrase_shapes import (
    PARTICIPLE,
    REFLEXIVE,
)
from bilex_gui.terminology.citing.manner import Manner
from bilex_gui.terminology.citing.writing import (
    as_written,
    first_content_word,
    joined,
    usual_case,
    written,
)
from bilex_gui.terminology.side_text import NOWHERE, SideText, Tokens

_WEIGHT_OF_THE_INDEFINITE, _WEIGHT_OF_ANOTHER_DETERMINER = 12, 0.01
_MOST_WORDS_BEFORE_A_NOUN = 4
_MOST_ARTICLES_POLLED = 60


def verb_in(text: SideText, tokens: Tokens) -> int:
    """Return the position of the verb that leads an occurrence, or `NOWHERE`."""
    verbs = [one for one in tokens if text.is_verb[text.spellings[one]]]
    return verbs[0 if text.rules.verb_place == "first" else -1] if verbs else NOWHERE


def infinitive(
    text: SideText, inflection: Inflection, occurrences: Sequence[Tokens], manner: Manner
) -> str:
    """Cite a verb with its other words, which have the form that they have in the active."""
    votes = defaultdict[str, float](float)
    verbs = [verb_in(text, one) for one in occurrences]
    objects = [
        _with_article(text, [one for one in tokens if one != verb], manner)
        for tokens, verb in zip(occurrences, verbs, strict=True)
    ]
    openers = Counter(int(text.words_at(np.array(rest[0]))) for rest, _ in objects if rest)
    for tokens, verb, (rest, weight) in zip(occurrences, verbs, objects, strict=True):
        # A preposition that is not linked belongs to the verb only if that mostly has it.
        if rest and rest[0] not in tokens and text.tags[text.spellings[rest[0]]] == "ADP":
            count = openers[int(text.words_at(np.array(rest[0])))]
            if count < max(2, len(occurrences) / 2):
                rest, weight = rest[1:], weight * _WEIGHT_OF_ANOTHER_DETERMINER
        if text.tags[text.spellings[verb]] == PARTICIPLE:
            weight /= 4
        votes[_verb_phrase(text, inflection, verb, rest)] += weight
    return max(votes, key=votes.__getitem__)


def _verb_phrase(text: SideText, inflection: Inflection, verb: int, rest: Tokens) -> str:
    words = dict(zip(rest, written(text, rest), strict=True))
    for token, following in zip(rest, [*rest[1:], NOWHERE], strict=False):
        spelling = text.spellings[token]
        if text.tags[spelling] == "NOUN" and not text.rules.capitalises_nouns:
            words[token] = usual_case(text, spelling)
        elif text.tags[spelling] == "DET" and token == rest[0] and following != NOWHERE:
            words[token] = _article(text, token, following)
    tokens = [token for token in rest if words[token]]
    tokens.insert(_verb_place(text, verb, tokens), verb)
    words[verb] = inflection.lemma(text.spellings[verb])
    return joined(text, [words[token] for token in tokens], tokens)


def _verb_place(text: SideText, verb: int, rest: Tokens) -> int:
    tags = [text.tags[one] for one in text.spellings_at(rest)]
    if text.rules.verb_place in ("second", "last"):
        # A preposition stays behind its verb: sich handeln um.
        return len(rest) - (tags[-1:] == ["ADP"] and text.rules.verb_place == "second")
    return int(tags[:1] == [REFLEXIVE] and rest[0] < verb)


def _with_article(text: SideText, tokens: list[int], manner: Manner) -> tuple[list[int], float]:
    """Add the article and the preposition of a verb's noun: zu einem Problem führen.

    Also return how well that form suits a citation.
    """
    spellings = text.spellings_at(tokens)
    noun = next((one for one in spellings if text.is_noun[one]), None)
    if noun is None:
        return tokens, 1
    weight = 1 if text.is_plural[noun] == manner.is_plural else 0.1
    near = first = first_content_word(text, tokens)
    kept = {
        token
        for token, spelling in zip(tokens, spellings, strict=True)
        if token >= first or text.tags[spelling] == REFLEXIVE
    }
    if text.rules.verb_place == "last":  # the particle that marks the object: 手紙を書く
        after = text.beside(np.array(tokens[-1:]), 1)
        kept.update(after[text.holds(text.tagged("ADP"), after)].tolist())
    start = max(text.offsets[text.segment_of[first]], first - _MOST_WORDS_BEFORE_A_NOUN)
    has_determiner = False
    while (near := near - 1) >= start:
        spelling = text.spellings[near]
        if text.tags[spelling] == "ADP":
            if near in tokens or text.rules.verb_place == "second":
                kept.add(near)
            break
        if has_determiner:
            break
        is_indefinite = text.is_indefinite_article[spelling]
        if text.is_article[spelling] and not (is_indefinite and text.is_plural[noun]):
            kept.add(near)
            is_wanted = is_indefinite and manner.is_indefinite
            weight *= _WEIGHT_OF_THE_INDEFINITE if is_wanted else 0.5
            has_determiner = True
        elif text.tags[spelling] in ("DET", "PRON", "NUM"):
            if text.tags[spelling] == "DET" and not text.is_plural[noun]:
                kept.add(near)
            weight *= _WEIGHT_OF_ANOTHER_DETERMINER
            has_determiner = True
        elif text.tags[spelling] not in ("ADJ", "ADV", PARTICIPLE):
            break
    return sorted(kept), weight


def _article(text: SideText, determiner: int, noun: int) -> str:
    """Return the article that a noun has where no adjective comes between: an approach."""
    spelling = text.spellings[determiner]
    own = written(text, [determiner])[0] if text.is_article[spelling] else ""
    # Where articles show the case, another clause's would not do.
    if text.rules.adjective_endings or (own and noun - determiner == 1):
        return own
    is_indefinite = text.is_indefinite_article
    wanted = text.is_article & (is_indefinite == is_indefinite[spelling])
    before = text.beside(text.positions_of([text.spellings[noun]]), -1)
    found = before[text.holds(wanted, before)][:_MOST_ARTICLES_POLLED]
    return as_written(text, found[:, None].tolist()) if len(found) else own
