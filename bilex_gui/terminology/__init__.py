"""Looking up any phrase, a headword's collocations, and checking the dictionary against texts.

All three ask what faces some tokens in their segments. `matching` finds the tokens, `aligner` links
their segments word by word, `facings` and `equivalents` read off and group what they are linked to,
and `citing` writes that.
"""
