"""Phrases are written as a dictionary cites them, and translations go with their headwords."""

import numpy as np
import pytest

from bilex_gui.extract.methods.best.aligned import wording
from bilex_gui.extract.terms.citation_forms import CitationForms
from bilex_gui.model.corpora import Units
from tests.extract.plain import ignore
from tests.extract.terms.tagged import tagged

PARLIAMENT = "im/ADP [Europäischen/ADJ/europäisch/Dat Parlament/NOUN//Dat,Neut,Sing]"
NATIONS = "den/DET [Vereinten/ADJ/vereint/Dat Nationen/NOUN/Nation/Dat,Fem,Plur]"
RIGHTS = "[human/ADJ rights/NOUN/right/Plur]"
RED_CAR = "[красную/ADJ/красный/Acc,Fem,Sing машину/NOUN/машина/Acc,Fem,Sing]"
ONE_EACH = {
    "Europäisches Parlament": ("de", [PARLIAMENT]),
    "Vereinte Nationen": ("de", [NATIONS]),
    "Europäischer Rat": (
        "de",
        ["des/DET [Europäischen/ADJ/europäisch/Gen Rates/NOUN/Rat/Gen,Masc,Sing]"],
    ),
    "Naher Osten": (
        "de",
        ["im/ADP [Nahen/PROPN Osten/PROPN//Dat,Masc,Sing]", "nah/ADJ"],
    ),
    "Berliner Mauer": ("de", ["der/DET [Berliner/ADJ Mauer/NOUN//Dat,Fem,Sing]"]),
    "arme Länder": (
        "de",
        ["[armen/ADJ/arm Ländern/NOUN/Land/Dat,Neut,Plur]", "Länder/NOUN/Land/Nom,Neut,Plur"],
    ),
    "dünn besiedelt": ("de", ["[dünn/ADJ besiedelten/ADJ/besiedelt] Raum/NOUN"]),
    "eine Entscheidung treffen": ("de", ["[eine/DET Entscheidung/NOUN zu/PART treffen/VERB//Inf]"]),
    "eine Rolle spielen": ("de", ["es/PRON [spielt/VERB/spielen/Fin eine/DET Rolle/NOUN]"]),
    "das heißt": ("de", ["[das/PRON heißt/VERB/heißen/Fin]"]),
    "take place": ("en", ["[took/VERB/take/Fin place/NOUN]", "takes/VERB/take/Fin place/NOUN"]),
    "based on": ("en", ["[based/VERB/base/Part on/ADP]"] * 4),
    "depleted uranium": ("en", ["[depleted/VERB/deplete/Fin uranium/NOUN]"]),
    "human rights": ("en", [RIGHTS] * 12 + ["right/NOUN//Sing"] * 12),
    "human right": ("en", [RIGHTS] * 2 + ["right/NOUN//Sing"] * 12),
    "красная машина": ("ru", [RED_CAR, "красная/ADJ/красный/Nom,Fem,Sing"]),
    "красную машину": ("ru", [RED_CAR]),  # nothing shows the adjective's form
    "защита прав": ("ru", ["[защиты/NOUN/защита/Gen,Fem,Sing прав/NOUN/право/Gen,Neut,Plur]"]),
    "прошлой ночью": ("ru", ["[прошлой/ADJ/прошлый/Ins ночью/NOUN/ночь/Ins,Masc,Sing]"] * 4),
    "iso talo": ("fi", ["[isossa/ADJ/iso/Ine,Sing talossa/NOUN/talo/Ine,Sing]"]),
    "zone rurale": (
        "fr",
        [
            "[zones/NOUN/zone/Fem,Plur rurales/ADJ/rural/Fem,Plur]",
            "zone/NOUN//Fem,Sing ,/PUNCT rurale/ADJ/rural/Fem,Sing",
        ],
    ),
    "energía renovable": (
        "es",
        ["[energía/NOUN//Fem,Sing renovables/ADJ/renovable/Plur]"] * 3,
    ),
    "social et économique": (
        "fr",
        ["[sociales/ADJ/social/Fem,Plur et/CCONJ économiques/ADJ/économique/Fem,Plur]"],
    ),
    "commit suicide": ("en", ["he/PRON [committed/VERB/commit/Fin suicide/NOUN]"]),
    "s'occuper de": ("fr", ["[s'/PRON occupe/VERB/occuper/Fin de/ADP]"]),
}


@pytest.mark.parametrize("cited", ONE_EACH)
def test_a_phrase_is_cited(cited):
    lexicon, terms = tagged(*ONE_EACH[cited])
    assert CitationForms(lexicon, lexicon.surface_forms()).of_headwords(terms).written.texts == [
        cited
    ]


def pair_of(english, german, units=Units.LEMMAS, is_shown=True):
    (source, terms), (target, targets) = tagged("en", english, units), tagged("de", german, units)
    headwords, _, translations = wording.worded(
        source, target, terms, np.array([is_shown]), np.zeros(1, int), targets, ignore
    )
    return headwords.texts + translations.texts


def test_a_word_follows_its_headword_into_the_plural():
    german = ["[Menschenrechten/NOUN/Menschenrecht/Dat,Neut,Plur]", "Rechte/NOUN/Recht/Plur"]
    german += ["Rechten/NOUN/Recht/Dat,Plur"]
    assert pair_of([RIGHTS] * 3, german) == ["human rights", "Menschenrechte"]


def test_a_word_stays_in_the_plural_that_faces_its_headword():
    german = ["[Menschenrechte/NOUN/Menschenrecht/Nom,Neut,Plur]"]
    assert pair_of([RIGHTS], german) == ["human rights", "Menschenrechte"]


def test_a_translation_follows_its_headword_into_the_singular():
    english = ["[environment/NOUN//Sing]", "environment/NOUN//Sing"]
    german = ["[ländlichen/ADJ/ländlich Gebiete/NOUN/Gebiet/Neut,Plur]", "Gebiet/NOUN//Neut,Sing"]
    assert pair_of(english, german) == ["environment", "ländliches Gebiet"]


def test_the_rarest_fragments_stay_as_the_corpus_has_them(monkeypatch):
    assert pair_of([RIGHTS], [NATIONS], is_shown=False)[1] == "Vereinte Nationen"
    monkeypatch.setattr(wording, "MOST_FRAGMENTS_CITED", 0)
    assert pair_of([RIGHTS], [NATIONS], is_shown=False)[1] == "Vereinten Nationen"
    assert pair_of([RIGHTS], [NATIONS])[1] == "Vereinte Nationen"


def test_a_project_by_forms_rewrites_nothing():
    assert pair_of([RIGHTS], [PARLIAMENT], Units.FORMS)[1] == "Europäischen Parlament"
