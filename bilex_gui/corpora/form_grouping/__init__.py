"""Finds the lemmas of a language that has no lemmatiser, with the help of its translation."""
