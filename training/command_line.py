"""The command line that both training scripts have."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from bilex_gui.runtime.resources import resource

Corpus = TypeVar("Corpus", bound=tuple[Any, ...])
Prepared = TypeVar("Prepared")


def run(
    description: str,
    corpora: Sequence[Corpus],
    prepare: Callable[[Path, Corpus], Prepared],
    train: Callable[[Sequence[Prepared], Path], None],
) -> None:
    """Prepare each corpus, a tuple that opens with its name and two languages, and train on all."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder with corpora/ and dictionaries/")
    parser.add_argument(
        "--without",
        nargs="+",
        default=[],
        metavar="LANGUAGE",
        help="train once without each, into a folder of its name",
    )
    parser.add_argument("--into", type=Path, default=resource("models"), help="where to write")
    given = parser.parse_args()
    all_prepared = {corpus: prepare(given.data, corpus) for corpus in corpora}
    for tag in given.without or [""]:
        train(
            [prepared for corpus, prepared in all_prepared.items() if tag not in corpus[1:3]],
            given.into / tag,
        )
