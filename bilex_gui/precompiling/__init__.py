"""Has the kernels compiled before a user waits for them."""

from bilex_gui.precompiling.process import precompile, start_in_background, work_in_background

__all__ = ["precompile", "start_in_background", "work_in_background"]
