"""A tagger's weights, and the file of plain numbers that holds them."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.resources import resource
from bilex_gui.text.languages.tags import base_language
from bilex_gui.text.tagging.endings import Change


@dataclass(frozen=True)
class TaggerModel:
    """A linear model with one column of weights for each value of each category."""

    categories: dict[str, list[str]]
    """The values of "Tag", and then of each grammatical feature, where "" stands for none."""
    inflections: list[Change]
    """The commonest changes that make a form of a lemma."""
    clues: list[str]
    clue_weights: Ints
    """By clue, by where its word stands in the window around the token, and by column."""
    context_weights: Ints
    """By the rows that `decoding.context_rows` names, and by column."""

    def save(self, path: Path) -> None:
        header = {"categories": self.categories, "inflections": self.inflections}
        text = json.dumps(header | {"clues": self.clues}, ensure_ascii=False)
        np.savez_compressed(
            path,
            header=np.frombuffer(text.encode(), np.uint8),
            clue_weights=self.clue_weights.transpose(1, 2, 0).copy(),  # packs better so
            context_weights=self.context_weights,
        )

    @classmethod
    def load(cls, path: Path) -> Self:
        with np.load(path, allow_pickle=False) as arrays:
            header = json.loads(arrays["header"].tobytes())
            return cls(
                header["categories"],
                [Change(*change) for change in header["inflections"]],
                header["clues"],
                arrays["clue_weights"].transpose(2, 0, 1).copy(),
                arrays["context_weights"],
            )


def model_path(language: str) -> Path:
    return resource("taggers", f"{base_language(language)}.npz")
