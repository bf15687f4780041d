"""Entries that try a format, and ways to put them into a project and to read them back."""

from collections import Counter
from dataclasses import replace

from bilex_gui.dictionary import importing
from bilex_gui.dictionary.cleaning import cleaned
from bilex_gui.dictionary.transaction import transaction
from bilex_gui.formats.entries import entries_in_file
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.registry import writer_for
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.model.entry_edits import tidied
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Pair

LANGUAGES = Pair("de", "en")
FORBIDDEN = Status.FORBIDDEN


def entry(headword, *translations, details=(), examples=()):
    """Make an entry of one sense. A translation that starts with ! is forbidden.

    `details` are a part of speech, a subject and a note. An example is a sentence, its translation
    and the translation of the headword that it shows, if any.
    """

    def showing(text):
        return tuple(Example(source, target) for source, target, shown in examples if shown == text)

    some = tuple(
        Translation(
            text.removeprefix("!"),
            FORBIDDEN if text.startswith("!") else Status.ACCEPTED,
            examples=showing(text),
        )
        for text in translations
    )
    part_of_speech, subject, note = (*details, "", "", "")[:3]
    sense = Sense(some, part_of_speech=part_of_speech, subject=subject, examples=showing(""))
    return Entry(headword, (sense,), note=note)


BANK = entry(
    "Bank",
    "bench",
    "bank",
    "!banque",
    details=("noun", "Furniture", "Two plurals.\nBänke, Banken."),
    examples=[
        ("Die Bank ist zu.", "The bank is shut.", "bank"),
        ("Eine Bank!", "A safe bet!", ""),
        ("Auf der Bank.", "", "bench"),
    ],
)
AWKWARD = [
    BANK,
    entry("=1+1", "@sum", "'=x", details=("preposition", "+A", '-"x"\n\n</note>')),
    entry(
        "a & b <c>",
        '"quoted" 😀',
        "!<script>x</script>",
        details=("<i>", "R&D; a, b"),
        examples=[("", "Only ]]> English.", '"quoted" 😀'), ("", "Loose.", "")],
    ),
    entry("Glocke\x07", "\u200fجرس", details=("", "", "a\x00b\tc"), examples=[("\x1b!", "؟", "")]),
    entry("-ung", "#N/A", "_x0041_", "007", "1,5"),
    entry("#tag", "!TRUE"),
]


def fill(project, incoming):
    with transaction(project._store, project.languages, "Fill") as changes:
        for one in incoming:
            changes.put(one)
    return project


def entries_of(project):
    return project.dictionary.entries()


def pairs_in(path, languages=LANGUAGES, **options):
    found = importing.pairs_in(
        ImportOptions((path,), Languages(*languages), **options), ImportLog()
    )
    return [(*one.pair, one.status) for one in found]


def rich_entries():
    """Return German-English entries, in the alphabet's order, that between them use every field."""
    concept = "0f6f1f0e-5b1c-4c53-9a55-3f1f6c1d7a01"
    institution = {
        "part_of_speech": "noun",
        "definition": "Unternehmen, das Geld verwahrt\nund verleiht",
        "target_definition": "a business that keeps and lends money",
        "subject": "Finance",
        "concept": concept,
    }
    bench = Translation(
        "bench",
        forms=("benches",),
        labels=("preferred",),
        note="Also in sport.",
        examples=(
            Example(
                "Er saß auf der Bank.",
                "He sat on the bench.",
                reference="Roman, S. 3",
                extras=(Extra("checked", "2024"),),
            ),
            Example("Die Bank ist frisch gestrichen."),
        ),
        extras=(Extra("client", "Acme"),),
    )
    seat = Sense(
        (bench, Translation("pew", labels=("church", "dated")), Translation("banque", FORBIDDEN)),
        part_of_speech="noun",
        indicator="Sitz",
        definition="langer Sitz für mehrere Personen",
        target_definition="a long seat for several people",
        subject="Furniture",
        labels=("everyday",),
        reference="Duden",
        note="The oldest sense.",
        examples=(Example("etwas auf die lange Bank schieben", "to put something off"),),
        extras=(Extra("picture", "bench.png"),),
    )
    shoal = Sense(
        (Translation("bank"), Translation("shoal")),
        part_of_speech="noun",
        indicator="Sand",
        subject="Geography",
    )
    return [
        Entry(
            "Bank",
            (seat, shoal),
            homograph=1,
            gender="feminine",
            pronunciation="baŋk",
            forms=("Bänke", "Bänken"),
            variants=("Banck",),
            note="Two plurals.\nBänke, Banken.",
            extras=(Extra("etymology", "OHG banc"), Extra("see", "Sitz"), Extra("see", "Stuhl")),
        ),
        Entry(
            "Bank",
            (Sense((Translation("bank"),), **institution),),
            homograph=2,
            gender="feminine",
            forms=("Banken",),
        ),
        Entry(
            "E-Mail",
            (Sense((Translation("email"), Translation("Email", FORBIDDEN, note="Lower case."))),),
        ),
        Entry(
            "essen", (Sense((Translation("eat"),), part_of_speech="verb"),), forms=("isst", "aß")
        ),
        Entry(
            "Essen",
            (
                Sense((Translation("food"),), part_of_speech="noun", indicator="Nahrung"),
                Sense(
                    (Translation("meal"), Translation("dine", part_of_speech="verb")),
                    part_of_speech="noun",
                    indicator="Mahlzeit",
                ),
            ),
            gender="neuter",
        ),
        Entry("Geldinstitut", (Sense((Translation("bank"),), **institution),), gender="neuter"),
        Entry("Schiff", (Sense((Translation("ship", gender="feminine"),)),)),
        Entry(
            "überlegen",
            (
                Sense((Translation("consider"),), part_of_speech="verb"),
                Sense((Translation("superior"),), part_of_speech="adjective"),
            ),
        ),
    ]


def without_ids(entries):
    """Make entries comparable: blank their identifiers, and number the concepts that are shared."""
    uses = Counter(sense.concept for one in entries for sense in one.senses if sense.concept)
    numbers = {concept: str(n) for n, concept in enumerate(c for c in uses if uses[c] > 1)}

    def plain(sense):
        translations = tuple(replace(one, id="") for one in sense.translations)
        concept = numbers.get(sense.concept, "")
        return replace(sense, id="", translations=translations, concept=concept)

    return [replace(one, id="", senses=tuple(map(plain, one.senses))) for one in entries]


def read(path, languages="de en", **options):
    """Return a file's entries as an import would take them, and the log of the reading."""
    log = ImportLog()
    options = ImportOptions((path,), Languages(*languages.split()), **options)
    return [tidied(cleaned(one)) for one in entries_in_file(options, log)], log


def written(entries, path, languages="de en", name=None):
    """Write entries with no project, in the format that is named or that the ending tells."""
    lexicon = Lexicon("Test", Languages(*languages.split()), [*map(tidied, map(cleaned, entries))])
    writer_for(path, name).write(lexicon, path)
    return path


def assert_read_back(entries, path, name=None):
    found, _ = read(written(entries, path, name=name))
    expected = [tidied(cleaned(one)) for one in entries]

    def in_order(some):
        return without_ids(sorted(some, key=lambda one: (one.headword, one.homograph)))

    assert in_order(found) == in_order(expected)


def wordings(entries):
    """Return each headword's translations. A forbidden one starts with !."""
    return {
        one.headword: ["!" * (x.status is FORBIDDEN) + x.text for x in one.translations]
        for one in entries
    }


def extras_of(part):
    return [(one.name, one.value) for one in part.extras]
