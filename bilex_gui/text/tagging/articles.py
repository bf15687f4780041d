"""Notes which genders the article before a noun allows: surer evidence than the tagger's guess."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.analysis import Analysis

GENDER_NAMES = {"Masc": "masculine", "Fem": "feminine", "Neut": "neuter", "Com": "common"}
ARTICLE_FEATURE = "Article"


def with_article_genders(
    articles: Mapping[str, str],
    spellings: Sequence[str],
    tokens: Ints,
    analyses: list[Analysis],
    numbers: Ints,
) -> tuple[list[Analysis], Ints]:
    """Add a feature such as Article=Masc,Neut to each singular noun after an article.

    `articles` lists, for each gender's name, the words that may stand before such a noun.
    """
    allowed = defaultdict(list)
    for gender, name in GENDER_NAMES.items():
        for article in articles.get(name, "").split():
            allowed[article].append(gender)
    texts = [",".join(allowed.get(spelling.lower(), ())) for spelling in spellings]
    values, of_spelling = np.unique(["", *texts], return_inverse=True)

    is_singular = np.array([a.tag == "NOUN" and "Number=Plur" not in a.features for a in analyses])
    tags = np.array([analysis.tag for analysis in analyses])
    nouns = np.flatnonzero(is_singular[numbers[1:]]) + 1
    before = np.maximum(nouns - 1 - (tags == "ADJ")[numbers[nouns - 1]], 0)
    found = of_spelling[1:][tokens[before]] * np.isin(tags, ("DET", "ADP"))[numbers[before]]
    beginnings = tuple(articles.get("except_before", "").split())
    found[np.array([spelling.startswith(beginnings) for spelling in spellings])[tokens[nouns]]] = 0
    nouns, found = nouns[found > 0], found[found > 0]

    pairs, of_noun = np.unique(numbers[nouns] * len(values) + found, return_inverse=True)
    added = []
    for pair in pairs.tolist():
        analysis, value = analyses[pair // len(values)], values[pair % len(values)]
        features = f"{ARTICLE_FEATURE}={value}|{analysis.features}".rstrip("|")
        added.append(analysis._replace(features=features))
    numbers = numbers.copy()
    numbers[nouns] = len(analyses) + of_noun
    return [*analyses, *added], numbers
