"""Compiles inner loops with numba. Import it only where such a loop is about to run.

A kernel calls only kernels of its own file, because numba's cache misses edits to any other.
"""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache

from bilex_gui.runtime.disks import may_write

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    "nogil": True,
    "error_model": "numpy",
    # These let sums be vectorised, and keep the meaning of infinity and NaN.
    "fastmath": {"reassoc", "contract", "nsz", "arcp"},
}


def _ensure_cache_path(locator: Any) -> None:
    """numba tries a folder with `tempfile`, which on Windows never gives up on a read-only one."""
    folder = Path(locator.get_cache_path())
    folder.mkdir(parents=True, exist_ok=True)
    if not may_write(folder):
        raise PermissionError(folder)


class _CacheFiles(CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = tuple(
        type(locator.__name__, (locator,), {"ensure_cache_path": _ensure_cache_path})
        for locator in CompileResultCacheImpl._locator_classes
    )


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba's cache, which would otherwise fail on what an earlier release of Bilex left in it."""

    _impl_class = _CacheFiles

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except (AttributeError, ImportError):  # it names a class that has been renamed or moved
            self.flush()
            return None


def kernel(function: Function) -> Function:
    compiled = numba.njit(function, **_OPTIONS)
    with suppress(RuntimeError):  # no folder for the cache is writable
        compiled._cache = _Cache(function)
    return cast(Function, compiled)


def subkernel(function: Function) -> Function:
    """Compile a function that kernels call millions of times, and that makes no array.

    It counts no references to its arguments and is inlined, as a call can cost more than its work.
    """
    unwrapped = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(
        Function, numba.njit(function, _nrt=False, forceinline=True, **unwrapped, **_OPTIONS)
    )
