"""The arguments and options that several commands take."""

import re
from pathlib import Path

import click

PATH_TYPE = click.Path(path_type=Path, readable=False)

project_argument = click.argument("path", metavar="PROJECT", type=PATH_TYPE)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The encoding, if Bilex guesses wrong."
)


def _two_columns(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (numbers := re.fullmatch(r"\s*(\d{1,9})\s*,\s*(\d{1,9})\s*", text)):
        raise click.BadParameter("give the source's column and the target's, such as 2,3.")
    return int(numbers[1]), int(numbers[2])


columns_option = click.option(
    "--columns",
    metavar="S,T",
    callback=_two_columns,
    help="A table's source and target columns, counted from 1.",
)
