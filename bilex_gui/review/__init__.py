"""The review: the list of headwords, deciding pairs, undoing, and merging a colleague's work."""

from bilex_gui.review.headword_list import HeadwordList

__all__ = ["HeadwordList"]
