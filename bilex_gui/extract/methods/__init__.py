"""A module or package for each method, with its declaration, settings and implementation.

To add one, copy `dice.py`, or `samplex/` for a larger one, and list its `METHOD` in `registry.py`.
Import kernels inside `rank`, so that listing the methods does not load numba.
"""
