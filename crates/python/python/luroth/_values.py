"""Formulas and maps, which know their names and their field."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from ._convertible import Converter, Convertible
from ._outputs.numeric import evaluate
from ._reply import Reply
from ._terms import Field, Polynomial, quotient


class Formula(Convertible):
    """A polynomial, a rational function or a number. It prints multiplied out.

    >>> cusp = implicitize("(t^2, t^3)").equations[0]
    >>> cusp.variables, cusp.numerator
    (('x', 'y'), {(0, 2): -1, (3, 0): 1})
    >>> cusp(2, 3)
    Fraction(-1, 1)
    """

    def __init__(self, reply: Reply, place: int) -> None:
        self._reply = reply
        self._data = reply.formulas[place]

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, whether they occur or not."""
        return tuple(self._data["variables"])

    @property
    def names(self) -> tuple[str, ...]:
        """The variables, and then the constants and algebraic numbers of the coefficients."""
        return self._quotient[0].names

    @property
    def numerator(self) -> dict[tuple[int, ...], int]:
        """The coefficient of each term, by the exponents of the `names`."""
        return dict(self._quotient[0].terms)

    @property
    def denominator(self) -> dict[tuple[int, ...], int]:
        """The same for the denominator."""
        return dict(self._quotient[1].terms)

    def __call__(self, /, *arguments: Any, **constants: Any) -> Any:
        """The value at numbers or arrays, as for a `Map`."""
        return evaluate([self], arguments, constants)[0]

    @cached_property
    def _quotient(self) -> tuple[Polynomial, Polynomial]:
        return quotient(self._data["quotient"])

    @property
    def _field(self) -> Field:
        place: int = self._data["field"]
        return self._reply.fields[place]

    def _convert(self, converter: Converter) -> Any:
        return converter.formula(self)

    def _sympy_(self) -> Any:
        return self.sympy()

    def __float__(self) -> float:
        return float(self())

    def __complex__(self) -> complex:
        return complex(self())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return str(self) == str(other) and self._field.texts == other._field.texts

    def __hash__(self) -> int:
        return hash(str(self))

    def __repr__(self) -> str:
        text: str = self._data["text"] or self._data["json"]
        return text


class Map(Convertible, Mapping[str, Formula]):
    """A rational map, such as a parametrization or its inverse: a formula for each coordinate.

    >>> folium = parametrize("x^3 + y^3 = 3xy").components[0].parametrization
    >>> folium["x"]
    3*t/(t^3 + 1)
    >>> folium(1.0)
    (1.5, 1.5)
    """

    def __init__(self, reply: Reply, coordinates: dict[str, Formula]) -> None:
        self._reply = reply
        self._coordinates = coordinates

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters."""
        return next((formula.variables for formula in self.values()), ())

    def __call__(self, /, *arguments: Any, **constants: Any) -> Any:
        """The point at these parameters. Symbolic constants take their values by name.

        Integers and fractions give a tuple of fractions, if the map is rational, and floats one of
        floats. Arrays give one array, whose first axis is the coordinate. Expressions of SymPy or
        Sage give expressions.
        """
        return evaluate(list(self.values()), arguments, constants)

    def _convert(self, converter: Converter) -> Any:
        return {converter.symbol(name): converter.formula(value) for name, value in self.items()}

    def __getitem__(self, coordinate: object) -> Formula:
        return self._coordinates[str(coordinate)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._coordinates)

    def __len__(self) -> int:
        return len(self._coordinates)

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{name}: {value}" for name, value in self.items()) + "}"
