"""Looking up any phrase, a headword's collocations, and checking the dictionary against texts.

All three ask what faces some tokens in their segments. `matching` finds the tokens, `aligner` links
their segments word by word, `equivalents` groups what they are linked to, and `citing` writes that.
"""
