from dataclasses import replace

import pytest
from lxml import etree

from bilex_gui.model.entries import Entry, Sense, Translation
from tests.formats.lexicons.samples import AWKWARD, entry, fill, rich_entries

TEI = {"t": "http://www.tei-c.org/ns/1.0"}


def exported(project, **options):
    path = project.path.with_suffix(".tei")
    assert project.export(path, **options).losses == ()
    return etree.parse(path)


def find(element, path):
    return element.xpath(path, namespaces=TEI)


def texts(element, path):
    return ["".join(one.itertext()).strip() for one in find(element, path)]


@pytest.fixture
def rich(empty):
    return exported(fill(empty, rich_entries()))


@pytest.mark.parametrize("reverse", [False, True])
def test_an_export_is_valid_whatever_its_entries_hold(project, shared, reverse):
    sense = Sense((Translation("x", id="1 ü"),), concept="a b#%", id="1 ü")
    odd = [Entry("Eins", (sense,), id="1 ü"), Entry("Zwei", (sense,)), Entry("Leer")]
    fill(project, [*rich_entries(), *AWKWARD, *odd])
    schema = etree.RelaxNG(file=str(shared / "formats" / "schemas" / "TEILex0.rng"))
    schema.assertValid(exported(project, candidates_above=0.5, reverse=reverse))


def test_an_entry_has_its_forms_and_grammar(rich):
    first, second = find(rich, "//t:entry[t:form/t:orth = 'Bank']")
    assert (first.get("n"), second.get("n")) == ("1", "2")
    assert texts(first, "t:form[@type='lemma']/t:pron") == ["baŋk"]
    assert texts(first, "t:form[@type='variant']/t:orth") == ["Banck"]
    assert texts(first, "t:form[@type='inflected']/t:orth") == ["Bänke", "Bänken"]
    assert texts(first, "t:gramGrp/t:gram") == ["noun", "feminine"]
    assert texts(first, "t:note[not(@type)]") == ["Two plurals.\nBänke, Banken."]
    assert texts(first, "t:note[@type='extra']") == ["etymology OHG banc", "see Sitz", "see Stuhl"]


def test_a_sense_has_its_description_and_examples(rich):
    (sense,) = find(rich, "//t:sense[t:usg[@subtype='indicator'] = 'Sitz']")
    assert sense.get("n") == "1"
    assert texts(sense, "t:usg") == ["Sitz", "Furniture", "everyday"]
    assert texts(sense, "t:def[not(@xml:lang)]") == ["langer Sitz für mehrere Personen"]
    assert texts(sense, "t:def[@xml:lang='en']") == ["a long seat for several people"]
    assert texts(sense, "t:note") == ["Duden", "The oldest sense.", "picture bench.png"]
    assert texts(sense, "t:cit[@type='example']/t:cit/t:quote") == ["to put something off"]


def test_a_translation_has_its_own_grammar_usage_and_examples(rich):
    bench, pew, banque = find(rich, "(//t:sense)[1]/t:cit[@type='translationEquivalent']")
    assert texts(bench, "t:form/t:orth") == ["bench", "benches"]
    assert texts(bench, "t:note") == ["Also in sport.", "client Acme"]
    assert texts(bench, "t:cit[1]//t:quote") == ["Er saß auf der Bank.", "He sat on the bench."]
    assert texts(bench, "t:cit/t:bibl | t:cit/t:note") == ["Roman, S. 3", "checked 2024"]
    assert find(pew, "t:usg/@type") == ["hint", "temporal"]
    assert texts(banque, "t:usg[@type='normativity']") == ["do not use"]
    assert texts(rich, "//t:cit/t:gramGrp/t:gram") == ["verb", "feminine"]


def test_parts_of_speech_are_nested_entries(rich):
    blocks = find(rich, "//t:entry[t:form/t:orth = 'überlegen']/t:entry")
    assert [texts(one, "t:gramGrp/t:gram | .//t:orth") for one in blocks] == [
        ["verb", "consider"],
        ["adjective", "superior"],
    ]


def test_synonyms_point_to_each_other(rich):
    bank, institution = find(rich, "//t:sense[@corresp]")
    assert texts(bank, "t:xr/t:ref") == ["Geldinstitut"]
    assert find(institution, "t:xr/t:ref/@target") == [f"#{find(bank, '@xml:id')[0]}"]


def test_identifiers_outlast_other_changes(empty, rich):
    empty.dictionary.save(replace(empty.entries("Schiff")[0], headword="Boot"))
    after = find(exported(fill(empty, [entry("Aal", "eel")])), "//@xml:id")
    assert set(find(rich, "//@xml:id")) < set(after)
    assert len(after) == len(set(after)) == len(find(rich, "//@xml:id")) + 3
