"""The pretrained multilingual model: getting its files, and turning texts into vectors.

Only `download` opens a connection, and only `encoder` needs the extra `model`.
"""

from bilex_gui.pretrained.description import LABEL, NAME, PROMISE, SUGGESTION, knows
from bilex_gui.pretrained.installation import (
    fetch,
    is_installed,
    remove,
    require_extra,
    require_model,
    use,
)

__all__ = [
    "LABEL",
    "NAME",
    "PROMISE",
    "SUGGESTION",
    "fetch",
    "is_installed",
    "knows",
    "remove",
    "require_extra",
    "require_model",
    "use",
]
