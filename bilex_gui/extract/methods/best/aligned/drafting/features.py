"""The features that the draft ranker weighs: the first ranker's, and what the pairs' uses add.

To add one, add a named column in `draft_pairs`, and run `python -m training.drafts`.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.methods.best.aligned.drafting import parts_of_speech
from bilex_gui.extract.methods.best.aligned.drafting.nesting import (
    Nestings,
    nesting_features,
    nestings,
)
from bilex_gui.extract.methods.best.aligned.drafting.uses import Uses, find_uses
from bilex_gui.extract.methods.best.aligned.features import CandidatePairs
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, numbered, ranks_within
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.languages import rules_of

_MOST_FOR_A_HEADWORD = 10
_LEAST_LOG_ODDS = -6.5
_LEAST_LOG_ODDS_FOR_A_PHRASE = -4.5
_USUAL_SHARE = 0.35
_COMPARED_WHEN_NESTED = ("parts of speech agree", "target noun", "target function word first")


@dataclass(frozen=True)
class DraftPairs:
    """The candidates that are worth a second look, by headword and with the best first."""

    source: Lexicon
    target: Lexicon
    rows: Ints
    """Their places among all the candidates."""
    sources: Ints
    targets: Ints
    uses: Uses
    nested: Nestings
    parts_of_speech: Ints
    table: FeatureTable


def draft_pairs(
    source: Lexicon,
    target: Lexicon,
    pairs: CandidatePairs,
    log_odds: Floats,
    links: Ints,
    advance: Advance,
    is_drafted: Flags | None = None,
) -> DraftPairs:
    """`is_drafted` chooses among the headwords. By default, all are."""
    rows = _worth_a_second_look(source, target, pairs, log_odds, is_drafted)
    ranks = ranks_within(pairs.headword_of[rows])
    sources, targets, odds = pairs.sources[rows], pairs.targets[rows], log_odds[rows]
    spans = target.terms.spans(targets)
    uses = find_uses(source.terms, target.text.tokens, links, sources, spans, advance)
    table, firsts = pairs.table.only(rows), np.arange(len(rows)) - ranks
    chances = expit(odds)
    table.add(
        {
            "log-odds": odds,
            "log-odds below the best": odds[firsts] - odds,
            "rank": np.log1p(ranks),
            "chances above": (
                np.cumsum(chances) - chances - (np.cumsum(chances) - chances)[firsts]
            ),
            "uses": np.log1p(uses.linked),
            "share of uses": np.log((uses.linked + 0.1) / uses.read),
            "uses alone": np.log1p(uses.alone),
            "share of uses alone": uses.alone / np.maximum(uses.linked, 1),
            "uses over segments": uses.linked
            / uses.read
            / np.maximum(table["together over source"], 1e-4),
        }
    )
    votes = []
    for name, side, terms, starts in (
        ("source", source, sources, uses.sources),
        ("target", target, targets, uses.targets),
    ):
        lengths = side.terms.lengths[terms]
        # A pair with no linked use is judged by its terms' first occurrences.
        starts = starts.copy()
        starts[:, 0] = np.where(starts[:, 0] == NONE, side.terms.starts(terms), starts[:, 0])
        votes.append(parts_of_speech.votes(side.text, starts, lengths))
        table.add(_of_uses(side.text, starts, lengths, votes[-1]), prefix=f"{name} ")
    kinds = parts_of_speech.chosen(
        votes[0], votes[1], table["source capitals"] > 0, source.terms.lengths[sources] > 1
    )
    for name, side, shares in zip(("source", "target"), (source, target), votes, strict=True):
        if rules_of(side.text.words.language).capitalises_nouns:  # so only a name's capital tells
            is_common = shares[:, parts_of_speech.NOUN]
            table.add({f"{name} capitals": table[f"{name} capitals"] * (1 - is_common)})
    _, classes = numbered(sources.astype(np.int64) * len(parts_of_speech.NAMES) + kinds)
    best_of_class = np.full(classes.max(initial=0) + 1, -np.inf, np.float32)
    np.maximum.at(best_of_class, classes, odds)
    of_class = np.bincount(classes, uses.alone)[classes]
    table.add(
        {
            "parts of speech agree": parts_of_speech.agreement(*votes),
            "log-odds below the best of its class": best_of_class[classes] - odds,
            "uses of its class": np.log((of_class + 0.1) / uses.read),
            "share of its class": np.log((uses.alone + 0.1) / (of_class + 0.1)),
            **_of_company(
                source.text,
                target.text,
                uses,
                source.terms.lengths[sources],
                target.terms.lengths[targets],
            ),
        }
    )
    _, translation_of = numbered(targets)
    best_of_target = np.full(translation_of.max(initial=0) + 1, -np.inf, np.float32)
    np.maximum.at(
        best_of_target, translation_of, np.where(source.terms.lengths[sources] == 1, odds, -20)
    )
    table.add(
        {"log-odds below the target's best": (best_of_target[translation_of] - odds).clip(-3, 12)}
    )
    traits = {
        "log-odds": odds.clip(min=_LEAST_LOG_ODDS),
        "frequency": table["target frequency"],
        "content words": table["target length"] - table["target function words"],
        **{name: table[name] for name in _COMPARED_WHEN_NESTED},
    }
    nested = nestings(target.terms, sources, targets)
    table.add(nesting_features(nested, uses.linked, traits))
    return DraftPairs(source, target, rows, sources, targets, uses, nested, kinds, table)


def _worth_a_second_look(
    source: Lexicon,
    target: Lexicon,
    pairs: CandidatePairs,
    log_odds: Floats,
    is_drafted: Flags | None,
) -> Ints:
    """Return the rows of the likely candidates, and of the phrases that they mostly stand in."""
    rows: Ints = np.arange(len(log_odds))
    if is_drafted is not None:
        rows = rows[is_drafted[pairs.headword_of]]
    rows = rows[best_first(pairs.headword_of[rows], log_odds[rows])]
    sources, targets, odds = pairs.sources[rows], pairs.targets[rows], log_odds[rows]
    ranks, segments = ranks_within(pairs.headword_of[rows]), pairs.segments[rows]
    least = np.where(
        source.terms.lengths[sources] > 1, _LEAST_LOG_ODDS_FOR_A_PHRASE, _LEAST_LOG_ODDS
    )
    is_kept = (ranks == 0) | (ranks < _MOST_FOR_A_HEADWORD) & (odds >= least)

    wholes, parts = nestings(target.terms, sources, targets)
    frequencies = target.terms.frequencies_of(targets)
    is_usual = np.zeros(len(wholes), np.bool_)
    for counts, fewest in ((segments, 2), (frequencies, 3)):
        is_usual |= counts[wholes] >= np.maximum(fewest, _USUAL_SHARE * counts[parts])
    is_kept[wholes[is_usual & is_kept[parts] & (odds[parts] >= _LEAST_LOG_ODDS_FOR_A_PHRASE)]] = (
        True
    )
    kept: Ints = rows[is_kept]
    return kept


def _of_uses(text: CorpusText, starts: Ints, lengths: Ints, votes: Floats) -> Columns:
    """Features of the tags and the forms that one side has in a pair's uses."""
    is_use = starts != NONE
    spellings = text.spellings[starts]
    vocabulary = text.vocabulary
    names = np.array(text.words.names, object)[text.words.of_spelling]
    is_cited = np.array(
        [one.lower() == name.lower() for one, name in zip(vocabulary.spellings, names, strict=True)]
    )
    forms = np.sort(np.where(is_use, spellings, NONE), axis=1)
    count = is_use.sum(axis=1)
    return {
        "tagged": votes.any(axis=1),
        **{
            parts_of_speech.NAMES[kind]: votes[:, kind]
            for kind in range(1, parts_of_speech.ADVERB + 1)
        },
        "uses in the citation form": (is_cited[spellings] & is_use).sum(axis=1) / count,
        "forms for each use": (np.diff(forms, axis=1, prepend=NONE) != 0).sum(axis=1) / count,
        "citation form attested": np.bincount(text.words.of_spelling, is_cited, len(text.words))[
            text.tokens[starts[:, 0]]
        ]
        > 0,
        "word of several tokens": (lengths == 1)
        & np.array([" " in name for name in text.words.names])[text.tokens[starts[:, 0]]],
    }


def _of_company(source: CorpusText, target: CorpusText, uses: Uses, *lengths: Ints) -> Columns:
    """Features of a pair whose uses all stand in one phrase, and so may be a part of that."""
    columns: Columns = {}
    for name, text, starts, length in zip(
        ("source", "target"), (source, target), (uses.sources, uses.targets), lengths, strict=True
    ):
        is_use = starts != NONE
        others = np.maximum(is_use.sum(axis=1) - 1, 1)
        for where, places in (("before", starts - 1), ("after", starts + length[:, None])):
            words = text.tokens[places.clip(0, len(text.tokens) - 1)]
            is_content = text.words.classes[words] == WordClass.CONTENT
            for kind, is_counted in (("content", is_content), ("function", ~is_content)):
                near = np.sort(np.where(is_use & is_counted, words, NONE), axis=1)
                repeats = ((np.diff(near, axis=1) == 0) & (near[:, 1:] != NONE)).sum(axis=1)
                columns[f"same {name} {kind} word {where} its uses"] = repeats / others
    return columns
