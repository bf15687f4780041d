"""A method's settings, declared once: the checks, the help and the form all come from that."""

import inspect
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from bilex_gui.extract.method import Method, Settings
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import listed

Value = TypeVar("Value", bool, int, float, str)
AnyValue = bool | int | float | str

_SWITCH = {"yes": True, "true": True, "on": True, "1": True}
_SWITCH |= {"no": False, "false": False, "off": False, "0": False}


@dataclass(frozen=True)
class Setting:
    name: str
    default: AnyValue
    label: str
    meaning: str
    least: float
    most: float
    options: Mapping[str, str]
    """If the setting is a choice, each of its values with its label."""

    def __str__(self) -> str:
        default = self.default
        shown = ("yes" if default else "no") if isinstance(default, bool) else default
        takes = f" Takes {self.choices}." if self.options else ""
        return f"{self.name}={shown}: {self.meaning}{takes}"

    def parse(self, value: object) -> AnyValue:
        """Take a value from a script, or its text from the command line."""
        text = str(value).strip().lower()
        if isinstance(self.default, bool):
            parsed: AnyValue | None = _SWITCH.get(text)
        elif isinstance(self.default, str):
            parsed = text if text in self.options else None
        else:
            try:
                number = type(self.default)(text)
            except ValueError:
                number = math.nan
            parsed = number if self.least <= number <= self.most else None
        if parsed is None:
            raise BilexError(f"The setting {self.name} takes {self.choices}, not “{value}”.")
        return parsed

    @property
    def choices(self) -> str:
        if isinstance(self.default, bool):
            return "yes or no"
        if self.options:
            return listed(self.options, "or")
        number = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{number} from {self.least:,} to {self.most:,}"


def setting(
    default: Value,
    label: str,
    meaning: str,
    *,
    least: float = 0,
    most: float = 1,
    options: Mapping[str, str] | None = None,
) -> Value:
    declared = {"label": label, "meaning": meaning, "least": least, "most": most}
    return field(default=default, metadata={**declared, "options": options or {}})


@dataclass(frozen=True)
class CommonSettings:
    """The settings that every method has."""

    candidates: int = setting(
        10, "Translations", "The most translations kept for a headword.", least=1, most=50
    )
    segments: int = setting(
        0, "Segments used", "Use only the first so many segments; 0 uses all.", most=100_000_000
    )


def settings_of(method: Method[Any]) -> list[Setting]:
    """The method's own settings, and then those that it inherits."""
    defaults, own = method.settings(), inspect.get_annotations(method.settings)
    return [
        Setting(declared.name, getattr(defaults, declared.name), **declared.metadata)
        for declared in sorted(fields(defaults), key=lambda one: one.name not in own)
    ]


def parse_settings(method: Method[Settings], values: Mapping[str, object]) -> Settings:
    known = {declared.name: declared for declared in settings_of(method)}
    parsed = {}
    for written, value in values.items():
        name = written.strip().replace("-", "_")
        if name not in known:
            raise BilexError(
                f"The method {method.name} has no setting “{written}”. It has {listed(known)}."
            )
        parsed[name] = known[name].parse(value)
    return method.settings(**parsed)
