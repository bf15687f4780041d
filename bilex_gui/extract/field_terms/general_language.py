"""How common words are in general language, by the lists of the wordfreq package."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from bilex_gui.extract.field_terms.variants import HYPHENS
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Floats, Ints, among, offsets_of
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.languages.tags import base_language
from bilex_gui.text.vocabulary import Words

MILLION = 1e6
# wordfreq would pick the nearest language itself, and give Welsh the English list.
_LISTED_AS = {"no": "nb", "bs": "sh", "hr": "sh", "sr": "sh", "tl": "fil"}
_RAREST = 0.01  # uses in a million words, which is where the longer lists end
# Two words stand together about this many times less often than the rarer stands at all.
_RARITY_OF_A_COMBINATION = 30.0
_USUAL_FREQUENCY, _RARITY_BY_LENGTH = 30.0, 2.0


def has_list(language: str) -> bool:
    import wordfreq

    return _list_name(language) in wordfreq.available_languages()


def frequencies(words: Words, wanted: Ints, language: str = "") -> Floats:
    """Return the uses in a million words of the wanted words, each in all its forms.

    They are looked up in their own language's list, unless another `language` is given.
    """
    from wordfreq.preprocess import preprocess_text

    language, spellings = language or words.language, words.vocabulary.spellings
    owners, forms = [], []
    for place, word in enumerate(with_pauses(wanted.tolist())):
        own = {words.names[word], *(spellings[one] for one in words.spellings_of(word))}
        folded = {preprocess_text(text, language) for text in own}  # type: ignore[arg-type]
        for form in sorted(folded):
            owners.append(place)
            forms.append(HYPHENS.split(form))  # the lists have no hyphens
    parts = _looked_up([part for form in forms for part in form], _list_name(language))
    sizes = np.array([len(form) for form in forms], np.int64)
    return np.bincount(np.array(owners, np.int64), combined(parts, sizes), len(wanted)).astype(
        float
    )


def guessed_frequencies(words: Words, wanted: Ints) -> Floats:
    """Guess without a list, by Zipf's law of abbreviation: the longer a word, the rarer it is."""
    letters = np.array([len(key) for key in words.keys])
    is_content = words.classes == WordClass.CONTENT
    usual = (letters * words.frequencies)[is_content].sum() / max(words.frequencies @ is_content, 1)
    guesses: Floats = _USUAL_FREQUENCY * (usual / letters[wanted]) ** _RARITY_BY_LENGTH
    return guesses


def combined(of_words: Floats, sizes: Ints) -> Floats:
    """Estimate the frequencies of phrases from those of their words, which lie end to end."""
    rarities = np.add.reduceat(1 / np.maximum(of_words, _RAREST), offsets_of(sizes)[:-1])
    estimates: Floats = 1 / rarities / _RARITY_OF_A_COMBINATION ** (sizes - 1)
    return estimates


def _list_name(language: str) -> str:
    base = base_language(language)
    return _LISTED_AS.get(base, base)


def _looked_up(texts: Sequence[str], list_name: str) -> Floats:
    hashes, listed = _list(list_name)
    sought = np.fromiter(map(hash, texts), np.int64, len(texts))
    return np.where(
        among(sought, hashes), listed.take(np.searchsorted(hashes, sought), mode="clip"), 0
    )


@lru_cache(maxsize=2)
def _list(name: str) -> tuple[Ints, Floats]:
    """Return a list as sorted hashes with frequencies, in a tenth of a dictionary's memory."""
    import wordfreq

    bands = wordfreq.read_cBpack(wordfreq.available_languages()[name])
    hashes = np.concatenate(
        [np.fromiter(map(hash, band), np.int64, len(band)) for band in with_pauses(bands)]
    )
    of_band = [MILLION * wordfreq.cB_to_freq(-number) for number in range(len(bands))]
    order = np.argsort(hashes)
    return hashes[order], np.repeat(of_band, list(map(len, bands))).astype(np.float32)[order]
