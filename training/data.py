"""Reads the corpora and dictionaries in the data folder, which README.md describes."""

import lzma
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from bilex_gui.model.pairs import Pair


def corpus_lines(data: Path, stem: str, language: str) -> Iterator[str]:
    return _lines(data / "corpora" / f"{stem}.{language}.xz")


def wiktionary(data: Path, source: str, target: str) -> list[Pair]:
    """Wiktionary's translations between two languages, one of which is English."""
    lines = _lines(
        data / "dictionaries" / f"wiktionary.en-{target if source == 'en' else source}.tsv.xz"
    )
    return [Pair._make(line.split("\t")[:2][:: 1 if source == "en" else -1]) for line in lines]


class ListedTranslation(NamedTuple):
    headword: str
    sense: str
    """The part of speech and the gloss of the English side."""
    translation: str


def wiktionary_senses(data: Path, source: str, target: str) -> Iterator[ListedTranslation]:
    """Wiktionary's translations by sense, between two languages one of which is English."""
    other = target if source == "en" else source
    for line in islice(_lines(data / "dictionaries" / "senses" / f"en-{other}.tsv.xz"), 1, None):
        english, part_of_speech, gloss, translation, _ = line.split("\t")
        one, another = (english, translation) if source == "en" else (translation, english)
        yield ListedTranslation(one, f"{english} {part_of_speech} {gloss}", another)


def _lines(path: Path) -> Iterator[str]:
    with lzma.open(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from (line.rstrip("\n") for line in file)
