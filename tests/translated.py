"""Makes documents whose true alignment is known, by damaging a row of aligned segments."""

import random
from itertools import accumulate
from typing import NamedTuple

from bilex_gui.extract.sentences.aligner import PASSES, align
from bilex_gui.extract.sentences.documents import Documents, Sentence


class Damage(NamedTuple):
    """The shares of segments that are merged with the next, split, or dropped on one side."""

    merged: float = 0.06
    split: float = 0.06
    dropped: float = 0.03
    gap: int = 0
    """So many segments in a row are missing from the source, and elsewhere from the target."""


class Damaged(NamedTuple):
    sides: tuple[list[str], list[str]]
    truth: set[tuple[int, int, int, int]]
    """Where each group starts in source and target, and where it stops."""


def invented_segments(count, seed=0, names=0.03):
    """Two made-up languages that share no letter but in names. The target's words are shorter."""
    words = random.Random(0)
    alphabets = ("abcdefghiklmnoprstu", 7), ("αβγδεζηθικλμνξπρστφ", 3)
    vocabulary = [
        ["".join(words.choices(letters, k=words.randint(2, most))) for letters, most in alphabets]
        for _ in range(3000)
    ]
    weights = list(accumulate(1 / rank for rank in range(2, len(vocabulary) + 2)))
    chance = random.Random(seed)
    segments = []
    for _ in range(count):
        drawn = chance.choices(vocabulary, cum_weights=weights, k=chance.randint(4, 24))
        drawn += [[f"N{chance.randrange(10**5)}"] * 2 for _ in drawn if chance.random() < names]
        texts = (
            " ".join(pair[side] for pair in drawn if chance.random() < 0.95) for side in (0, 1)
        )
        segments.append(tuple(f"{text.capitalize()}." for text in texts))
    return segments


def damaged(segments, damage, seed=0):
    chance = random.Random(seed)
    sides, truth = ([], []), set()
    gaps = len(segments) // 5, 3 * len(segments) // 5
    waiting = list(enumerate(segments))[::-1]
    while waiting:
        number, segment = waiting.pop()
        group = [[text] for text in segment]
        side, draw = chance.randrange(2), chance.random()
        if missing := [side for side in (0, 1) if 0 <= number - gaps[side] < damage.gap]:
            group[missing[0]] = []
        elif draw < damage.dropped:
            group[side] = []
        elif draw < damage.dropped + damage.merged and waiting:
            following = waiting.pop()[1]
            group[side] = [f"{segment[side].rstrip(' .。')}, {following[side]}"]
            group[1 - side].append(following[1 - side])
        elif draw < damage.dropped + damage.merged + damage.split:
            group[side] = _split(segment[side], chance)
        start = tuple(map(len, sides))
        for own, sentences in zip(sides, group, strict=True):
            own += sentences
        if all(group):
            truth.add((*start, *map(len, sides)))
    return Damaged(sides, truth)


def _split(text, chance):
    """In two that look like whole sentences, so that only their words and lengths tell."""
    glue = " " if " " in text else ""
    words = text.split() if glue else list(text)
    if len(words) < 8:
        return [text]
    cut = chance.randrange(3, len(words) - 3)
    rest = glue.join(words[cut:])
    return [glue.join(words[:cut]).rstrip(" ,，") + ".", rest[0].upper() + rest[1:]]


def libraries_of(documents, languages):
    libraries = [Documents(language) for language in languages]
    for sides in documents:
        for library, sentences in zip(libraries, sides, strict=True):
            library.add_document(map(Sentence, sentences))
    return libraries


def chances_of(sides, languages, passes=PASSES):
    """The chance of each group that the aligner finds in one pair of documents."""
    found = align(*libraries_of([sides], languages), lambda _: None, passes)
    return {
        (*start, *stop): chance
        for start, stop, chance in zip(*(part.tolist() for part in found), strict=True)
    }


def f1(found, truth):
    return 2 * len(truth & set(found)) / (len(found) + len(truth))
