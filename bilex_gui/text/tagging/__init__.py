"""Gives each token its part of speech and grammar. docs/tagging.md tells how."""

from bilex_gui.text.tagging.model import TaggerModel, model_path
from bilex_gui.text.tagging.tagger import Tagger

__all__ = ["Tagger", "TaggerModel", "tagger_for"]


def tagger_for(language: str) -> Tagger | None:
    """Return a new tagger, if Bilex has weights for the language.

    Keep it from one block of text to the next, as it remembers the words that it has met. Then
    drop it: it holds the language's lemma dictionary, which may take 400 MB.
    """
    path = model_path(language)
    return Tagger(TaggerModel.load(path), language) if path.is_file() else None
