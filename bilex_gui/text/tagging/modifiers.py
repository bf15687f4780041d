"""Tags as adjectives the words that a dictionary lists so, though the treebanks do not.

They are the participles and the hyphenated words before a noun: existing rules, long-term plans.
"""

from collections.abc import Sequence

import numpy as np

from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.analysis import Analysis

_ADJECTIVE = Analysis("ADJ", "Degree=Pos")
_PARTICIPLES = (Analysis("VERB", "VerbForm=Part"), Analysis("VERB", "VerbForm=Ger"))
_SINGULAR_NOUN = Analysis("NOUN", "Number=Sing")


def with_modifiers_as_adjectives(
    spellings: Sequence[str], tokens: Ints, offsets: Ints, analyses: list[Analysis], numbers: Ints
) -> tuple[list[Analysis], Ints]:
    tags = np.array([one.tag for one in analyses])
    is_participle = np.array([one in _PARTICIPLES for one in analyses])[numbers]
    is_compound = np.array(["-" in one[2:-1] and one.islower() for one in spellings])[tokens]
    is_compound &= np.array([one == _SINGULAR_NOUN for one in analyses])[numbers]
    precedes_noun = np.append(np.isin(tags, ("NOUN", "ADJ"))[numbers[1:]], False)
    precedes_noun[offsets[1:] - 1] = False

    # An article tells "the developing countries" from "by reducing costs". The same two words are
    # then taken alike wherever they stand, so that a phrase keeps all its occurrences.
    places = np.flatnonzero(is_participle & precedes_noun)
    pairs = tokens[places].astype(np.int64) * len(spellings) + tokens[places + 1]
    has_article = (tags == "DET")[numbers[places - 1]] & ~np.isin(places, offsets)
    is_adjective = is_compound & precedes_noun
    is_adjective[places[np.isin(pairs, pairs[has_article])]] = True

    analyses = analyses if _ADJECTIVE in analyses else [*analyses, _ADJECTIVE]
    return analyses, np.where(is_adjective, np.int32(analyses.index(_ADJECTIVE)), numbers)
