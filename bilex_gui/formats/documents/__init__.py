"""Formats of running text in one language."""
