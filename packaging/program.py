"""Where the frozen programs start: `bilex` for the terminal, and `bilex-window` for the desktop."""

import os
import sys
from pathlib import Path

import processor

WINDOW_PROGRAM = "bilex-window"


def main() -> None:
    if "NUMBA_CPU_NAME" not in os.environ and (baseline := processor.baseline()):
        # The build's own kernels fit, so there is nothing to compile.
        os.environ.update(baseline, BILEX_PRECOMPILE="0")
    _restore_library_path()
    if Path(sys.executable).stem.lower() == WINDOW_PROGRAM:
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
    from bilex_gui import BilexError, precompiling
    from bilex_gui.ui.shell.launch import launch

    precompiling.start_in_background()
    try:
        launch(Path(sys.argv[1]) if sys.argv[1:] else None)
    except BilexError as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main()
