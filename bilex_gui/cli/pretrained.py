"""`bilex model`: getting and removing the pretrained model."""

from pathlib import Path

import click

from bilex_gui import pretrained
from bilex_gui.cli.arguments import PATH_TYPE
from bilex_gui.cli.terminal import progress_bar, say

_READY = "The model is in {}. To use it, extract with --set model=yes."


@click.group()
def model() -> None:
    """Get the pretrained model, which helps with little or unaligned text."""


@model.command()
def fetch() -> None:
    """Download the model. After Ctrl+C or a failure, this goes on where it stopped."""
    pretrained.require_extra()
    if not pretrained.is_installed():
        say(pretrained.PROMISE)
    with progress_bar() as progress:
        place = pretrained.fetch(progress)
    say(_READY.format(place))


@model.command()
@click.argument("folder", type=PATH_TYPE)
def use(folder: Path) -> None:
    """Take a copy of the model from a folder, with no download."""
    with progress_bar() as progress:
        place = pretrained.use(folder, progress)
    say(_READY.format(place))


@model.command()
def remove() -> None:
    """Delete the model and its cached vectors. Projects and their runs stay as they are."""
    say("Removed the model." if pretrained.remove() else "There is no model to remove.")
