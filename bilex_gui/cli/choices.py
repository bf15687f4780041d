"""The command that prints the choices of the Conflicts tab."""

from pathlib import Path

import click

from bilex_gui.cli.arguments import project_argument
from bilex_gui.cli.terminal import print_table, progress_bar, say
from bilex_gui.model.choices import Alternative, ChoiceKind
from bilex_gui.project import Project

_COLUMNS = ("source", "target", "status", "segments", "contexts")


@click.command(context_settings={"ignore_unknown_options": True})  # -ung is a headword too
@project_argument
@click.argument("headword", required=False)
@click.option("--method", metavar="NAME", help="Among whose latest candidates to look.")
@click.option("--kind", type=click.Choice([kind.value for kind in ChoiceKind]))
@click.option("--top", type=click.IntRange(1, 10**9), default=100, show_default=True, metavar="N")
def choices(
    path: Path, headword: str | None, method: str | None, kind: str | None, top: int
) -> None:
    """Print the choices that await a decision, the weightiest first."""
    with Project.open(path) as project, progress_bar() as progress:
        found = project.choices(headword, method=method, kind=kind, top=top, progress=progress)
    print_table(
        ["kind", *_COLUMNS, *(f"other_{name}" for name in _COLUMNS), "weight", "sentence"],
        (
            (one.kind, *_cells(one.one), *_cells(one.other), f"{one.weight:.3g}", one)
            for one in found
        ),
    )
    if not found:
        say("No choice awaits a decision.")


def _cells(own: Alternative) -> tuple[object, ...]:
    return *own.pair, own.status, own.segments, ", ".join(own.contexts)
