"""A made-up language, whose lemmas are known, is imported beside English."""

import random
from itertools import product

import pytest

from bilex_gui import Project
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.errors import Cancelled
from bilex_gui.text.typed_terms import find_term

NOUNS = ["dog", "cat", "bird", "horse", "farmer", "teacher", "doctor", "king", "girl", "boy"]
NOUNS += ["goat", "lion", "snake", "rabbit"]
VERBS = ["help", "watch", "call", "follow", "visit", "paint", "kick", "push", "wash", "warn"]
_SYLLABLES = ["".join(letters) for letters in product("ptkmnslrvh", "aeiou")]
_RANDOM = random.Random(3)
STEMS = {word: "".join(_RANDOM.sample(_SYLLABLES, 3)) for word in NOUNS + VERBS}
# Two words that look like forms of one: only their translations tell them apart.
STEMS["goat"] = STEMS["lion"] + "g"

# The citation forms (subject, infinitive) are neither the shortest nor the commonest.
AFFIXES = {"subject": "gus", "object": "d", "plural": "bi", "past": "z", "present": "jo"}
AFFIXES["infinitive"] = "fen"


def suffixed(word, role):
    return STEMS[word] + AFFIXES[role]


def prefixed(word, role):
    return AFFIXES[role] + STEMS[word]


def isolated(word, role):
    return f"{STEMS[word]} {AFFIXES[role]}"


def segments_of(inflect, count=900):
    rng = random.Random(1)
    for _ in range(count):
        (one, other, third), verb = rng.sample(NOUNS, 3), rng.choice(VERBS)
        english, made_up = rng.choice(
            [
                (f"{verb}ed", inflect(verb, "past")),
                (f"has {verb}ed", inflect(verb, "past")),
                (f"{verb}es" if verb[-1] == "h" else f"{verb}s", inflect(verb, "present")),
                (f"wants to {verb}", f"wy {inflect(verb, 'infinitive')}"),
            ]
        )
        ending, role = rng.choice([("", "object"), ("", "object"), ("s", "plural")])
        yield (
            f"The {one} {english} the {other}{ending} with the {third}.",
            f"{inflect(one, 'subject').capitalize()} {made_up} {inflect(other, role)} "
            f"qy {inflect(third, 'object')}.",
        )


def words_of(path, segments, languages=("en", "qaa"), units="lemmas"):
    """Import the segments, and return the made-up side's lemmas as a reopened project has them."""
    source, target = languages
    with Project.create(path / "p.bilex", source=source, target=target, units=units) as project:
        project.import_segments("made up", segments)
    with Project.open(path / "p.bilex") as project:
        index = CorpusIndex.load(project._store, project.languages, Units(units))
        return index.vocabularies[Side(languages.index("qaa"))].words(Units.LEMMAS)


def lemma_of(words, form):
    (word,) = find_term(words, form)
    return words.names[word]


@pytest.mark.parametrize("inflect", [suffixed, prefixed])
def test_forms_are_grouped_under_the_subject_and_the_infinitive(tmp_path, inflect):
    words = words_of(tmp_path, segments_of(inflect))
    for noun, role in product(NOUNS, ["subject", "object", "plural"]):
        assert lemma_of(words, inflect(noun, role)) == inflect(noun, "subject")
    for verb, role in product(VERBS, ["infinitive", "past", "present"]):
        assert lemma_of(words, inflect(verb, role)) == inflect(verb, "infinitive")


def test_the_source_side_is_grouped_too_and_its_common_nouns_stay_content_words(tmp_path):
    words = words_of(tmp_path, (pair[::-1] for pair in segments_of(suffixed)), ("qaa", "en"))
    (dog,), (preposition,) = find_term(words, suffixed("dog", "plural")), find_term(words, "qy")
    assert words.names[dog] == suffixed("dog", "subject")
    assert words.classes[dog] == WordClass.CONTENT
    assert words.classes[preposition] == WordClass.FUNCTION


def test_forms_are_grouped_when_neither_language_is_known(tmp_path):
    words = words_of(tmp_path, segments_of(suffixed), ("qab", "qaa"))
    for noun in NOUNS:
        assert find_term(words, suffixed(noun, "subject")) == find_term(
            words, suffixed(noun, "object")
        )


def test_a_form_with_no_translation_joins_by_its_affix(tmp_path):
    rare = [("The zebra sleeps.", "Wozubagus xy."), ("Look!", "Wozubad!")]
    words = words_of(tmp_path, [*segments_of(suffixed), *rare])
    assert lemma_of(words, "wozubad") == "wozubagus"


def test_an_isolating_language_keeps_its_words_apart(tmp_path):
    look_alikes = [(f"The dog {verb}s.", f"{STEMS['dog']}ny {STEMS[verb]}.") for verb in VERBS]
    look_alikes += [(f"{one}x!", f"{one}qy!") for one in _SYLLABLES]
    words = words_of(tmp_path, [*segments_of(isolated), *look_alikes])
    assert len(words) == len(words.vocabulary.forms.names)


def test_a_project_by_forms_groups_nothing(tmp_path):
    words = words_of(tmp_path, segments_of(suffixed), units="forms")
    assert len(words) == len(words.vocabulary.forms.names)


def test_cancelling_while_forms_are_grouped_adds_no_corpus(tmp_path):
    def cancel_near_the_end(stage, share):
        if stage == "grouping word forms" and share > 0.975:
            raise Cancelled

    with Project.create(tmp_path / "p.bilex", source="en", target="qaa") as project:
        with pytest.raises(Cancelled):
            project.import_segments("made up", segments_of(suffixed), progress=cancel_near_the_end)
        assert not project.corpora.kinds()
