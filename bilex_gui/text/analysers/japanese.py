"""Japanese words from Sudachi's morphemes, whose parts of speech are those of UniDic.

A verb or an adjective is one token with its endings. A noun with する is one verb, and a
な-adjective is cited without な. Particles, the copula and negation stand apart.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import regex

from bilex_gui.text.analysers.analyser import Analyser, Word
from bilex_gui.text.analysis import STANDARD_SPELLING

_TAGS = {
    "名詞": "NOUN",
    "固有名詞": "PROPN",
    "数詞": "NUM",
    "代名詞": "PRON",
    "感動詞": "INTJ",
    "動詞": "VERB",
    "形容詞": "ADJ",
    "形状詞": "ADJ",
    "連体詞": "ADJ",
    "副詞": "ADV",
    "助詞": "ADP",
    "接続助詞": "SCONJ",
    "終助詞": "PART",
    "接続詞": "CCONJ",
    "助動詞": "AUX",
    "助動詞語幹": "AUX",
    "接頭辞": "PART",
    "接尾辞": "PART",
    "補助記号": "PUNCT",
    "記号": "SYM",
}
_SUFFIX_TAGS = {"名詞的": "NOUN", "形状詞的": "ADJ", "形容詞的": "ADJ", "動詞的": "VERB"}
_NOUNS = ("NOUN", "PROPN")
_LIGHT_VERBS = ("為る", "出来る", "致す", "為さる")
_VERBS_OF_MOTION = ("来る", "行く")
_ENDING_PARTICLES = ("て", "で", "ば", "たり", "だり", "ちゃ")
_AUXILIARIES_APART = ("だ", "です", "ない", "ず", "たい", "たがる", "べし", "らしい", "まい")
_HONORIFIC_PREFIX = "御"
# These make no new word: plurals, titles, "during", "each", "easy to" and the like.
_GRAMMATICAL_SUFFIX = regex.compile("[達等共君様氏殿中毎用後]|さん|ちゃん|[易難辛]い|振り")
_PLURAL = regex.compile("(?<=..)(たち|達)$")
_DEMONSTRATIVE = regex.compile("[こそあど](の|んな)")
_HIRAGANA = regex.compile(r"\p{Hiragana}+")
_PLAIN_ENDINGS = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))


class _Morpheme(NamedTuple):
    start: int
    end: int
    lemma: str
    standard: str
    """The one spelling that the dictionary has for all variants: 分かる for わかる."""
    grammar: tuple[str, ...]
    """The part of speech, three subclasses, the conjugation and the inflected form."""


_NOTHING = _Morpheme(0, 0, "", "", ("",) * 6)


class JapaneseAnalyser(Analyser):
    def __init__(self) -> None:
        from sudachipy import Dictionary

        self._dictionary = Dictionary(dict="core")
        self._tokenizer = self._dictionary.tokenizer()

    def words(self, texts: Sequence[str]) -> Iterable[list[Word]]:
        return map(self._words, texts)

    def _words(self, text: str) -> list[Word]:
        morphemes = [
            _Morpheme(
                m.begin(), m.end(), m.dictionary_form(), m.normalized_form(), m.part_of_speech()
            )
            for m in self._tokenizer.tokenize(text)
            if m.surface().strip()
        ]
        words: list[Word] = []
        padded = [_NOTHING, *morphemes, _NOTHING]
        for before, morpheme, after in zip(padded, morphemes, padded[2:], strict=False):
            last = words[-1] if words and words[-1].end == morpheme.start else None
            if last and (
                _inflects(last, before, morpheme, after)
                or self._derives(text, last, before, morpheme)
            ):
                last.end = morpheme.end
            else:
                words.append(_word(text, before, morpheme))
        return words

    def _derives(self, text: str, last: Word, before: _Morpheme, morpheme: _Morpheme) -> bool:
        """Join a morpheme to the word before it if the two make a new word, and tell if they do."""
        kind, subclass = morpheme.grammar[:2]
        lemma = text[last.start : last.end] + morpheme.lemma
        if before.grammar[0] == "接頭辞" and kind in ("名詞", "形状詞", "形容詞"):
            is_polite = before.standard == _HONORIFIC_PREFIX and not self._dictionary.lookup(lemma)
            tag = "" if is_polite or subclass == "数詞" else _TAGS[kind]
        elif kind == "接尾辞" and last.tag in (*_NOUNS, "ADJ", "VERB"):
            tag = (
                ""
                if _GRAMMATICAL_SUFFIX.fullmatch(morpheme.standard)
                else _SUFFIX_TAGS.get(subclass, "")
            )
        elif morpheme.standard in _LIGHT_VERBS and before.grammar[2].startswith("サ変"):
            tag, lemma = "VERB", text[last.start : last.end] + "する"
        else:
            tag = ""
        if tag:
            last.tag, last.lemma, last.features = tag, lemma, ""
        return bool(tag)


def _word(text: str, before: _Morpheme, morpheme: _Morpheme) -> Word:
    kind, subclass = morpheme.grammar[:2]
    tag, lemma = _TAGS.get(subclass) or _TAGS.get(kind, "X"), morpheme.lemma
    follows_te = before.grammar[1] == "接続助詞" and before.standard in ("て", "で")
    if follows_te and subclass == "非自立可能" and morpheme.standard not in _VERBS_OF_MOTION:
        tag = "AUX"
    elif _DEMONSTRATIVE.fullmatch(lemma):
        tag = "DET"
    elif kind == "接尾辞" and before.grammar[1] == "数詞":
        tag = "NOUN"  # a counter
    elif tag == "NOUN":
        lemma = _PLURAL.sub("", text[morpheme.start : morpheme.end])
    elif tag == "VERB":
        lemma = _plain_verb(lemma, morpheme.standard)
    is_variant = tag in ("NOUN", "VERB", "ADJ", "ADV") and _HIRAGANA.fullmatch(lemma)
    standard = morpheme.standard if is_variant else ""
    if kind == "連体詞" and tag == "ADJ" and lemma.endswith("な"):
        standard = lemma[:-1] + "い"  # 大きな is how 大きい stands before a noun
    features = f"{STANDARD_SPELLING}={standard}" if standard else ""
    return Word(morpheme.start, morpheme.end, tag, lemma, features)


def _plain_verb(lemma: str, standard: str) -> str:
    """Return the verb of which this is the potential form (行く for 行ける), or else itself."""
    if lemma.endswith("ずる") and len(lemma) > 2:  # the literary form of 信じる and its like
        return lemma[:-2] + "じる"
    ending = _PLAIN_ENDINGS.get(lemma[-2:-1])
    is_potential = lemma.endswith("る") and ending == standard[-1:] and standard[-2:] != lemma[-2:]
    return lemma[:-2] + ending if ending and is_potential else lemma


def _inflects(last: Word, before: _Morpheme, morpheme: _Morpheme, after: _Morpheme) -> bool:
    """Tell whether a morpheme is an ending of the word before it, which may change its class."""
    kind, form = morpheme.grammar[0], morpheme.grammar[5]
    is_adjectival = "形状詞" in before.grammar[0] + before.grammar[1] + before.grammar[2]
    if kind == "助動詞" and morpheme.standard == "だ" and is_adjectival and last.tag != "AUX":
        if form == "連用形-ニ" and after.standard not in ("成る", "為る"):
            last.tag, last.lemma, last.features = "ADV", last.lemma + "に", ""
            return True
        last.tag = "ADJ"
        return form.startswith("連体形")
    if before.grammar[4] in ("", "*"):  # it does not conjugate
        return False
    if kind == "助動詞":
        return morpheme.standard not in _AUXILIARIES_APART
    return kind == "助詞" and morpheme.lemma in _ENDING_PARTICLES
