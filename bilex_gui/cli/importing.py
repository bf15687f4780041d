"""The verb that adds corpora."""

from pathlib import Path
from typing import Any

import click

from bilex_gui.cli.arguments import (
    PATH_TYPE,
    columns_option,
    corpus_format_option,
    encoding_option,
    expand_patterns,
    project_argument,
)
from bilex_gui.cli.terminal import progress_bar, say
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.project import Project


@click.command("import")
@project_argument
@click.argument(
    "files", metavar="PATH...", type=PATH_TYPE, nargs=-1, required=True, callback=expand_patterns
)
@click.option(
    "--kind",
    type=click.Choice([kind.value for kind in CorpusKind]),
    default=CorpusKind.PARALLEL.value,
    help="Aligned segments, documents and their translations, documents on the same subjects, "
    "or unrelated texts from one field.",
)
@click.option(
    "--sentence-per-line", is_flag=True, help="Never split or join lines, as with parallel text."
)
@corpus_format_option
@columns_option
@encoding_option
@click.option("--skip-damaged", is_flag=True, help="Import what is sound, and report the rest.")
def import_(path: Path, files: tuple[Path, ...], **options: Any) -> None:
    """Add a corpus: bilingual files, or files or folders for each language, packed or not."""
    with Project.open(path) as project, progress_bar() as progress:
        report = project.import_corpus(*files, **options, progress=progress)
    say(str(report))
