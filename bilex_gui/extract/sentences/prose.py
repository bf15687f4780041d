"""The former name of `documents`."""

from bilex_gui.extract.sentences.documents import Documents as Library
from bilex_gui.extract.sentences.documents import Sentence

__all__ = ["Library", "Sentence"]
