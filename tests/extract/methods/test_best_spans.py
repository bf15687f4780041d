"""The span kernel against a twin that weighs every span of every occurrence on its own."""

import itertools
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given

from bilex_gui.extract.methods.best.aligned import pipeline, spans
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.word_alignment.aligner import CERTAIN
from bilex_gui.model.corpora import WordClass
from tests.extract.plain import bitexts, ignore, sides_of


def link_profile(links, tokens, places):
    """Rows of agreed, forward and backward mass, with a column for each target place."""
    profile = np.zeros((3, len(places)), np.float32)
    for link in range(links.offsets[tokens.start], links.offsets[tokens.stop]):
        forward, backward = links.forward[link] / CERTAIN, links.backward[link] / CERTAIN
        profile[:, places.index(links.targets[link])] += forward * backward, forward, backward
    return profile


def unlinked(side, token, segment):
    inside = side.offsets[segment] <= token < side.offsets[segment + 1]
    return 1 - side.linked[token] if inside and side.classes[token] == WordClass.CONTENT else 0


def plain_spans(aligned, tokens):
    """For one occurrence: each candidate span's words, fit and named evidence."""
    source, target, segment = aligned.source, aligned.target, aligned.segment_of[tokens.start]
    places = range(target.offsets[segment], target.offsets[segment + 1])
    lemmas, stems = (
        link_profile(one, tokens, places) for one in (aligned.by_lemmas, aligned.by_stems)
    )
    agreed, forward, backward = (lemmas + stems) / 2
    forward = forward.clip(max=1)
    pull = ((forward + backward) / 2).clip(max=1)
    taken = (target.linked[places] - agreed).clip(min=0)
    is_function = target.classes[places] == WordClass.FUNCTION
    is_content = ~is_function & (target.classes[places] != WordClass.PUNCTUATION)
    anchors = [
        n for n in np.argsort(-pull, kind="stable")[:2] if pull[n] >= spans.LEAST_ANCHOR_PULL
    ]
    opening, closing = source.offsets[segment : segment + 2]

    for first, last in itertools.combinations_with_replacement(range(len(places)), 2):
        span, edges, width = slice(first, last + 1), [first, last], last - first + 1
        has_mark = WordClass.PUNCTUATION in target.classes[places][span]
        if width > LONGEST or (width > 1 and has_mark):
            continue
        holds_anchor = any(first <= anchor <= last for anchor in anchors)
        loose_edge = (is_function & (pull < spans.LEAST_FUNCTION_EDGE_PULL))[edges].any()
        if pull[first] < spans.LEAST_PULL if width == 1 else loose_edge or not holds_anchor:
            continue
        all_in = np.where(is_function, 1 - taken, np.maximum(pull, (1 - taken) / 4))[span].prod()
        content_out = (pull * is_content).sum() - (pull * is_content)[span].sum()
        mass = forward[span].sum() + backward[span].sum() / len(tokens)
        source_place = (tokens.start - opening + len(tokens) / 2) / (closing - opening)
        yield (
            tuple(target.tokens[places][span]),
            all_in * (1 + mass) / (1 + content_out) + 1e-6,
            {
                "present": 1,
                "lemma links": lemmas[0, span].sum() / len(tokens),
                "stem links": stems[0, span].sum() / len(tokens),
                "written for": forward[span].mean(),
                "written from": backward[span].sum() / len(tokens),
                "exact": all_in * max(1 - content_out, 0),
                "weak edge written for": forward[edges].min(),
                "weak edge links": agreed[edges].min(),
                "edge taken": taken[edges].max(),
                "inside taken": (taken * ~is_function)[span].max(),
                "content left out": content_out,
                "function left out": (pull * is_function).sum() - (pull * is_function)[span].sum(),
                "content before unlinked": unlinked(target, places[first] - 1, segment),
                "content after unlinked": unlinked(target, places[last] + 1, segment),
                "headword unlinked": 1 - source.linked[tokens].min(),
                "headword neighbour unlinked": max(
                    unlinked(source, token, segment) for token in (tokens.start - 1, tokens.stop)
                ),
                "segment linked": aligned.segment_linked[segment],
                "displacement": abs(source_place - (first + width / 2) / len(places)),
            },
        )


@given(bitexts(longest=6, most=3))
def test_candidates_agree_with_their_twin(bitext):
    source, _, aligned = pipeline.prepare(sides_of(bitext), [], ignore)
    terms = source.terms
    found = spans.find_candidates(aligned, np.arange(len(terms.lengths)), ignore)
    for headword, length in enumerate(terms.lengths.tolist()):
        starts = terms.positions[terms.offsets[headword] : terms.offsets[headword + 1]].tolist()
        seen = defaultdict(list)
        for start in starts:
            for term, fit, evidence in plain_spans(aligned, range(start, start + length)):
                seen[term].append((fit, evidence))
        weights = {term: sum(fit for fit, _ in visits) for term, visits in seen.items()}
        best = sorted(weights.values(), reverse=True)
        best = [weight for weight in best if weight >= spans.LEAST_SHARE_OF_BEST * best[0]]
        rows = np.flatnonzero(found.headword_of == headword)
        most = spans.MOST_FOR_A_WORD if length == 1 else spans.MOST_FOR_A_PHRASE
        targets = [
            tuple(aligned.target.tokens[found.starts[row] :][: found.lengths[row]]) for row in rows
        ]
        assert [weights[term] for term in targets] == pytest.approx(best[:most], rel=1e-3)
        for term, evidence in zip(targets, found.evidence[rows], strict=True):
            fits, named = zip(*seen[term], strict=True)
            expected = [sum(one[name] for one in named) / len(starts) for name in spans.SHARES]
            expected += [
                np.average([one[name] for one in named], weights=fits) for name in spans.TRAITS
            ]
            assert evidence == pytest.approx(
                [*expected, max(one["exact"] for one in named)], abs=2e-3
            )
