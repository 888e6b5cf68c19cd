"""The answers on how a parametrization traces its curve."""

from __future__ import annotations

from typing import Any

from .._record import Record
from .._values import Formula
from .common import OverField, RealRoot, Report

__all__ = [
    "Embedding",
    "ExceptionalFibre",
    "Factor",
    "FibreAnswer",
    "IndexAnswer",
    "RealInterval",
    "RealSpecialPoint",
]


class RealInterval(Record):
    """A piece of the parameter line with one real count. None is an infinite end."""

    from_: RealRoot | None
    to: RealRoot | None
    count: int
    count_inside: int


class IndexAnswer(Report, OverField):
    """It converts as the tracing index."""

    index: int
    proper: bool
    degree: int
    proper_degrees: dict[str, int]
    equation_degrees: dict[str, int] | None
    real_index: int | None
    real_index_inside: int | None
    intervals: list[RealInterval]
    gcd: Formula | None
    gcd_variables: list[str] | None

    def _main(self) -> Any:
        return self.index


class Factor(Record):
    """The minimal polynomial of some parameters of a fibre."""

    polynomial: Formula
    multiplicity: int


class Embedding(Record):
    """A real value of `root`, with the real parameters in its fibre."""

    generator: RealRoot
    real: list[RealRoot]


class ExceptionalFibre(Record):
    """Parameters whose fibres have an unusual size."""

    polynomial: Formula
    infinity: bool
    count: int
    point: list[Formula] | None


class RealSpecialPoint(Record):
    """A real point whose fibre has an unusual size, in decimals."""

    point: list[float | None]
    count: int
    parameters: list[float | None]
    infinity: bool


class FibreAnswer(Report, OverField):
    """It converts as the polynomials whose roots are the finite parameters.

    `embeddings` go with ``root=``, and the keys from `index` on with no option.
    """

    point: list[Formula] | None
    count: int | None
    real_count: int | None
    factors: list[Factor] | None
    at_infinity: int | None
    real: list[RealRoot] | None
    embeddings: list[Embedding] | None
    ground_field: OverField | None
    index: int | None
    exceptional: list[ExceptionalFibre] | None
    real_points: list[RealSpecialPoint] | None

    def _main(self) -> Any:
        return [each.polynomial for each in self.factors or self.exceptional or []]
