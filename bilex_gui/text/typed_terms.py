"""Finds the words of a side that a typed word or phrase stands for."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from bilex_gui.model.corpora import Units
from bilex_gui.text.analysers.analyser import OWN_LETTER
from bilex_gui.text.folding import clean, key_of
from bilex_gui.text.signatures import signatures_of
from bilex_gui.text.tokens import is_unspaced
from bilex_gui.text.vocabulary import Words

_SHORTEST_STEM = 3
_MOST_CUTS = 20
_LONGEST_TERM_TO_RECUT = 16
_LONGEST_WORD = 24


def find_term(words: Words, term: str) -> list[int]:
    """Return the numbers of a term's words; none if the corpus lacks one.

    Any letter case will do, but the exact one goes first. A form stands for its usual word.
    """
    if words.vocabulary.is_analysed:
        text = " ".join(clean(term).split())
        if (word := words.named(text)) is not None:
            return [word]
        if text in words.vocabulary.numbers:
            return [words.word_spelled(text)]
    if (whole := words.numbers.get(key_of(term, words.language))) is not None:
        return [whole]
    spellings = [token.spelling for token in words.vocabulary.tokenizer.tokens(term)]
    if words.vocabulary.is_segmented:
        return _likeliest_cut(words, spellings)
    # A decision may date from a time when the tokeniser cut this word apart, or did not.
    if len(spellings) > 1 and (whole := words.find_word(term)) is not None:
        return [whole]
    if (verb := _particle_verb(words, spellings)) is not None:
        return [verb]
    numbers = [words.find_word(spelling) for spelling in spellings]
    if len(numbers) > 1 and words.vocabulary.is_analysed:
        numbers = [
            _agreeing_adjective(words, spelling) if word is None else word
            for spelling, word in zip(spellings, numbers, strict=True)
        ]
    return [] if None in numbers else [word for word in numbers if word is not None]


def term_signature(words: Words, term: str) -> int | None:
    """Return the number for a term in all its forms, or None if the corpora lack it."""
    found = words.signatures[find_term(words, term), None]
    return int(signatures_of(found)[0]) if len(found) else None


def segmentations(words: Words, term: str) -> list[list[int]]:
    """Return the ways to cut a term into known words: several only in an unspaced script.

    The segmenter goes by context, and may cut a phrase otherwise when it stands alone.
    """
    found = [find_term(words, term)]
    if (is_unspaced(term) or words.vocabulary.is_segmented) and len(term) <= _LONGEST_TERM_TO_RECUT:
        found += sorted(_cuts(words, key_of(term, words.language)), key=len)[:_MOST_CUTS]
    return [cut for n, cut in enumerate(found) if cut and cut not in found[:n]]


def usual_spelling(words: Words, term: str) -> str:
    """A term in the letter case that the corpus gives its words, where it has them all."""
    forms = words.vocabulary.words(Units.FORMS)
    tokens = words.vocabulary.tokenizer.tokens(term)
    pieces, end = [], 0
    for token in tokens:
        if (form := forms.find_word(token.spelling)) is None:
            return term
        pieces += [term[end : token.start], forms.names[form]]
        end = token.end
    return "".join(pieces)


def _cuts(words: Words, key: str) -> Iterator[list[int]]:
    if not key:
        yield []
    for end in range(len(key), 0, -1):
        if (word := words.find_word(key[:end])) is not None:
            yield from ([word, *rest] for rest in _cuts(words, key[end:].lstrip()))


def _likeliest_cut(words: Words, tokens: Sequence[str]) -> list[int]:
    """Cut a term's tokens anew into the commonest words that spell them; none if none do."""
    # A Latin word or a number is never cut, and only an unspaced script's tokens are joined.
    pieces = [
        piece
        for token in tokens
        for piece in [*(token if OWN_LETTER.search(token) else [token]), " "]
        if piece != " " or not is_unspaced(token)
    ]
    total = int(words.frequencies.sum())
    best: dict[int, tuple[float, list[int]]] = {0: (0, [])}
    for end in range(1, len(pieces) + 1):
        choices = [best[end - 1]] if pieces[end - 1] == " " and end - 1 in best else []
        for start in range(max(end - _LONGEST_WORD, 0), end):
            text = "".join(pieces[start:end])
            word = words.find_word(text) if start in best and " " not in text else None
            if word is not None:
                cost, before = best[start]
                cost += math.log(total / words.frequencies[word])
                choices.append((cost, [*before, word]))
        if choices:
            best[end] = min(choices)
    return best.get(len(pieces), (0, []))[1]


def _agreeing_adjective(words: Words, spelling: str) -> int | None:
    """Return the adjective that has this form but for its ending, or None.

    A phrase's citation form (hoher Turm) may hold a form that the corpus lacks.
    """
    key, forms = key_of(spelling, words.language), words.vocabulary.words(Units.FORMS)
    keys, order = forms.sorted_keys
    for stem in (key[:-1], key[:-2]) if len(key) > _SHORTEST_STEM + 1 else ():
        for place in range(bisect_left(keys, stem), bisect_left(keys, stem + "\U0010ffff")):
            usual = forms.spellings_of(order[place])[0]
            analysis = words.vocabulary.analyses[usual]
            agrees = "Gender=" in analysis.features or "Case=" in analysis.features
            if analysis.tag == "ADJ" and agrees and len(keys[place]) <= len(key) + 1:
                return int(words.of_spelling[usual])
    return None


def _particle_verb(words: Words, spellings: Sequence[str]) -> int | None:
    """Return the verb of which two spellings are a form and its particle (gave up), or None."""
    parts = [spelling for spelling in spellings if spelling not in "…"]
    if len(parts) != 2 or not words.vocabulary.is_analysed:
        return None
    form, particle = (key_of(part, words.language) for part in parts)
    forms, analyses = words.vocabulary.words(Units.FORMS), words.vocabulary.analyses
    alike = forms.spellings_of(forms.numbers[form]) if form in forms.numbers else []
    verbs = [one for one in alike if analyses[one].particle == particle]
    return words.usual_word(verbs) if verbs else None
