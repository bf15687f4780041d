"""Reads Universal Dependencies treebanks, and cuts their text as Bilex's own tokeniser does."""

import lzma
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bilex_gui.text.analysis import JOINED_PARTICLE
from bilex_gui.text.folding import clean
from bilex_gui.text.languages import rules_of
from bilex_gui.text.tokens import tokenizer_for


class GoldToken(NamedTuple):
    spelling: str
    values: dict[str, str]
    """The "Tag" and the grammatical features."""
    lemma: str
    """Empty unless the token is exactly one of the treebank's words."""


Sentence = list[GoldToken]


class _Word(NamedTuple):
    start: int
    end: int
    columns: list[str]


def read_treebank(path: Path, language: str) -> list[Sentence]:
    with lzma.open(path, "rt", encoding="utf-8") as file:
        blocks = file.read().split("\n\n")
    sentences = (list(_tokens(*_words(block), language)) for block in blocks)
    return [sentence for sentence in sentences if sentence]


def _words(block: str) -> tuple[str, list[_Word]]:
    """Return a sentence's text, and where its words stand. The words in "du" share its place."""
    rows = [line.split("\t") for line in block.split("\n") if line[:1].isdigit()]
    text, words, last_inside, start, end = "", [], 0, 0, 0
    for row in rows:
        if "." in row[0]:
            continue
        if "-" in row[0] or int(row[0]) > last_inside:
            start, end = len(text), len(text) + len(row[1])
            text += row[1] + ("" if "SpaceAfter=No" in row[9] else " ")
        if "-" in row[0]:
            last_inside = int(row[0].split("-")[1])
        elif int(row[0]) < last_inside and text.startswith(row[1], start, end - 1):
            words.append(_Word(start, start + len(row[1]), row))
            start += len(row[1])
        else:
            words.append(_Word(start, end, row))
    return text, words


def _tokens(text: str, words: list[_Word], language: str) -> Iterator[GoldToken]:
    has_particles = bool(rules_of(language).verb_particles)
    for spelling, start, end in tokenizer_for(language).tokens(text):
        inside = [word.columns for word in words if word.start < end and word.end > start]
        numbers = {row[0] for row in inside}
        head = min(inside, key=lambda row: (row[3] == "PUNCT", row[6] in numbers))
        values: dict[str, str] = {}
        for row in (*(row for row in inside if row[3] == "DET"), head):
            values |= dict(pair.split("=", 1) for pair in row[5].split("|") if "=" in pair)
        is_particle = head[7] == "compound:prt" and head[3] in ("ADP", "ADV", "PART")
        values["Tag"] = JOINED_PARTICLE if is_particle and has_particles else head[3]
        is_whole = clean(head[1]) == spelling
        if not is_whole and not any(map(str.isalnum, spelling)) and spelling != "'":
            values = {"Tag": "PUNCT"}
        is_sound = is_whole and head[2] != "_" and "Typo" not in values and "Abbr" not in values
        yield GoldToken(spelling, values, clean(head[2]).replace("#", "") if is_sound else "")
