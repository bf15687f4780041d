"""Quotes the user's words inside a sentence of ours."""

import unicodedata


def quoted(text: str) -> str:
    """Right-to-left words are isolated, or they would pull the sentence out of order."""
    text = " ".join(text.split())
    is_mirrored = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text)
    return f"“\u2068{text}\u2069”" if is_mirrored else f"“{text}”"
