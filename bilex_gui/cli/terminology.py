"""The verbs that answer a terminologist's questions."""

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
from bilex_gui.cli.terminal import print_table, progress_bar, say
from bilex_gui.project import Project

# A suffix such as -ung must not be taken for an option.
_MAY_START_WITH_A_DASH = {"ignore_unknown_options": True}


@click.command(context_settings=_MAY_START_WITH_A_DASH)
@project_argument
@click.argument("phrase")
@click.option("--reverse", is_flag=True, help="The phrase is in the target language.")
def lookup(path: Path, phrase: str, reverse: bool) -> None:
    """Print how any word or phrase is translated."""
    with Project.open(path) as project, progress_bar() as progress:
        found = project.lookup(phrase, reverse=reverse, progress=progress)
    print_table(
        ["source", "target", "score", "segments"],
        ((*one.pair, f"{one.score:.3g}", one.segments) for one in found.equivalents),
    )
    for note in found.notes:
        say(note)


@click.command(context_settings=_MAY_START_WITH_A_DASH)
@project_argument
@click.argument("headword")
def collocations(path: Path, headword: str) -> None:
    """Print the words that go with a headword, and their translations."""
    with Project.open(path) as project, progress_bar() as progress:
        found = project.collocations(headword, progress=progress)
    print_table(
        ["pattern", "source", "target", "segments", "score"],
        (
            (one.pattern, one.source, one.target, one.segments, f"{one.score:.2f}")
            for one in found.collocations
        ),
    )
    for note in found.notes:
        say(note)


@click.command()
@project_argument
@click.argument("files", metavar="[FILE...]", type=PATH_TYPE, nargs=-1, callback=expand_patterns)
@click.option("--workbook", metavar="FILE", type=PATH_TYPE, help="Also save the findings as .xlsx.")
@corpus_format_option
@columns_option
@encoding_option
@click.option("--skip-damaged", is_flag=True, help="Check what is sound, and report the rest.")
def check(path: Path, files: tuple[Path, ...], **options: Any) -> None:
    """Hold the dictionary against the corpora, or against a translation that is not imported."""
    with Project.open(path) as project, progress_bar() as progress:
        report = project.check(*files, **options, progress=progress)
    print_table(
        ["finding", "source", "target", "segments"],
        ((one.kind, *one.pair, one.segments) for one in report.findings),
    )
    say(str(report))
