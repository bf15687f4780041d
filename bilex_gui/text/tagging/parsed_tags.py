"""Lets the tags of a user's parsed corpora overrule the tagger's."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from bilex_gui.text.analysis import ATTACHED, JOINED_PARTICLE, Analysis
from bilex_gui.text.folding import clean
from bilex_gui.text.vocabulary import SpellingCount


def with_parsed_tags(
    tallies: Sequence[SpellingCount], parsed: Counter[tuple[str, ...]]
) -> tuple[list[SpellingCount], dict[int, Analysis]]:
    """Replace each tag that the parser never gives the form. Also return the replaced analyses.

    `parsed` counts forms, lemmas and tags. Among a form's parsed tags, the tagger still chooses.
    """
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for (form, _, tag), count in parsed.items():
        if tag:
            tags[clean(form)][tag] += count
    corrected, overruled = list(tallies), {}
    for number, tally in enumerate(tallies):
        own, analysis = tags.get(tally.spelling), tally.analysis
        if own and analysis.tag not in ("", JOINED_PARTICLE, *own):
            overruled[number] = analysis
            spacing = ATTACHED if ATTACHED in analysis.features else ""
            analysis = analysis._replace(tag=own.most_common(1)[0][0], features=spacing)
            corrected[number] = tally._replace(analysis=analysis)
    return corrected, overruled
