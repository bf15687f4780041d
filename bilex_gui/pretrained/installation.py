"""Puts the model's files in Bilex's own folder, from the hub or from a copy, and removes them."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from bilex_gui.pretrained.description import FILES, NAME, REPOSITORY, ModelFile, WrongFileError
from bilex_gui.runtime.disks import free_bytes
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import atomic_write
from bilex_gui.runtime.folders import models_folder
from bilex_gui.runtime.progress import Progress, no_progress, stage
from bilex_gui.runtime.wording import listed, sized

EXTRA_MODULES = "safetensors", "tokenizers", "truststore"


def folder() -> Path:
    return models_folder() / NAME


def is_installed() -> bool:
    return all((folder() / file.name).is_file() for file in FILES)


def require_extra() -> None:
    if not all(map(find_spec, EXTRA_MODULES)):
        raise BilexError(
            "The pretrained model needs a part of Bilex that is not installed. To add it, run "
            'pip install ".[model]" in Bilex’s folder. Everything else works without it.'
        )


def require_model() -> None:
    require_extra()
    if not is_installed():
        raise BilexError(
            "The pretrained model is not on this computer yet. Download it with bilex model fetch, "
            "or give Bilex a copy with bilex model use FOLDER."
        )


def fetch(progress: Progress = no_progress) -> Path:
    """Download what is missing or damaged of the model, and return its folder."""
    require_extra()
    from bilex_gui.pretrained.download import download

    with _writing():
        progress("checking", 0)
        wanted = [file for file in FILES if not _is_sound(file)]
        total, done = sum(file.size for file in wanted), 0
        _require_room(total - sum(part.stat().st_size for part in folder().glob("*.part")))
        for file in wanted:
            shares = done / total, (done + file.size) / total
            download(file, folder(), stage(progress, "downloading", *shares))
            done += file.size
    return folder()


def use(copy: Path, progress: Progress = no_progress) -> Path:
    """Take the model from a folder, which is not needed afterwards. Return Bilex's own folder."""
    require_extra()
    from bilex_gui.pretrained.encoder import Encoder

    found = _folder_with_the_files(copy)
    progress("checking", 0)
    Encoder(found)
    with _writing():
        _require_room(sum((found / file.name).stat().st_size for file in FILES))
        for number, file in enumerate(FILES):
            progress("copying", (number + 1) / (len(FILES) + 1))
            with atomic_write(folder() / file.name) as partial:
                shutil.copyfile(found / file.name, partial)
            (folder() / f"{file.name}.part").unlink(missing_ok=True)
    return folder()


def remove() -> bool:
    """Delete the model and its cached vectors. Return whether there was anything to delete."""
    if not folder().exists():
        return False
    with _writing():
        shutil.rmtree(folder())
    return True


def _is_sound(file: ModelFile) -> bool:
    from bilex_gui.pretrained.encoder import READERS

    if not (path := folder() / file.name).is_file():
        return False
    try:
        READERS[file.name](path)
    except WrongFileError:
        path.unlink()
        return False
    return True


def _folder_with_the_files(copy: Path) -> Path:
    """The folder itself, or the place within it where a clone or the hub's cache keeps them."""
    if not copy.is_dir():
        raise BilexError(f"There is no folder {copy}.")
    for place in (copy, copy / NAME, *sorted(copy.glob("snapshots/*"))):
        if all((place / file.name).is_file() for file in FILES):
            return place
    missing = [file.name for file in FILES if not (copy / file.name).is_file()]
    raise BilexError(
        f"{copy} has no {listed(missing, 'and no')}. Bilex needs "
        f"{listed(file.name for file in FILES)} of {REPOSITORY}. It reads weights in no other "
        "format, as others can hold code."
    )


def _require_room(needed: int) -> None:
    if needed > (free := free_bytes(folder())):
        raise BilexError(
            f"The model needs {sized(needed)} more in {folder()}, and only {sized(free)} is free. "
            "Make room, or set BILEX_MODELS to a folder on another disk."
        )


@contextmanager
def _writing() -> Iterator[None]:
    try:
        folder().mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise BilexError(
            f"{folder()} cannot be written: {error.strerror or error}. Mend that, or set "
            "BILEX_MODELS to another folder."
        ) from error
