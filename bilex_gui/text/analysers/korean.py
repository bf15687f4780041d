"""Korean words from Kiwi's morphemes, whose tags are those of the Sejong corpus.

A verb or an adjective is one token with its endings, and is cited in 다. Particles stand apart.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from bilex_gui.text.analysers.analyser import Analyser, Word
from bilex_gui.text.analysis import STANDARD_SPELLING

_TAGS = {
    **dict.fromkeys(("NNG", "NNB", "XR", "UN"), "NOUN"),
    **dict.fromkeys(("JKS", "JKC", "JKG", "JKO", "JKB", "JKV", "JKQ", "JX"), "ADP"),
    **dict.fromkeys(("VV", "XSV"), "VERB"),
    **dict.fromkeys(("VA", "XSA"), "ADJ"),
    **dict.fromkeys(("VX", "VCP", "VCN"), "AUX"),
    **dict.fromkeys(("MAG", "MAJ", "XSM"), "ADV"),
    **dict.fromkeys(("EP", "EF", "EC", "ETN", "ETM", "XSN", "XPN"), "PART"),
    "NNP": "PROPN",
    "NP": "PRON",
    "NR": "NUM",
    "MM": "DET",
    "JC": "CCONJ",
    "IC": "INTJ",
}
_PREDICATES = ("VERB", "ADJ", "AUX")
_NOUNS = ("NOUN", "PROPN")
# These make no new word: the plural, "about", "each", "among", "per", "or so" and the like.
_GRAMMATICAL_SUFFIX = re.compile("[들쯤씩네당여경께간째상별용]|끼리|짜리|가량")


class KoreanAnalyser(Analyser):
    def __init__(self) -> None:
        from kiwipiepy import Kiwi

        # Names of several words are left to the extraction of phrases.
        self._kiwi = Kiwi(load_multi_dict=False, load_typo_dict=False)

    def words(self, texts: Sequence[str]) -> Iterable[list[Word]]:
        found = self._kiwi.tokenize(texts, match_options=0, compatible_jamo=True)
        return map(_words, texts, found)


def _words(text: str, morphemes: Sequence[Any]) -> list[Word]:
    words: list[Word] = []
    before = ""
    for morpheme in morphemes:
        kind = morpheme.tag.partition("-")[0]  # VV-I is an irregular verb
        tag = _TAGS.get(kind, "X")
        lemma = morpheme.form + "다" if tag in _PREDICATES else morpheme.form
        word = Word(morpheme.start, morpheme.end, tag, lemma)
        last = words[-1] if words and words[-1].end >= word.start else None
        if last and _join(text, last, before, word, kind):
            last.end = max(last.end, word.end)
        else:
            # Morphemes may share a syllable, as 나 and ㄴ do in 난. It goes to the first.
            word.start = max(word.start, last.end if last else 0)
            if word.start < word.end or kind == "VCP":
                words.append(word)
        before = kind
    return [word for word in words if text[word.start : word.end].strip()]


def _join(text: str, last: Word, before: str, word: Word, kind: str) -> bool:
    """Make a morpheme a part of the word that it touches, if it is one, and tell whether it is."""
    stem = text[last.start : word.start]
    if kind.startswith("E") or kind == "Z_CODA":
        return last.tag in _PREDICATES or before.startswith("E")
    if kind == "VCP" and last.tag == "ADJ" and before == "XSN":  # 과학적인
        return True
    is_noun = last.tag in _NOUNS or (before == "XSN" and last.tag == "ADJ")
    follows_prefix = before == "XPN" and word.tag in (*_NOUNS, "VERB", "ADJ")
    if follows_prefix or (kind in ("XSV", "XSA", "XSM") and (is_noun or last.tag == "ADV")):
        last.tag = word.tag
    elif kind == "XSN" and is_noun and not _GRAMMATICAL_SUFFIX.fullmatch(word.lemma):
        last.tag = "ADJ" if word.lemma == "적" else "NOUN"
    elif kind == "VX" and last.tag == "ADJ" and word.lemma in ("하다", "지다"):
        last.tag = "VERB"  # 슬퍼하다, 좋아지다
    elif kind == "NNG" and before in ("NNG", "NNP") and 1 in (len(stem), len(word.lemma)):
        # Longer nouns in a row are a phrase, which is written without a space if the text has none.
        last.tag = "NOUN"
    else:
        return False
    last.lemma = stem + word.lemma
    if kind == "XSV" and word.lemma == "되다":  # the passive of a verb in 하다
        last.features = f"{STANDARD_SPELLING}={stem}하다"
    return True
