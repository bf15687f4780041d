"""All that is special to one language, and the tags that name languages."""

from bilex_gui.text.languages.rules import code_pages_of, rules_of

__all__ = ["code_pages_of", "rules_of"]
