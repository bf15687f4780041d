"""Makes tagged texts from words written as spelling/TAG/lemma/features, such as Nom,Masc,Sing."""

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import offsets_of
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.vocabulary import Grouping, Vocabulary

FEATURES = {
    "Case": ("Nom", "Acc", "Dat", "Gen", "Ins", "Ine"),
    "Gender": ("Masc", "Fem", "Neut"),
    "Number": ("Sing", "Plur"),
    "VerbForm": ("Fin", "Inf", "Part"),
}


def _grouping(names):
    distinct = list(dict.fromkeys(names))
    return Grouping(distinct, [distinct.index(name) for name in names])


def _analysis(tag, values):
    given = values.split(",")
    features = (
        f"{name}={one}" for name, known in FEATURES.items() for one in known if one in given
    )
    return Analysis(tag, "|".join(features))


def tagged(language, segments, units=Units.LEMMAS):
    """Return a lexicon, and the term of the words in brackets in the first segment."""
    before, inside = segments[0].split("]")[0].split("[")
    rows = [segment.replace("[", "").replace("]", "").split() for segment in segments]
    tokens = [token for row in rows for token in row]
    distinct = sorted(dict.fromkeys(tokens), key=tokens.count, reverse=True)
    texts, tags, lemmas, values = zip(
        *((one + "///").split("/")[:4] for one in distinct), strict=True
    )
    forms = _grouping([text.lower() for text in texts])
    vocabulary = Vocabulary(
        language,
        list(texts),
        list(map(tokens.count, distinct)),
        Grouping(
            [texts[forms.of_spelling.index(n)] for n in range(len(forms.names))], forms.of_spelling
        ),
        _grouping([lemma or text for lemma, text in zip(lemmas, texts, strict=True)]),
        analyses=list(map(_analysis, tags, values)),
    )
    spellings = np.array(list(map(distinct.index, tokens)), np.int32)
    offsets = offsets_of(np.array(list(map(len, rows))))
    lexicon = Lexicon(CorpusText(vocabulary, units, spellings, offsets, np.full(len(rows), -1)))
    span = np.array([[len(before.split())], [len(inside.split())]], np.int32)
    return lexicon, lexicon.add_phrases(Spans(*span))
