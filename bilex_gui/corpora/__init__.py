"""Corpora: importing them, their index, and finding words in them."""

from bilex_gui.corpora.concordance import Concordance
from bilex_gui.corpora.concordance_lines import ConcordanceLines
from bilex_gui.corpora.search import Search

__all__ = ["Concordance", "ConcordanceLines", "Search"]
