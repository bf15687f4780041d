"""Where the frozen programs start: `bilex` for the terminal, and `bilex-window` for the desktop."""

import os
import sys
from pathlib import Path

from platformdirs import user_cache_path

WINDOW_PROGRAM = "bilex-window"


def main() -> None:
    name = Path(sys.executable).stem.lower()
    # The program's folder may be read-only, or signed. And numba stamps its cache with the
    # program that filled it, so the two would throw away each other's kernels.
    cache = user_cache_path("Bilex", appauthor=False) / name
    os.environ.setdefault("NUMBA_CACHE_DIR", str(cache))
    _restore_library_path()
    if name == WINDOW_PROGRAM:
        _open_window()
    elif sys.argv[1:] == ["--self-check"]:
        import self_check

        self_check.main()
    else:
        from bilex_gui import cli

        cli.main()


def _restore_library_path() -> None:
    """Undo PyInstaller's library path, or programs that Bilex starts would use its libraries."""
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
            os.environ["LD_LIBRARY_PATH"] = original


def _open_window() -> None:
    """Open the window directly: the command would report a bad project in an unseen terminal."""
    if sys.stderr is None:  # on Windows
        sys.stdout = sys.stderr = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    from bilex_gui import BilexError
    from bilex_gui.ui.shell.launch import launch

    try:
        launch(Path(sys.argv[1]) if sys.argv[1:] else None)
    except BilexError as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main()
