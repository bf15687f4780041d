"""Runs: starting a method, storing its candidates, and scoring them."""

from bilex_gui.extract.method import Method
from bilex_gui.extract.precompile import warm_up
from bilex_gui.extract.registry import METHODS, method_named, title_of
from bilex_gui.extract.settings import Setting, settings_of

__all__ = ["METHODS", "Method", "Setting", "method_named", "settings_of", "title_of", "warm_up"]
