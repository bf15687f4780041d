"""The arguments and options that several commands take."""

import glob
import os
import re
from pathlib import Path
from typing import Any

import click

from bilex_gui.previews import LEXICONS, READABLE
from bilex_gui.runtime import disks


class _PathType(click.Path):
    """A path with ~, variables and patterns expanded, which the shells of Windows leave undone."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        # In a list, `expand_patterns` has the last word.
        if isinstance(value, str) and (param is None or param.nargs == 1):
            value, *others = _expanded(value)
            if others:
                self.fail(
                    f"{len(others) + 1} files fit the pattern, but one is needed.", param, ctx
                )
        return super().convert(value, param, ctx)


def expand_patterns(
    _: click.Context, __: click.Parameter, paths: tuple[Path, ...]
) -> tuple[Path, ...]:
    """The callback of an argument that takes any number of paths."""
    return tuple(Path(found) for path in paths for found in _expanded(str(path)))


def _expanded(text: str) -> list[str]:
    if not disks.IS_WINDOWS or os.path.lexists(text):
        return [text]
    text = os.path.expandvars(os.path.expanduser(text))  # noqa: PTH111 - it never fails
    # Brackets are ordinary in Windows's names, and no pattern.
    return sorted(glob.glob(text.replace("[", "[[]"), recursive=True)) or [text]  # noqa: PTH207


PATH_TYPE = _PathType(path_type=Path, readable=False)

project_argument = click.argument("path", metavar="PROJECT", type=PATH_TYPE)
corpus_format_option = click.option(
    "--format",
    type=click.Choice([one.name for one in READABLE if one not in LEXICONS], False),
    help="The format, if the files' names mislead.",
)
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
