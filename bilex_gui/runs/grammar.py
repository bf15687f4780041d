"""Gives candidates the grammar of their words, where the method itself had none to give."""

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.method import Grammar, Ranking
from bilex_gui.model.entries import PART_OF_SPEECH_OF_TAG
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.gender import genders_of


def with_grammar_of_words(ranking: Ranking, index: CorpusIndex) -> Grammar:
    """Return a ranking's grammar, filled in from the usual tag and the gender of single words."""
    grammar = ranking.grammar or Grammar.unknown(len(ranking.scores))
    unknown = [row for row, kind in enumerate(grammar.parts_of_speech) if not kind]
    sides = [index.words(side) for side in Side]
    if not unknown or not any(any(words.tags) for words in sides):
        return grammar
    sources, targets = (
        {
            name: (PART_OF_SPEECH_OF_TAG.get(tag, ""), gender)
            for name, tag, gender in zip(words.names, words.tags, genders_of(words), strict=True)
        }
        for words in sides
    )
    for row in with_pauses(unknown):
        kind, headword_gender = sources.get(
            ranking.headwords.written.texts[ranking.headword_of[row]], ("", "")
        )
        target_kind, gender = targets.get(ranking.translations.texts[row], ("", ""))
        grammar.parts_of_speech[row] = kind or target_kind
        if grammar.parts_of_speech[row] == "noun":
            grammar.headword_genders[row], grammar.genders[row] = headword_gender, gender
    return grammar
