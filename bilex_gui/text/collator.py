"""ICU's collator, which knows the order of each language's alphabet.

icu4py ships ICU but wraps no collator, so two functions of ICU's stable C API are called directly.
PyICU's wheels would bring a second ICU, and there are none for some Pythons that Bilex runs on.
"""

import codecs
import sys
from collections.abc import Iterable, Iterator
from ctypes import POINTER, PyDLL, byref, c_char_p, c_int32, c_void_p, create_string_buffer
from pathlib import Path

from icu4py import icu_version_info, messageformat

_LEVEL_SEPARATOR = "\x01"
_to_utf_16 = codecs.getencoder(f"utf-16-{sys.byteorder[0]}e")
_USUAL_KEY_BYTES = 128


def _load_icu() -> PyDLL:
    """A `PyDLL` keeps the GIL, which costs more to win back than these short calls take."""
    extension = Path(messageformat.__file__)
    # Only Windows does not look for a function in the libraries that an extension links to.
    if sys.platform == "win32":
        [extension] = extension.parent.with_name("icu4py.libs").glob("icuin*.dll")
    return PyDLL(str(extension))


_icu = _load_icu()
_open = _icu[f"ucol_open_{icu_version_info[0]}"]
_open.argtypes, _open.restype = [c_char_p, POINTER(c_int32)], c_void_p
_write_key = _icu[f"ucol_getSortKey_{icu_version_info[0]}"]
_write_key.argtypes, _write_key.restype = [c_void_p, c_char_p, c_int32, c_char_p, c_int32], c_int32


class Collator:
    """Threads may share one. It is never freed, so keep one for each locale."""

    def __init__(self, locale: str) -> None:
        """A locale that ICU does not know gets Unicode's default order."""
        status = c_int32()
        self._handle = _open(locale.encode(), byref(status))
        if status.value > 0:  # those below 0 are warnings
            raise RuntimeError(f"ICU cannot open a collator for {locale}: error {status.value}")

    def sort_key(self, text: str) -> str:
        """Return ICU's key, a character for each byte. It differs between ICU's versions."""
        return next(self.sort_keys([text]))

    def sort_keys(self, texts: Iterable[str]) -> Iterator[str]:
        room, key = _USUAL_KEY_BYTES, create_string_buffer(_USUAL_KEY_BYTES)
        for text in texts:
            units = _to_utf_16(text, "surrogatepass")[0]
            while (needed := _write_key(self._handle, units, len(units) // 2, key, room)) > room:
                room, key = needed, create_string_buffer(needed)
            yield key.raw[:needed].decode("latin-1")

    def primary_key(self, text: str) -> str:
        """Return a sort key that tells only letters apart, and not accents or case."""
        return self.sort_key(text).partition(_LEVEL_SEPARATOR)[0]
