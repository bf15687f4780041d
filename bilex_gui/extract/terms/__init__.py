"""The words and short phrases of a text: finding, describing, counting and writing them."""

LONGEST = 4
"""The most words that a term has."""
