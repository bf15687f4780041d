"""The verb that shows and changes a project's own word characters and alphabets."""

from dataclasses import astuple
from pathlib import Path

import click

from bilex_gui.cli.arguments import project_argument
from bilex_gui.cli.terminal import print_table, progress_bar, say
from bilex_gui.model.pairs import Pair
from bilex_gui.project import Project


@click.command()
@project_argument
@click.option(
    "--side",
    type=click.Choice(Pair._fields),
    default="source",
    show_default=True,
    help="The language to change.",
)
@click.option("--word-characters", metavar="MARKS", help='Marks that count as letters: "\':".')
@click.option("--alphabet", metavar="LETTERS", help='All letters in order: "a/á b c ch d".')
def orthography(path: Path, side: str, **changes: str | None) -> None:
    """Print or change the project's own word characters and alphabets. "" removes one."""
    with Project.open(path) as project:
        before = project.orthography(side)
        if any(value is not None for value in changes.values()):
            step = project.set_orthography(side, **changes)
            say(f"Done: {step.label}" if step else "That changes nothing.")
        if project.orthography(side).marks_in_words != before.marks_in_words:
            with progress_bar() as progress:
                project.corpora.index(progress)
            if project.runs.latest():
                say("Extract again to get the new headwords. Your decisions stay.")
        print_table(
            ["side", "language", "word_characters", "alphabet"],
            (
                (name, language, *astuple(project.orthography(name)))
                for name, language in project.languages._asdict().items()
            ),
        )
