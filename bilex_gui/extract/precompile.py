"""Loads what a run needs ahead of time. The kernels are compiled elsewhere, in `precompiling`."""

from importlib import import_module

from bilex_gui.runtime.progress import Progress


def warm_up(progress: Progress) -> None:
    """Load numba and the default method. It compiles nothing, which would hold the GIL."""
    from bilex_gui.runtime.compiling import load_compiler

    progress("loading", 0)
    load_compiler()
    progress("loading", 0.5)
    import_module("bilex_gui.extract.methods.best.aligned.pipeline")
