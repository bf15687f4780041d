"""The `bilex` command. It parses, calls `Project`, and prints."""

import io
import sys

import click

from bilex_gui.cli.commands import bilex
from bilex_gui.runtime.errors import BilexError, DamagedInputError


def main() -> None:
    # Redirected, they would have the system's code page on Windows.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        # click would expand ~, $ and * in terms too. `cli.arguments` does so in paths alone.
        bilex(prog_name="bilex", windows_expand_args=False)
    except BilexError as error:
        is_damage = isinstance(error, DamagedInputError)
        advice = " To import the sound segments alone, add --skip-damaged." if is_damage else ""
        click.echo(f"Error: {error}{advice}", err=True)
        sys.exit(1)
