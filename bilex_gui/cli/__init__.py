"""The `bilex` command. It parses, calls `Project`, and prints."""

import gc
import io
import sys

import click

from bilex_gui.cli.commands import bilex
from bilex_gui.runtime.errors import BilexError, DamagedInputError

# At Python's own 700, a seventh of an import goes to searching vocabularies for cycles.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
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
