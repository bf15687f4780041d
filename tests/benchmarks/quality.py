"""Scores the default method against a key, and tries its claims on a corpus.

    python -m tests.benchmarks.quality corpus.de corpus.en --languages de en --key de.tsv \\
        --check calibration reviewer paragraphs --models FOLDER
"""

import random
import resource
from pathlib import Path

from bilex_gui.extract.methods.best.aligned import pipeline
from bilex_gui.model.decisions import Status
from bilex_gui.model.review import HeadwordQuery
from tests.benchmarks import corpus

REVIEWED = 500
WORDS_IN_A_PARAGRAPH = 300


def calibration(project, key, options):
    found = corpus.answers(key, corpus.ranked_in(project))
    for tenth in range(10):
        some = [one for one in found if one.score and min(int(10 * one.score), 9) == tenth]
        right = sum(one.rank == 1 for one in some)
        print(
            f"  confidence {tenth / 10:.1f} to {(tenth + 1) / 10:.1f}: {right} right of {len(some)}"
        )


def reviewer(project, key, options):
    """Decides headwords by the key as a person would: rejects down to the first right candidate."""
    run = project.runs.latest()
    words = {entry.source: entry for entry in key if not entry.is_phrase}
    listed = project.review.headwords(
        run, project.review.headword_list(run).matching(HeadwordQuery()).tolist()
    )
    known = [one for one in listed if corpus.folded(one.text) in words]
    before = corpus.ranked_in(project)
    for order, chosen in {
        "from the top": known[:REVIEWED],
        "at random": random.Random(0).sample(known, REVIEWED),
    }.items():
        for headword in chosen:
            for translation in headword.candidates:
                is_right = (
                    corpus.folded(translation.text)
                    in words[corpus.folded(headword.text)].translations
                )
                project.review.decide(
                    headword.text,
                    translation.text,
                    Status.ACCEPTED if is_right else Status.REJECTED,
                )
                if is_right:
                    break
        project.extract()
        decided = {corpus.folded(one.text) for one in chosen}
        others = [entry for source, entry in words.items() if source not in decided]
        old, new = (
            corpus.accuracy(corpus.answers(others, one))
            for one in (before, corpus.ranked_in(project))
        )
        print(
            f"  {REVIEWED} decided {order}: the other {len(others)} go from {old:.4f} to {new:.4f}"
        )
        while project.undo():
            pass


def paragraphs(project, key, options):
    joined = [("", "")]
    for source, target in project.segments():
        if min(len(side.split()) for side in joined[-1]) >= WORDS_IN_A_PARAGRAPH:
            joined.append(("", ""))
        joined[-1] = f"{joined[-1][0]} {source}", f"{joined[-1][1]} {target}"
    with corpus.project_of(options, joined) as other:
        report(f"  as {len(joined):,} paragraphs", other, key)


def report(title, project, key):
    run = project.extract()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    scores = corpus.summary(corpus.answers(key, corpus.ranked_in(project)))
    print(f"{title}: {scores}; {run.seconds:.1f} s, at most {peak:.2f} GB so far", flush=True)


def main():
    checks = {check.__name__: check for check in (calibration, paragraphs, reviewer)}
    parser = corpus.arguments(__doc__)
    parser.add_argument("--check", nargs="+", default=[], choices=list(checks))
    parser.add_argument("--models", type=Path, help="weights other than the shipped ones")
    options = parser.parse_args()
    if options.models:
        pipeline.shipped_models = lambda: pipeline.Models.load(options.models)
    key = corpus.read_key(options.key)
    with corpus.project_of(options, corpus.segments_of(options)) as project:
        report(options.key.stem, project, key)
        for name, check in checks.items():
            if name in options.check:
                check(project, key, options)


if __name__ == "__main__":
    main()
