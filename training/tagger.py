"""Trains a tagger for each language that has treebanks, and tests it on the language's PUD."""

import argparse
import csv
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

from bilex_gui.runtime.resources import resource
from bilex_gui.text.tagging import Tagger, TaggerModel
from bilex_gui.text.tagging.endings import rules_path
from training.ending_rules import count_rules
from training.tagger_fitting import fit, numbered_tokens
from training.treebanks import Sentence, read_treebank

_CREDITS = """\
# Credits

`training/tagger.py` made the files in this folder from these treebanks of
[Universal Dependencies](https://universaldependencies.org/). The files are shared under
[CC BY-SA 4.0](https://creativecommons.org/licenses/by-sa/4.0/).

| Language | Treebank | Contributors | Licence |
|---|---|---|---|
"""


def accuracies(model: TaggerModel, language: str, gold: Sequence[Sentence]) -> dict[str, float]:
    """Return the share of right tags among all tokens, and of right features among the nouns."""
    values = [value for listed in model.categories.values() for value in listed]
    choices = Tagger(model, language).choices(*numbered_tokens(gold)).tolist()
    marks = defaultdict(list)
    for token, columns in zip((t for s in gold for t in s), choices, strict=True):
        for name, column in zip(model.categories, columns, strict=True):
            if name == "Tag" or (token.values["Tag"] == "NOUN" and name in token.values):
                found, right = values[column], token.values[name]
                marks[name].append(found == right)
    return {name: mean(found) for name, found in marks.items()}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("languages", nargs="*", help="all, unless some are named")
    parser.add_argument("--into", type=Path, default=resource("taggers"))
    options = parser.parse_args(arguments)

    folder = options.data / "treebanks"
    with (folder / "SOURCES.tsv").open(encoding="utf-8", newline="") as file:
        sources = list(csv.DictReader(file, delimiter="\t"))
    paths, credit_lines = defaultdict(list), []
    for source in sources:
        language = source["file"].split(".")[0]
        paths[language].append(folder / source["file"])
        cells = language, source["repository"], source["contributors"], source["licence"]
        credit_lines.append(f"| {' | '.join(cells)} |\n")
    options.into.mkdir(parents=True, exist_ok=True)
    (options.into / "CREDITS.md").write_text(_CREDITS + "".join(credit_lines), encoding="utf-8")

    for language in options.languages or paths:
        sentences = [s for path in paths[language] for s in read_treebank(path, language)]
        count_rules(sentences, language).save(options.into / rules_path(language).name)
        model = fit(sentences, language)
        model.save(options.into / f"{language}.npz")
        test = folder / "pud" / f"{language}.conllu.xz"
        found = accuracies(model, language, read_treebank(test, language)) if test.exists() else {}
        print(language, *(f"{name}={share:.3f}" for name, share in found.items()), flush=True)


if __name__ == "__main__":
    main()
