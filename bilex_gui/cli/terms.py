"""The command that prints a field's terms."""

from pathlib import Path

import click

from bilex_gui.cli.arguments import project_argument
from bilex_gui.cli.terminal import print_table, progress_bar, say
from bilex_gui.model.pairs import Side
from bilex_gui.project import Project

against_option = click.option(
    "--against", metavar="CORPUS", help="Compare with this corpus, not with general language."
)


@click.command()
@project_argument
@click.option("--reverse", is_flag=True, help="The terms of the translations' language.")
@click.option("--corpus", metavar="CORPUS", help="The field's corpus, if it is not all of them.")
@against_option
def terms(path: Path, reverse: bool, corpus: str | None, against: str | None) -> None:
    """Print the field's terms in either language, the most typical first."""
    with Project.open(path) as project, progress_bar() as progress:
        query = project.runs.term_query(Side.TARGET if reverse else Side.SOURCE, corpus, against)
        found = project.runs.terms(project.runs.latest(), query, progress)
    print_table(
        [
            "term",
            "frequency",
            "keyness",
            "variants",
            "abbreviations",
            "longer_terms",
            "translation",
        ],
        (
            (
                one.text,
                one.frequency,
                f"{one.keyness:.4g}",
                *map("; ".join, (one.variants, one.abbreviations, one.longer_terms)),
                one.translation,
            )
            for one in found.terms
        ),
    )
    for note in found.notes:
        say(note)
