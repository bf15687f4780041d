import pytest

from bilex_gui.text.spacing import normally_spaced


@pytest.mark.parametrize(
    ("language", "tokenised", "normal"),
    [
        ("en", "Yes , it is ( almost ) done .", "Yes, it is (almost) done."),
        ("en", 'He said " no " , and " yes " .', 'He said "no", and "yes".'),
        ("en", 'That is all . "', 'That is all."'),
        ("en", "Austria ' s role is n't the EU 's .", "Austria's role isn't the EU's."),
        ("en", "We don ' t call it ' aid ' .", "We don't call it 'aid'."),
        ("en", "The citizens ' rights and / or duties ?", "The citizens' rights and/or duties?"),
        ("de", "Er sagte „ nein “ , nicht » ja « .", "Er sagte „nein“, nicht »ja«."),
        ("fr", "Qu ' est l ' eau , dit « Luc » ?", "Qu'est l'eau, dit « Luc » ?"),
        ("it", "Sono d' accordo con un ' idea .", "Sono d'accordo con un'idea."),
        ("fr", "Il m' a dit : j' y vais, qu' il dise !", "Il m'a dit : j'y vais, qu'il dise !"),
        ("nl", "Het is zo ' n 5,9 van de auto ' s .", "Het is zo'n 5,9 van de auto's."),
        ("es", "¿ Es verdad , señor ?", "¿Es verdad, señor?"),
        ("zh", "我 喜欢 猫 ， 你 呢 ？", "我喜欢猫，你呢？"),
    ],
)
def test_a_tokenised_sentence_gets_normal_spacing(language, tokenised, normal):
    assert normally_spaced(tokenised, language) == normal
    assert normally_spaced(normal, language) == normal


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("fr", "Pourquoi ? Voici : rien !"),
        ("fr", "La lettre 'l' est muette."),
        ("en", "Use .NET / Java ... or C."),
        ("en", ""),
    ],
)
def test_normal_text_stays_as_it_is(language, text):
    assert normally_spaced(text, language) == text
