"""The verbs that take dictionaries in, give them out, and score runs against them."""

from pathlib import Path
from typing import Any

import click

from bilex_gui.cli.arguments import PATH_TYPE, columns_option, encoding_option, project_argument
from bilex_gui.cli.terminal import print_table, progress_bar, say
from bilex_gui.dictionary import WRITERS, writer_for
from bilex_gui.model.dictionary_imports import DictionaryRole
from bilex_gui.model.exports import COLUMN_COUNTS, SEPARATORS, ExportField, Paper
from bilex_gui.previews import LEXICONS
from bilex_gui.project import Project
from bilex_gui.runtime.wording import counted


@click.command(
    "import-dictionary",
    help=f"Add known translations from a table, {', '.join(map(str, LEXICONS))} "
    "or a bilingual file.",
)
@project_argument
@click.argument("file", type=PATH_TYPE)
@click.option(
    "--as",
    "role",
    type=click.Choice([role.value for role in DictionaryRole]),
    required=True,
    help="A seed only guides the methods; accepted entries are also exported; edits are the "
    "changes made to a workbook that Bilex exported.",
)
@encoding_option
@click.option("--format", metavar="NAME", help="The file's format, if Bilex guesses wrong.")
@columns_option
@click.option("--skip-damaged", is_flag=True, help="Import the sound entries of a damaged file.")
def import_dictionary(path: Path, file: Path, **options: Any) -> None:
    with Project.open(path) as project:
        say(str(project.import_dictionary(file, **options)))


@click.command("remove-seeds")
@project_argument
@click.argument("name", metavar="FILE_NAME")
def remove_seeds(path: Path, name: str) -> None:
    """Remove the seeds that came from a file."""
    with Project.open(path) as project:
        say(f"Done: {project.remove_seeds(Path(name).name).label}")


@click.command()
@project_argument
@click.argument("file", type=PATH_TYPE)
@click.option(
    "--format",
    metavar="NAME",
    help=f"One of {', '.join(writer.name for writer in WRITERS)}. By default, the format follows "
    "the file's ending.",
)
@click.option("--accepted-only", is_flag=True, help="Leave out the forbidden translations.")
@click.option(
    "--candidates-above",
    type=float,
    metavar="SCORE",
    help="Add drafts, of the open candidates that score at least this, such as 0.5.",
)
@click.option("--method", metavar="NAME", help="From whose latest run the drafts come.")
@click.option("--subject", metavar="TEXT", help="Only the entries of this subject field.")
@click.option(
    "--fields", metavar="LIST", help=f"Some of {','.join(ExportField)}, or none. Default: all."
)
@click.option(
    "--separator",
    type=click.Choice(list(SEPARATORS)),
    default="comma",
    show_default=True,
    help="Between the columns of a CSV file.",
)
@click.option("--reverse", is_flag=True, help="Make the translations the headwords.")
@click.option(
    "--paper",
    type=click.Choice([paper.value for paper in Paper], case_sensitive=False),
    default=Paper.A4.value,
    show_default=True,
    help="Of a PDF, a Word document or a printed web page.",
)
@click.option(
    "--columns",
    type=click.Choice(COLUMN_COUNTS),
    default=2,
    show_default=True,
    help="On each page of those.",
)
@click.option("--title", default="", help="Of those; by default the project file's name.")
def export(path: Path, file: Path, fields: str | None, **options: Any) -> None:
    """Write the dictionary, or the aligned corpora, to a file."""
    if options["method"] and options["candidates_above"] is None:
        raise click.UsageError("--method needs --candidates-above.")
    if fields is not None:
        options["fields"] = [] if fields == "none" else fields.replace(",", " ").split()
    if (options["format"] or file.suffix[1:]).lower() == "pdf":
        from bilex_gui.ui.printing import enable_pdf

        enable_pdf()
    with Project.open(path) as project, progress_bar() as progress:
        count = project.export(file, progress=progress, **options)
    say(f"Exported {counted(count, writer_for(file, options['format']).unit)} to {file}.")
    for loss in count.losses:
        say(loss)


@click.command()
@project_argument
@click.argument("dictionary", type=PATH_TYPE, required=False)
@click.option("--method", metavar="NAME", help="Whose latest run to score.")
@click.option("--every-run", is_flag=True, help="Score the earlier runs too.")
def evaluate(path: Path, dictionary: Path | None, method: str | None, every_run: bool) -> None:
    """Score a run against a dictionary, or against your decisions."""
    with Project.open(path) as project, progress_bar() as progress:
        found = project.evaluate(dictionary, method=method, every_run=every_run, progress=progress)
    table = found.table()
    rows = table.astype(object).where(table.notna(), "").itertuples(index=False)
    print_table(
        list(table.columns),
        ([f"{cell:.4f}" if isinstance(cell, float) else cell for cell in row] for row in rows),
    )
    say("\n".join(found.notes))
