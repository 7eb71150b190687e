"""Declare a parameter once; validation, help and the notation table all read the declaration."""

import dataclasses
import difflib
import math
import numbers
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Value: TypeAlias = Any
"""A plain number for one scenario, or an array for many."""

# A table's "30 days", "7%" or "100 pcs/month" is converted to the parameter's unit, which is one
# of these three, or is spelt from "money", "units", "per unit", "per order" and "per year".
YEARS = "years"
RATE = "per year"
SHARE = "fraction"


@dataclass(frozen=True)
class Parameter:
    """The meaning, unit and valid range of one input, with its symbol in the model's paper."""

    meaning: str
    unit: str
    low: float = 0.0
    high: float = math.inf
    above: bool = False
    """Whether `low` itself is excluded."""
    below: bool = False
    """Whether `high` itself is excluded."""
    whole: bool = False
    symbol: str = ""
    """TeX, without dollar signs."""
    default: float | None = None
    optional: bool = False
    """Whether it may be None, which a model's arithmetic sees as NaN."""
    aliases: tuple[str, ...] = ()
    """Its usual headings in a table. One that two parameters share is asked about, not guessed."""
    usual: tuple[float, float] | None = None
    """A table's value outside this range, zero apart, is probably in another unit."""

    def field(self, symbol: str, **changes: Any) -> Any:
        """Return a dataclass field that carries this declaration."""
        declared = self.called(symbol, **changes)
        if declared.default is None and not declared.optional:
            return dataclasses.field(metadata={"parameter": declared})
        return dataclasses.field(default=declared.default, metadata={"parameter": declared})

    def called(self, symbol: str, **changes: Any) -> "Parameter":
        """Return this declaration under a paper's symbol."""
        return dataclasses.replace(self, symbol=symbol, **changes)

    @property
    def is_switch(self) -> bool:
        """Whether the only valid values are 0 and 1."""
        return self.whole and (self.low, self.high) == (0, 1)

    @property
    def range(self) -> str:
        """The valid range in words."""
        if self.is_switch:
            return "true or false"
        limits = []
        if math.isfinite(self.low):
            limits.append(f"{'>' if self.above else '>='} {self.low:g}")
        if math.isfinite(self.high):
            limits.append(f"{'<' if self.below else '<='} {self.high:g}")
        noun = "a whole number" if self.whole else "a finite number"
        return f"{noun} {' and '.join(limits)}".strip()

    def accepts(self, values: Array) -> Array:
        """Return which of the values are valid."""
        valid = values > self.low if self.above or math.isinf(self.low) else values >= self.low
        valid &= values < self.high if self.below or math.isinf(self.high) else values <= self.high
        if self.whole:
            valid &= values == np.floor(values)
        return valid | np.isnan(values) if self.optional else valid

    def complaint(self, name: str, value: float) -> str:
        """Say why the value is not valid."""
        return f"{name} must be {self.range}, but is {value:.12g}"

    def validate(self, name: str, value: object) -> Array:
        """Return the value as an array of floats, or raise `ValueError`."""
        values = self._array(name, value)
        valid = self.accepts(values)
        if self.optional and np.isnan(values).any():  # only None means "not given"
            valid &= ~np.isnan(values) | np.equal(np.asarray(value), np.array(None))
        if not valid.all():
            first = int(np.argmin(valid))
            raise ValueError(self.complaint(name, values.flat[first]) + at(first, values.shape))
        return values

    def _array(self, name: str, value: object) -> Array:
        try:
            given = np.asarray(value)
            if given.dtype == object:
                kinds: tuple[type, ...] = (numbers.Real, Decimal)
                if self.optional:
                    kinds += (type(None),)
                numeric = all(isinstance(item, kinds) for item in given.flat)
            else:
                numeric = given.dtype.kind in ("biuf" if self.is_switch else "iuf")
            if numeric and not np.ma.is_masked(value):
                return given.astype(float, copy=False)
        except (ValueError, OverflowError):
            pass  # a ragged list, or an integer too large for a float
        raise ValueError(f"{name} must be {self.range} or an array of them, but is {value!r:.60}")


@dataclass(frozen=True)
class Wording(Parameter):
    """A model's parameter that is given in words. The model checks what they say."""

    @property
    def range(self) -> str:
        """The valid range in words."""
        return "text"

    def accepts(self, values: Array) -> Array:
        """Return which of the values are text."""
        valid = np.fromiter((isinstance(each, str) for each in values.flat), bool, values.size)
        return valid.reshape(values.shape)

    def complaint(self, name: str, value: object) -> str:
        """Say why the value is not valid."""
        return f"{name} must be text, but is {value!r:.60}"

    def _array(self, name: str, value: object) -> Array:
        return np.asarray(value, object)


@dataclass(frozen=True)
class Text:
    """A column of words, such as a supplier or a student's id, with its usual headings."""

    meaning: str
    aliases: tuple[str, ...] = ()


def spelt(headings: str) -> tuple[str, ...]:
    """Split a list of usual headings at its commas."""
    return tuple(" ".join(each.split()) for each in headings.split(","))


def at(position: int, shape: tuple[int, ...]) -> str:
    """Name a flat position in an array of this shape; a lone number needs no index."""
    index = tuple(int(i) for i in np.unravel_index(position, shape))
    return f" (at index {index[0] if len(index) == 1 else index})" if index else ""


def unknown_name(kind: str, name: str, valid: Iterable[str]) -> ValueError:
    """Return the error for an unknown name, with the valid one that it may misspell."""
    names = list(valid)
    nearest = difflib.get_close_matches(name.lower(), names, cutoff=0.5)
    hint = ""
    if kind == "parameter":
        # Many names end in "_rate" or "_cost", so it is the first words that must be alike.
        first = name.lower().split("_")[0]
        nearest = [n for n in nearest if difflib.get_close_matches(first, n.split("_")[:1])]
        if (models := models_with(name)) or not nearest:
            hint = f" {where_to_find(models)}."
    if nearest:
        hint = f" Did you mean {nearest[0]!r}?{hint}"
    return ValueError(f"Unknown {kind} {name!r}.{hint} Choose from: {', '.join(names)}.")


def models_with(name: str) -> list[str]:
    """Return the models that have a parameter of this name, or of this usual heading."""
    words = " ".join(re.findall(r"[^\W_]+", name.lower()))
    package = sys.modules["tradecredit"]  # the models import this file, so it cannot import them
    return [
        title
        for title in package.__all__
        if dataclasses.is_dataclass(model := getattr(package, title))
        for field in dataclasses.fields(model)
        if "parameter" in field.metadata
        and words in (field.name.replace("_", " "), *field.metadata["parameter"].aliases)
    ]


def command_for(model: str) -> str:
    """Return what the command line calls a model: "vendor-buyer" for "VendorBuyer"."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "-", model).lower()


def where_to_find(models: list[str]) -> str:
    """Send a user who wants another parameter to the models that have it, or else to the book."""
    if not models:
        return 'To add a parameter to a model, see the chapter "Your own model" in the book'
    commands = ("compare" if each == "Quote" else f"solve {command_for(each)}" for each in models)
    listed = (f"{each} (`{command}`)" for each, command in zip(models, commands, strict=True))
    return f"It is a parameter of {', '.join(listed)}"
