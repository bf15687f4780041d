from itertools import pairwise

import numpy as np
import pytest

from bilex_gui.runtime.arrays import offsets_of
from bilex_gui.runtime.resources import resource
from bilex_gui.text.folding import lower
from bilex_gui.text.lemma_dictionary import lemma_dictionary
from bilex_gui.text.tagging import TaggerModel, tagger_for
from bilex_gui.text.tagging.clues import BOUNDARY, CASINGS, WordClues, casings_of
from bilex_gui.text.tagging.model import model_path


def numbered(*segments):
    numbers = {}
    tokens = [numbers.setdefault(word, len(numbers)) for one in segments for word in one.split()]
    offsets = offsets_of(np.array([len(one.split()) for one in segments]))
    return list(numbers), np.array(tokens, np.int32), offsets


def analyses_of(language, *segments):
    analyses, numbers = tagger_for(language).analyse(*numbered(*segments))
    return [analyses[number] for number in numbers]


def test_english_modifiers_are_adjectives_wherever_the_same_two_words_stand():
    segments = [
        "We keep the existing rules .",
        "It depends on existing rules .",
        "We gain by reducing costs .",
        "They have a short-term plan .",
    ]
    tags = [one.tag for one in analyses_of("en", *segments)]
    assert tags[3::6] == ["ADJ", "ADJ", "VERB", "ADJ"]


def plain_choices(model, language, segment):
    """The twin of `decoding.choose`, for one segment."""
    clues = WordClues(language, lemma_dictionary(language), model.inflections)
    numbers = {clue: number for number, clue in enumerate(model.clues)}
    words = [BOUNDARY] * 2 + lower(segment, language).split() + [BOUNDARY] * 2
    casings = casings_of(*numbered(segment)).tolist()
    edges = offsets_of(np.array([len(values) for values in model.categories.values()])).tolist()
    tags, width = edges[1] + 1, edges[-1]
    sizes = [tags, tags**2, CASINGS * (CASINGS + 1), CASINGS * (CASINGS + 1), tags**2, CASINGS]
    own, by_tags, by_left, by_right, by_verb, by_casing, by_choice = np.split(
        model.context_weights.astype(int), np.cumsum(sizes)
    )
    none, verb = [-1] * (len(edges) - 1), -1
    choices, around = [none, none], [-1, *casings, -1]
    for at, casing in enumerate(casings):
        scores = np.zeros(width, int)
        for place, word in enumerate(words[at : at + 5]):
            for clue in clues.of(word):
                if clue in numbers:
                    scores += model.clue_weights[numbers[clue], place]
        earlier, previous = choices[-2][0] + 1, choices[-1][0] + 1
        scores += by_tags[earlier * tags + previous] + by_verb[(verb + 1) * tags + previous]
        scores += by_left[casing * (CASINGS + 1) + around[at] + 1] + by_casing[casing]
        scores += by_right[casing * (CASINGS + 1) + around[at + 2] + 1]
        scores += sum(by_choice[column + 1] for column in choices[-1])
        tag = scores[: edges[1]].argmax()
        scores += own[tag]
        spans = pairwise(edges[1:])
        choices.append([tag, *(start + scores[start:stop].argmax() for start, stop in spans)])
        if model.categories["Tag"][tag] in ("VERB", "AUX"):
            verb = tag
    return choices[2:]


def test_the_kernels_agree_with_their_plain_twin():
    segments = ["Der Rat hat die 3 neuen Xyloquen abgelehnt .", "", "DATEI ÖFFNEN", "sie essen es"]
    model = TaggerModel.load(model_path("de"))
    expected = [row for segment in segments for row in plain_choices(model, "de", segment)]
    assert tagger_for("de").choices(*numbered(*segments)).tolist() == expected


@pytest.mark.parametrize("recase", [str, str.upper, str.title, str.lower])
def test_context_tells_a_noun_from_a_verb_in_any_letter_case(recase):
    tags = [one.tag for one in analyses_of("en", recase("We support the support"))]
    assert tags[1] == "VERB"
    assert tags[3] in ("NOUN", "PROPN")


def test_a_noun_has_its_grammar_and_what_its_article_allows():
    noun = analyses_of("de", "Wir spielen mit dem kleinen Hund .")[5]
    assert noun.features == "Article=Masc,Neut|Case=Dat|Gender=Masc|Number=Sing"


@pytest.mark.parametrize(
    ("language", "segment", "joined"),
    [
        ("de", "Wir lehnen den Vorschlag , den Sie machen , ab .", {"lehnen": "ab"}),
        ("de", "Die Sitzung findet morgen statt", {"findet": "statt"}),
        ("de", "Wir denken an den Vorschlag .", {}),
        ("de", "Wir nehmen einen Teil .", {}),
        ("nl", "Ik bel je morgen op .", {"bel": "op"}),
        ("en", "She gave it up .", {"gave": "up"}),
        ("en", "She sat on the chair .", {}),
    ],
)
def test_a_particle_is_rejoined_with_its_verb(language, segment, joined):
    found = list(zip(segment.split(), analyses_of(language, segment), strict=True))
    assert {word: one.particle for word, one in found if one.particle} == joined
    assert [word for word, one in found if one.tag == "PRT"] == list(joined.values())


def test_a_particle_seeks_no_verb_in_another_segment():
    assert not any(one.particle for one in analyses_of("de", "Wir lehnen es", "ab ."))


def test_no_text_and_no_model_are_no_faults():
    assert analyses_of("en", "", "") == []
    assert tagger_for("qaa") is None


def test_every_model_is_credited():
    text = resource("taggers", "CREDITS.md").read_text("utf-8")
    languages = [path.stem for path in resource("taggers").glob("*.npz")]
    assert len(languages) > 1
    assert [language for language in languages if f"| {language} |" not in text] == []
