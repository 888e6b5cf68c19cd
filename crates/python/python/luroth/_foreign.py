"""Telling the objects of SymPy, Sage and NumPy apart without importing any of them."""

from __future__ import annotations

import math
import numbers
import sys
from fractions import Fraction
from typing import Any


def system_of(value: object) -> str | None:
    """The package that a value's class, or a base of it, comes from: sympy, sage or numpy."""
    packages = (str(kind.__module__).partition(".")[0] for kind in type(value).__mro__)
    return next((name for name in packages if name in ("sympy", "sage", "numpy")), None)


def is_array(value: object) -> bool:
    numpy = sys.modules.get("numpy")
    is_numpy = numpy is not None and isinstance(value, numpy.ndarray)
    return is_numpy or isinstance(value, list | tuple | range)


def fraction(number: Any) -> Fraction | None:
    """A finite real number of Python or NumPy, with a float as its shortest decimal."""
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    is_real = isinstance(number, numbers.Real) or not isinstance(number, numbers.Complex)
    return Fraction(str(number)) if is_real and math.isfinite(number) else None
