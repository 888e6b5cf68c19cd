"""What can be converted to SymPy and Sage, and what those two must provide for it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Protocol

from ._reply import Reply

if TYPE_CHECKING:
    from ._values import Formula, Map


class Converter(Protocol):
    """Builds the objects of one system, for one answer."""

    def symbol(self, name: str) -> Any: ...

    def formula(self, formula: Formula) -> Any: ...

    def conjugates(self, point: list[Formula], count: int) -> list[tuple[Any, ...]]:
        """A point and its conjugates, of which there are `count` in all."""

    def at_angle(self, function: Map, angle: str) -> dict[Any, Any]:
        """A map whose two parameters stand for the cosine and the sine of an angle."""

    def decimal(self, real: str, imaginary: str) -> Any:
        """A floating-point number with all the digits of its two parts."""

    def real_root(self, polynomial: Formula, lower: Formula, upper: Formula) -> Any: ...


class Convertible:
    """An answer, or a part of one."""

    _reply: Reply

    def sympy(self) -> Any:
        """The main result in SymPy, with the input's own symbols.

        Algebraic numbers are radicals or ``CRootOf``. The result is None if there is none.
        """
        from ._outputs.sympy import SympyConverter

        return self._convert(SympyConverter(self._reply))

    def sage(self) -> Any:
        """The main result in Sage: symbolic if the input was, and else in polynomial rings."""
        from ._outputs.sage import converter

        return self._convert(converter(self._reply))

    def _convert(self, converter: Converter) -> Any:
        raise NotImplementedError


def convert(value: Any, converter: Converter) -> Any:
    """Converts all that lists, tuples and dicts hold."""
    if isinstance(value, Convertible):
        return value._convert(converter)
    if isinstance(value, list | tuple):
        return type(value)(convert(item, converter) for item in value)
    if isinstance(value, dict):
        return {key: convert(item, converter) for key, item in value.items()}
    return value
