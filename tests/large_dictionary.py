"""Makes up a dictionary of any size, with senses, grammar, examples, homographs and synonyms."""

import random
from dataclasses import replace
from itertools import chain, count, product

from bilex_gui.formats.registry import writer_for
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import GENDERS, Entry, Example, Sense, Translation
from bilex_gui.model.pairs import Languages

LANGUAGES = Languages("en", "de")
_SUBJECTS = ("law", "medicine", "finance", "farming", "computing", "music", "sport", "travel")


def made_up_words(number, vowels="aeiou"):
    syllables = ["".join(one) for one in product("bdfghklmnprstvwz", vowels)]
    rng, words = random.Random(vowels), {}
    while len(words) < number:
        words["".join(rng.choices(syllables, k=rng.randint(3, 4)))] = None
    return list(words)


def made_up_entries(headwords):
    """Return an entry for each headword. Every fiftieth is a homograph of the last instead."""
    rng, concepts = random.Random(0), count()
    targets = made_up_words(2 * len(headwords), "aeiouäöü")

    def sentence(words, word):
        return " ".join([*rng.choices(words, k=4), word, *rng.choices(words, k=4)]) + "."

    def translation(headword, place, is_noun):
        example = Example(sentence(headwords, headword), sentence(targets, targets[place]))
        return Translation(
            targets[place].capitalize() if is_noun else targets[place],
            Status.FORBIDDEN if rng.random() < 0.02 else Status.ACCEPTED,
            gender=GENDERS[place % 3] if is_noun else "",
            examples=(example,) if rng.random() < 0.3 else (),
        )

    def sense(headword, has_others):
        part_of_speech = rng.choice(("noun", "noun", "verb", "adjective"))
        places = rng.sample(range(len(targets)), rng.choice((1, 1, 2, 3)))
        translations = [translation(headword, one, part_of_speech == "noun") for one in places]
        return Sense(
            tuple(sorted(translations, key=lambda one: one.status)),
            part_of_speech=part_of_speech,
            indicator=rng.choice(headwords) if has_others else "",
            definition=sentence(headwords, "of") if rng.random() < 0.3 else "",
            subject=rng.choice(_SUBJECTS) if rng.random() < 0.4 else "",
            labels=("informal",) if rng.random() < 0.1 else (),
        )

    entries = []
    for number, word in enumerate(headwords):
        headword = entries[-1].headword if number % 50 == 49 else word
        senses = rng.choice((1, 1, 1, 2, 2, 3))
        entry = Entry(
            headword,
            tuple(sense(headword, senses > 1) for _ in range(senses)),
            homograph={48: 1, 49: 2}.get(number % 50, 0),
            forms=(f"{headword}s",) if rng.random() < 0.3 else (),
            note=sentence(headwords, "see") if rng.random() < 0.05 else "",
        )
        if number % 10 == 5:
            entries[-1], entry = _as_synonyms(entries[-1], entry, f"c{next(concepts)}")
        entries.append(entry)
    return entries


def made_up_segments(words):
    """Return a corpus in which each word has one sure translation."""
    rng = random.Random(0)
    pairs = list(zip(words, made_up_words(len(words), "aeiy"), strict=True))
    uses = list(chain.from_iterable(rng.sample(pairs, len(pairs)) for _ in range(6)))
    return [
        tuple(" ".join(side) for side in zip(*uses[start : start + 6], strict=True))
        for start in range(0, len(uses), 6)
    ]


def write_dictionary(entries, path):
    writer_for(path, None).write(Lexicon(path.stem, LANGUAGES, entries), path)
    return path


def _as_synonyms(entry, other, concept):
    shared = replace(entry.senses[0], concept=concept)
    translations = tuple(
        Translation(one.text, one.status, gender=one.gender) for one in shared.translations
    )
    twin = replace(shared, translations=translations, id=other.senses[0].id)
    return (
        replace(entry, senses=(shared, *entry.senses[1:])),
        replace(other, senses=(twin, *other.senses[1:])),
    )
