"""What a tagger or a morphological analyser says about one token."""

from __future__ import annotations

import sys
from typing import NamedTuple

# The tag of a particle that was separated from its verb, as "ab" is in "sie lehnen es ab".
JOINED_PARTICLE = "PRT"
# Features that only analysers give: no space before the token; a variant's usual spelling.
ATTACHED = "SpaceBefore=No"
STANDARD_SPELLING = "Standard"


class Analysis(NamedTuple):
    """A token's part of speech and grammar. Every field is empty for an untagged token."""

    tag: str = ""  # a universal part-of-speech tag, or JOINED_PARTICLE
    features: str = ""  # a few Universal Dependencies features, as "Case=Nom|Number=Plur"
    particle: str = ""  # on a verb: the particle that was separated from it
    lemma: str = ""  # only if an analyser knows it

    def feature_values(self) -> dict[str, str]:
        return dict(pair.split("=", 1) for pair in self.features.split("|") if "=" in pair)


NO_ANALYSIS = Analysis()


def posting_key(spelling: str, analysis: Analysis) -> str:
    """Return the text under which the index keeps a spelling's tokens with this analysis."""
    return spelling if analysis == NO_ANALYSIS else "\t".join((spelling, *analysis))


def split_posting_key(key: str) -> tuple[str, Analysis]:
    spelling, *fields = key.split("\t")
    return spelling, Analysis(*map(sys.intern, fields)) if fields else NO_ANALYSIS
