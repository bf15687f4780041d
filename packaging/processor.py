"""The kind of processor that a build's kernels are compiled for."""

import platform

from numpy._core._multiarray_umath import __cpu_features__


def baseline() -> dict[str, str]:
    """The variables that make numba aim at it, or none if this computer cannot run such code."""
    if platform.machine().lower() in ("arm64", "aarch64"):
        name = "generic"  # which has vector instructions
    # numpy has asked both the processor and the system already, and llvmlite is slow to load.
    elif __cpu_features__.get("X86_V3"):
        name = "x86-64-v3"  # AVX2 and FMA, which most processors have had since 2015
    else:
        return {}
    return {"NUMBA_CPU_NAME": name, "NUMBA_CPU_FEATURES": ""}
