import pytest

from bilex_gui.text.sentences import sentences_of


@pytest.mark.parametrize(
    ("language", "sentences"),
    [
        ("cs", "Za 2. světové války tu žil.|Bylo jich 5.|Pak odešel."),
        ("hr", "Došao je 3. listopada 2020. godine.|Bilo je to 2020.|Zatim ode."),
        ("hu", "2020. október 3. napján jött.|A XX. században a 2. Magyar Hadsereg."),
        ("lv", "Tas bija 2020. gada 3. oktobrī.|Tad lija."),
        ("nb", "Han kom den 17. mai.|Så dro han."),
        ("tr", "II. Mehmet geldi.|Sonra 1. Dünya Savaşı 20. yüzyılda oldu."),
        ("de", "Im 19. und 20. Jahrhundert war es so.|Der 2. Weltkrieg endete 1945.|Frieden kam."),
        ("de", "Er zählte bis 10.|Danach lief er zur 5.|Die anderen blieben."),
        ("pl", "Było to 3. 10. 2020 w domu.|Koniec."),
        ("qaa", "Na 3. ma ko.|Ti la."),
        ("en", "He was 5.|Then he left.|2. Second item."),
        ("en", "it was 5.|then he left."),
    ],
)
def test_an_ordinal_ends_no_sentence(language, sentences):
    assert list(sentences_of(sentences.replace("|", " "), language)) == sentences.split("|")


def test_an_empty_passage_has_no_sentence():
    assert list(sentences_of("", "cs")) == []
