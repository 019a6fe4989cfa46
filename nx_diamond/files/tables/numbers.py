"""Costs as people write them: 1234.5, 1,234.5, 1.234,5 or 1 234,5. They are read exactly."""

import math
import re
import sys
from collections.abc import Collection, Iterable
from decimal import Decimal

from nx_diamond.adapters.weights import EXACT_INTEGERS
from nx_diamond.files.source import Settings, show

Cost = int | Decimal | float

MAX_DIGITS = 100
MAX_EXPONENT = 300  # floats reach a little further
INFINITY = re.compile(r"\+?(inf|infinity|∞)", re.IGNORECASE)
MARKS = {"point": ".", "comma": ","}


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other} '\u2019\u00a0\u202f]\d{{3}})+"
    number = rf"(?=[{mark}]?\d)({grouped}|\d*)(?:[{mark}](\d*))?"
    return re.compile(rf"([-+\u2212]?){number}([eE][-+]?\d{{1,9}})?", re.ASCII)


PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}


def is_number(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in (*PATTERNS.values(), INFINITY))


class CostReader:
    """Reads the costs of one column. A cost such as 1,5 shows the decimal mark for 1,234 too."""

    def __init__(self, texts: Iterable[str], settings: Settings, commas_likely: bool) -> None:
        self.settings = settings
        self.decimal = settings.decimal
        if self.decimal is None:
            marked = {text for text in texts if "." in text or "," in text}
            shown = {marks[0] for marks in map(_fitting_marks, marked) if len(marks) == 1}
            if len(shown) == 1:
                self.decimal = shown.pop()
            elif not (shown or commas_likely or any("," in text for text in marked)):
                self.decimal = "point"

    def read(self, text: str) -> Cost:
        """Raises ValueError with a cause such as "'x' is not a number", for the caller to place."""
        if len(text) > MAX_DIGITS:
            raise ValueError(f"{show(text)} is longer than {MAX_DIGITS} characters")
        if text.isascii() and text.isdigit():
            return int(text)
        if INFINITY.fullmatch(text):
            return math.inf
        marks = [self.decimal] if self.decimal else PATTERNS
        values = {_value(match) for mark in marks if (match := PATTERNS[mark].fullmatch(text))}
        if not values:
            how = f" with a decimal {self.decimal}" if is_number(text) else ""
            raise ValueError(f"{show(text)} is not a number{how}")
        if len(values) > 1:
            flags = " or ".join(self.settings.spell("decimal", mark) for mark in MARKS)
            raise ValueError(f"{show(text)} could be {min(values)} or {max(values)}; pass {flags}")
        value = values.pop()
        if value < 0:
            raise ValueError(f"{show(text)} is negative")
        if value and abs(value.adjusted()) > MAX_EXPONENT:
            raise ValueError(f"{show(text)} is not between 1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT}")
        return int(value) if value == value.to_integral_value() else value


def were_floats(costs: Collection[Cost]) -> bool:
    """Whether costs such as 0.30000000000000004 are floats that a program has printed.

    As decimals, they have more digits than the solver holds, so no set could be proven optimal.
    """
    decimals = {cost for cost in costs if isinstance(cost, Decimal)}
    if all(len(cost.as_tuple().digits) < sys.float_info.dig for cost in decimals):
        return False
    places = max(-int(cost.as_tuple().exponent) for cost in decimals)
    greatest = max(cost for cost in costs if cost != math.inf)
    return greatest * 10**places >= EXACT_INTEGERS and all(map(_is_float, decimals))


def _is_float(cost: Decimal) -> bool:
    """Whether some float is printed so: in its shortest form, or rounded to that many digits."""
    nearest, digits = float(cost), len(cost.as_tuple().digits)
    return cost in (Decimal(repr(nearest)), Decimal(f"{nearest:.{digits - 1}e}"))


def _fitting_marks(text: str) -> list[str]:
    return [mark for mark, pattern in PATTERNS.items() if pattern.fullmatch(text)]


def _value(match: re.Match[str]) -> Decimal:
    sign, whole, fraction, exponent = match.groups("")
    digits = whole if whole.isdigit() else re.sub(r"\D", "", whole)
    minus = "" if sign in ("", "+") else "-"
    return Decimal(f"{minus}{digits or 0}.{fraction.rstrip('0')}{exponent}")
