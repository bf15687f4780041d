"""The former name of `group_model`."""

from bilex_gui.extract.sentences.group_model import SentenceGroups

Groups = SentenceGroups
