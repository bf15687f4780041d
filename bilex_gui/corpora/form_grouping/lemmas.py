"""Gives lemmas to a side that has no lemmatiser. docs/any-language.md tells how."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bilex_gui.corpora.form_grouping.citation_forms import choose_citation_forms
from bilex_gui.corpora.form_grouping.paradigms import find_paradigms
from bilex_gui.corpora.form_grouping.sample import aligned_sample
from bilex_gui.corpora.form_grouping.translations import TokenLinks, count_translations, link_tokens
from bilex_gui.extract.method import CorpusText
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.store.database import Store
from bilex_gui.store.index import Block
from bilex_gui.text.folding import lower
from bilex_gui.text.function_words import function_words
from bilex_gui.text.lemma_dictionary import has_lemma_dictionary
from bilex_gui.text.tokens import is_unspaced
from bilex_gui.text.vocabulary import Grouping, Vocabulary

_LEAST_FORMS = 50
_LEAST_CONTENT_SHARE = 0.4
_COMMON_WORDS = 200  # more than are ever guessed to be function words


def with_learnt_lemmas(
    store: Store,
    blocks: Sequence[Block],
    vocabularies: Sequence[Vocabulary],
    is_parsed: Sequence[bool],
    advance: Advance,
) -> list[Vocabulary]:
    """Return both vocabularies, each with its forms grouped if nothing else gave it lemmas."""
    sides = [side for side in Side if not is_parsed[side] and _lacks_lemmas(vocabularies[side])]
    steps = len(sides) + 1
    sample = sides and aligned_sample(store, blocks, vocabularies, portion(advance, 0, steps))
    if not sample:
        return list(vocabularies)
    texts = list(sample)
    for done, side in enumerate(sides):
        vocabulary = learn_lemmas(texts[side], texts[1 - side], portion(advance, done + 1, steps))
        texts[side] = replace(texts[side], vocabulary=vocabulary)
    return [text.vocabulary for text in texts]


def learn_lemmas(text: CorpusText, other: CorpusText, advance: Advance) -> Vocabulary:
    """Return the vocabulary of `text`, with its forms grouped and named as `other` suggests."""
    vocabulary = text.vocabulary
    words, forms = vocabulary.words(Units.FORMS), _inflectable_forms(vocabulary)
    links = link_tokens(text, other, portion(advance, 0, 3))
    translations = count_translations(links, other, len(words))
    paradigms, places = find_paradigms(forms, translations, portion(advance, 1, 3))
    if not paradigms:
        return vocabulary
    chosen = choose_citation_forms(
        paradigms, forms, words.frequencies, places, links, other, portion(advance, 2, 3)
    )
    lemma_of_form = np.arange(len(words))
    for paradigm, form in zip(paradigms, chosen, strict=True):
        lemma_of_form[paradigm] = form
    names = _names(text, other, links, lemma_of_form)
    return replace(
        vocabulary,
        lemmas=Grouping.without_unused(names, lemma_of_form[words.of_spelling]),
        content_words=[words.keys[n] for n in _content_words(text, other, links, lemma_of_form)],
    )


def _lacks_lemmas(vocabulary: Vocabulary) -> bool:
    return (
        not has_lemma_dictionary(vocabulary.language)
        and not any(analysis.lemma for analysis in vocabulary.analyses)
        and len(_inflectable_forms(vocabulary))
        >= max(_LEAST_FORMS, len(vocabulary.forms.names) / 2)
    )


def _inflectable_forms(vocabulary: Vocabulary) -> dict[int, str]:
    """Return the key of each form, by its number, but for marks, numbers and unspaced scripts."""
    listed = function_words(vocabulary.language)
    return {
        number: key
        for number, key in enumerate(vocabulary.words(Units.FORMS).keys)
        if any(map(str.isalpha, key[:2])) and key not in listed and not is_unspaced(key)
    }


def _names(
    text: CorpusText, other: CorpusText, links: TokenLinks, lemma_of_form: Ints
) -> list[str]:
    """Return each form's spelling as a lemma, without a capital that only opened a sentence."""
    words, size = text.vocabulary.words(Units.FORMS), len(lemma_of_form)
    lemmas = lemma_of_form[words.of_spelling[text.spellings]]
    is_word = (words.classes <= WordClass.FUNCTION)[words.of_spelling[text.spellings]]
    is_inner = np.roll(is_word, 1) & ~text.opens_segment[:-1]
    # Each occurrence inside a sentence votes on the letter case, and so does each translation.
    votes = np.bincount(
        lemmas[is_inner], _case_votes(text.vocabulary.spellings)[text.spellings[is_inner]], size
    )
    other_votes = _case_votes(other.words.names)[other.tokens[links.other_tokens]]
    by_translations = np.bincount(lemma_of_form[links.forms], links.weights * other_votes, size)
    is_plain: Flags = np.where(votes, votes, by_translations) > 0
    return [
        lower(name, words.language) if plain and name.istitle() else name
        for name, plain in zip(words.names, is_plain.tolist(), strict=True)
    ]


def _case_votes(spellings: Sequence[str]) -> Ints:
    return np.array([one.islower() - one[0].isupper() for one in spellings])


def _content_words(
    text: CorpusText, other: CorpusText, links: TokenLinks, lemma_of_form: Ints
) -> Ints:
    """Return the common lemmas that translate content words, as "know" and "want" do."""
    forms, size = text.vocabulary.words(Units.FORMS), len(lemma_of_form)
    counts = np.bincount(lemma_of_form[forms.of_spelling[text.spellings]], minlength=size)
    is_content = other.words.classes[other.tokens[links.other_tokens]] == WordClass.CONTENT
    linked = np.bincount(lemma_of_form[links.forms], links.weights * is_content, size)
    common = np.argsort(-counts, kind="stable")[:_COMMON_WORDS]
    return common[linked[common] > _LEAST_CONTENT_SHARE * counts[common]]
