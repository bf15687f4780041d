"""Entries that try a format, and ways to put them into a project and to read them back."""

from hypothesis import strategies as st

from bilex_gui.dictionary import entries, importing
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.lexicons.entry_parts import tidied
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import PARTS_OF_SPEECH, Details, Entry, Example
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Pair
from bilex_gui.text.folding import key_of

LANGUAGES = Pair("de", "en")


def entry(headword, *translations, details=(), examples=()):
    """A translation that starts with ! is forbidden."""
    return Entry(
        headword,
        tuple(
            Decision(
                headword,
                text.removeprefix("!"),
                Status.FORBIDDEN if text.startswith("!") else Status.ACCEPTED,
            )
            for text in translations
        ),
        Details(*details),
        tuple(Example(*one) for one in examples),
    )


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

_PIECES = [*"ab ÄßİZ=+-@'\",;|&<>#\t\n\x07\x85\u2028\u200f😀ج語\\", "_x0041_", "]]>", "de", "1"]
_texts = st.lists(st.sampled_from(_PIECES), max_size=6).map("".join)
_terms = _texts.filter(lambda text: key_of(tidied(Entry(text)).headword, "de"))


def _key(text):
    return key_of(tidied(Entry(text)).headword, "de")


@st.composite
def _entries(draw):
    translations = draw(st.lists(_terms, min_size=1, max_size=3, unique_by=_key))
    forbidden = draw(st.integers(0, len(translations)))
    examples = st.tuples(_terms, _texts, st.sampled_from(["", *translations]))
    return entry(
        draw(_terms),
        *translations[:forbidden],
        *(f"!{text}" for text in translations[forbidden:]),
        details=draw(st.tuples(st.sampled_from(PARTS_OF_SPEECH) | _texts, _texts, _texts)),
        examples=draw(st.lists(examples, max_size=3, unique_by=lambda one: _key(one[0]))),
    )


any_entries = st.lists(_entries(), min_size=1, max_size=4, unique_by=lambda one: _key(one.headword))


def fill(project, incoming):
    entries.take_in(project._store, project.languages, "Fill", incoming)
    return project


def entries_of(project):
    return entries.dictionary(project._store, project.languages)


def comparable(found):
    """The formats group the examples by translation, so their order is not kept."""
    return {one.headword: (one.translations, one.details, set(one.examples)) for one in found}


def pairs_in(path, languages=LANGUAGES, **options):
    found = importing.pairs_in(
        ImportOptions((path,), Languages(*languages), **options), ImportLog()
    )
    return [(*one.pair, one.status) for one in found]
