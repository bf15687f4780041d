import json

import jsonschema

from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from tests.formats.lexicons.samples import AWKWARD, entry, fill, rich_entries

UNUSUAL = [
    Entry("Foto", variants=("Photo", "Foto", "Bank"), note="No sense yet."),
    entry("Photo", "photo"),
    Entry(
        "Tor",
        (
            Sense(
                (Translation("gate", examples=(Example("Tor!", "Gate!"),)),),
                definition="Tür",
                subject="Sport",
                labels=("Sport",),
                note="Tür",
                examples=(Example("Tor!", "Goal!"), Example("", "Loose.")),
                concept="alone",
            ),
        ),
    ),
]


def exported(project, **options):
    path = project.path.with_suffix(".json")
    losses = project.export(path, format="dmlex", **options).losses
    return json.loads(path.read_bytes()), losses


def spelled(resource, headword):
    return [one for one in resource["entries"] if one["headword"] == headword]


def related(resource, kind):
    relations = (one for one in resource["relations"] if one["type"] == kind)
    return [[member["ref"] for member in one["members"]] for one in relations]


def test_an_export_is_valid_whatever_its_entries_hold(project, shared):
    nameless = Entry("leer", (Sense(extras=(Extra("", "x"), Extra("y", ""))),))
    fill(project, [*rich_entries(), *AWKWARD, *UNUSUAL, nameless])
    resource, _ = exported(project, candidates_above=0.5)
    schema = json.loads((shared / "formats/schemas/dmlex.schema.json").read_bytes())
    jsonschema.validate(resource, schema)
    entries = resource["entries"]
    senses = [sense for one in entries for sense in one.get("senses", ())]
    ids = [one["id"] for one in entries + senses if "id" in one]
    assert len(set(ids)) == len(ids)
    assert {member["ref"] for one in resource["relations"] for member in one["members"]} <= set(ids)
    assert "draft" in {one["tag"] for one in resource["labelTags"]}


def test_an_entry_has_all_its_fields(empty):
    entries = rich_entries()
    resource, losses = exported(fill(empty, entries))
    bank = spelled(resource, "Bank")[0]
    seat, _ = bank.pop("senses")
    assert bank == {
        "id": entries[0].id,
        "headword": "Bank",
        "homographNumber": "1",
        "partsOfSpeech": ["noun"],
        "labels": ["feminine"],
        "pronunciations": [{"transcriptions": [{"text": "baŋk"}]}],
        "inflectedForms": [{"text": "Bänke"}, {"text": "Bänken"}],
    }
    assert (seat["id"], seat["indicator"]) == (entries[0].senses[0].id, "Sitz")
    assert seat["labels"] == ["Furniture", "everyday"]
    assert seat["headwordExplanations"] == [{"text": "a long seat for several people"}]
    assert seat["headwordTranslations"] == [
        {"text": "bench", "labels": ["preferred"], "inflectedForms": [{"text": "benches"}]},
        {"text": "pew", "labels": ["church", "dated"]},
        {"text": "banque", "labels": ["do not use"]},
    ]
    assert [(one.get("definitionType"), one["text"]) for one in seat["definitions"]][:7] == [
        (None, "langer Sitz für mehrere Personen"),
        ("source", "Duden"),
        ("note", "The oldest sense."),
        ("picture", "bench.png"),
        ("translation note", "bench: Also in sport."),
        ("translation client", "bench: Acme"),
        ("entry note", "Two plurals.\nBänke, Banken."),
    ]
    assert seat["examples"][0] == {
        "text": "Er saß auf der Bank.",
        "sourceElaboration": "Roman, S. 3",
        "exampleTranslations": [{"text": "He sat on the bench."}],
    }
    assert {"tag": "Furniture", "typeTag": "subject"} in resource["labelTags"]
    assert losses == ("The format has no place for the extra fields of an example (1).",)


def test_each_part_of_speech_is_an_entry_and_a_concept_a_relation(empty):
    resource, _ = exported(fill(empty, rich_entries()))
    verb, adjective = spelled(resource, "überlegen")
    assert (verb["partsOfSpeech"], adjective["partsOfSpeech"]) == (["verb"], ["adjective"])
    assert adjective["senses"][0]["headwordTranslations"] == [{"text": "superior"}]
    assert related(resource, "blocks") == [[verb["id"], adjective["id"]]]
    synonyms = spelled(resource, "Bank")[1], *spelled(resource, "Geldinstitut")
    assert related(resource, "synonyms") == [[one["senses"][0]["id"] for one in synonyms]]


def test_a_variant_is_related_to_its_own_entry_or_gets_one(empty):
    resource, _ = exported(fill(empty, UNUSUAL))
    headwords = {one["id"]: one["headword"] for one in resource["entries"]}
    pairs = related(resource, "variant")
    assert [[headwords[ref] for ref in pair] for pair in pairs] == [
        ["Foto", "Photo"],
        ["Foto", "Bank"],
    ]
    assert pairs[0][1] == UNUSUAL[1].id


def test_a_sense_says_nothing_twice_and_what_cannot_be_written_is_reported(empty):
    resource, losses = exported(fill(empty, UNUSUAL))
    (sense,) = spelled(resource, "Tor")[0]["senses"]
    assert [one["text"] for one in sense["definitions"]] == ["Tür", "note: Tür"]
    assert sense["examples"] == [
        {"text": "Tor!", "exampleTranslations": [{"text": "Gate!"}, {"text": "Goal!"}]}
    ]
    assert spelled(resource, "Foto")[0]["senses"][0]["definitions"][0]["text"] == "No sense yet."
    assert losses == (
        "The format has no place for examples with no source sentence (1).",
        "The format has no place for the concept of a sense that has no synonym (1).",
    )
