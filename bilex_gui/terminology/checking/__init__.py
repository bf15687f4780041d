"""Holds the dictionary against the corpora, or against a translation that is not imported."""
