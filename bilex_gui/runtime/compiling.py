"""Compiles inner loops with numba. Import it only where such a loop is about to run.

A kernel calls only kernels of its own file, because the cache misses edits to any other.
"""

import inspect
import pickle
import platform
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.serialize import dumps

from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import atomic_write
from bilex_gui.runtime.kernel_folders import digest, readable_folders, writable_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# These let sums be vectorised, and keep the meaning of infinity and NaN.
_FAST_MATH = "reassoc", "contract", "nsz", "arcp"
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": set(_FAST_MATH)}


class _Cache(NullCache):  # type: ignore[misc]
    """Keeps each compiled version of a kernel in a file that is named by all that it depends on.

    numba's own cache numbers its files in an index. If two programs write that at once, or one is
    killed, it can lead to the wrong machine code. Nor can it be shipped, as it goes by paths.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        source = Path(inspect.getfile(function))
        self._name = f"{function.__name__.strip('<>')}-{digest(function.__module__)}"
        self._edition = digest(source.read_bytes(), function.__code__.co_firstlineno)

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        name = self._file_name(signature, context.codegen())
        for folder in readable_folders():
            try:
                known, code = pickle.loads((folder / name).read_bytes())
            except Exception:  # it is absent or damaged, or names a class that has been moved
                continue
            if known == signature:
                _trace("loaded", folder / name)
                return CompileResult._rebuild(context, *code)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        name = self._file_name(signature, compiled.codegen)
        _trace("compiled", name)
        if compiled.library.has_dynamic_globals or not (folder := writable_folder()):
            return  # the former are addresses in this process
        with suppress(BilexError, OSError):  # a full disk need not stop a run
            with atomic_write(folder / name) as partial:
                partial.write_bytes(dumps((signature, compiled._reduce())))
            for other in folder.glob(f"{self._name}-*"):
                if self._edition not in other.name:
                    other.unlink()

    def _file_name(self, signature: Any, codegen: Any) -> str:
        # Not the first item, which on macOS changes with each update of the system.
        processor = codegen.magic_tuple()[1:]
        version = digest(str(signature), processor, numba.config.BOUNDSCHECK, _tools())
        return f"{self._name}-{self._edition}-{version}.nbc"


@cache
def _tools() -> object:
    system = sys.platform, platform.machine(), sys.implementation.cache_tag
    return system, numba.__version__, np.__version__, {**_OPTIONS, "fastmath": _FAST_MATH}


def _trace(event: str, file: Path | str) -> None:
    if numba.config.DEBUG_CACHE:
        print(f"[cache] {event} {file}", file=sys.stderr, flush=True)


def kernel(function: Function) -> Function:
    compiled = numba.njit(function, **_OPTIONS)
    with suppress(OSError):  # it has no source file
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


def load_compiler() -> None:
    """Do now the second of work that numba does before it loads its first kernel."""
    with global_compiler_lock:
        cpu_target.target_context.refresh()
