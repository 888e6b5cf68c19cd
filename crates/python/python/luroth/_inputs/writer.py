"""The input and the options of one call, as the keys of a request."""

from __future__ import annotations

import numbers
from collections.abc import Iterator, Mapping, MappingView, Sequence
from decimal import Decimal
from typing import Any

from .._errors import InputError, LimitError
from .._foreign import is_array, system_of
from .._options import Projective
from .._record import Record
from .._values import Formula, Map
from . import text
from .names import Names

# The reader's default. Shared subexpressions can make a small object an enormous text.
_MAX_INPUT = 8 << 20
_INFINITIES = {"inf", "-inf", "oo", "-oo", "Infinity", "+Infinity", "-Infinity"}


class Writer:
    """Writes objects as text, and gathers what they imply for the options."""

    def __init__(self, is_bounded: bool) -> None:
        self.names = Names()
        # The variables, if the input has its own.
        self.variables: list[str] = []
        self._is_bounded = is_bounded
        self._field: str | None = None
        self._field_constants: list[str] = []
        self._unusual_root: object = None

    def request(self, subject: object, options: dict[str, Any]) -> dict[str, Any]:
        try:
            keys = {"input": self._subject(subject, options)} | self._others(options)
            self.names.hide_all()
            keys |= {name: self._option(value) for name, value in options.items()}
        except RecursionError:
            raise LimitError("the input is nested too deeply for Python") from None
        implied: dict[str, Any] = {"field": self._field, "constants": self._field_constants}
        if self._field is not None and "field" in keys:
            raise InputError("the input has an algebraic number of its own; leave out `field`")
        # The order of a series is a number, and that of a chain names the variables.
        has_order = "order" in keys and not str(keys["order"]).isdigit()
        if not has_order and not keys.keys() & {"vars", "constants"}:
            implied["vars"] = self.variables
        return {name: self._hide(value) for name, value in (implied | keys).items()}

    def adjoin(self, minimal_polynomial: str, unusual_root: object = None) -> None:
        """Notes the field's generator, and its value if that is not the greatest real one."""
        if self._field not in (None, minimal_polynomial):
            raise InputError(
                "the input may have one algebraic number besides square roots; write the others "
                "in terms of one generator"
            )
        self._field, self._unusual_root = minimal_polynomial, unusual_root

    def check_real_value(self) -> None:
        if self._unusual_root is not None:
            raise InputError(f"real answers need a greatest real root, not {self._unusual_root}")

    def bounded(self, written: str) -> str:
        if self._is_bounded and len(written) > _MAX_INPUT:
            raise LimitError(f"the input exceeds the limit of {_MAX_INPUT} bytes (`max_input`)")
        return written

    def _subject(self, value: object, options: dict[str, Any]) -> str:
        weights, knots = options.pop("weights", None), options.pop("knots", None)
        written = self._description(value)
        if weights is None and knots is None:
            return written
        if not written.startswith(("bezier ", "patch ")):
            raise InputError("`weights` and `knots` go with control points")
        if weights is not None:
            written += f" weights {', '.join(self._flat(weights))}"
        if knots is None:
            return written
        items = self._items(knots) or [knots]
        lists = items if self._items(items[0]) else [items]
        clauses = "".join(f" knots {', '.join(self._flat(each))}" for each in lists)
        return f"nurbs {written.removeprefix('bezier ')}{clauses}"

    def _others(self, options: dict[str, Any]) -> dict[str, Any]:
        """The further operands. Each has variables of its own, so none are implied."""
        keys: dict[str, Any] = {}
        if "other" in options:
            keys["other"] = self._description(options.pop("other"))
        if "others" in options:
            others = options.pop("others")
            keys["others"] = [self._description(each) for each in self._items(others) or [others]]
        if keys:
            self.variables = []
        return keys

    def _description(self, value: Any) -> str:
        if isinstance(value, Record):
            value = value._as_input()
        if isinstance(value, Map):
            self.variables = list(value.parameters)
            for name in value:
                self._adopt(name, value)
        if _is_mapping(value):
            return ", ".join(self._assignments(value))
        if isinstance(value, Projective):
            return f"({' : '.join(map(self.expression, value.coordinates))})"
        items = self._items(value)
        if items is None:
            return self.expression(value)
        rows = [self._items(item) for item in items]
        if not any(rows):
            return f"[{', '.join(map(self.expression, items))}]"
        if None in rows:
            raise InputError("a list holds either expressions or control points")
        return self._control_points(rows)

    def _control_points(self, rows: list[Any]) -> str:
        def point(coordinates: object) -> str:
            return f"({', '.join(self._flat(coordinates))})"

        if all(self._items(item) is None for row in rows for item in row):
            return "bezier " + " ".join(map(point, rows))
        return "patch " + "; ".join(" ".join(map(point, row)) for row in rows)

    def _assignments(self, values: Mapping[Any, Any]) -> list[str]:
        return [f"{self.expression(key)} = {self.expression(v)}" for key, v in values.items()]

    def _flat(self, value: object) -> list[str]:
        items = self._items(value)
        if items is None:
            return [self.expression(value)]
        return [written for item in items for written in self._flat(item)]

    def _option(self, value: Any) -> Any:
        if isinstance(value, bool):
            return value
        if _is_mapping(value):
            return ", ".join(self._assignments(value))
        if isinstance(value, Projective):
            return " : ".join(map(self.expression, value.coordinates))
        if (items := self._items(value)) is not None:
            return [self._option(item) for item in items]
        if not isinstance(value, int) and str(value) in _INFINITIES:
            return str(value)
        return self.expression(value)

    def _hide(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._hide(item) for item in value]
        return self.names.hide(value) if isinstance(value, str) else value

    def _items(self, value: Any) -> list[Any] | None:
        """What a list, a vector, a matrix or the like holds. None for anything else."""
        system = system_of(value)
        if system == "sympy":
            from .sympy import items

            return items(value)
        if system == "sage":
            from .sage import items

            return items(value)
        if system == "numpy" and is_array(value):
            import numpy

            return list(numpy.asarray(value)) if value.ndim else None
        is_text = isinstance(value, str | bytes | bytearray)
        is_list = isinstance(value, Sequence | Iterator | MappingView)
        return list(value) if is_list and not is_text else None

    def expression(self, value: Any) -> str:
        system = system_of(value)
        if isinstance(value, str):
            return self.names.find(value)
        if isinstance(value, Formula):
            return self._formula(value)
        if system == "sympy":
            from .sympy import write

            return write(value, self)
        if system == "sage":
            from .sage import write

            return write(value, self)
        if system == "numpy" and is_array(value) and not value.ndim:
            return self.expression(value[()])
        return _number(value)

    def _formula(self, formula: Formula) -> str:
        field = formula._field
        for name in (*formula.variables, *field.constants):
            self._adopt(name, formula)
        for name in {name for part in formula._quotient for name in part.occurring()}:
            # The other letters are roots, whose names say what they are.
            if name in field.relations and name.isidentifier() and name != "I":
                self._adopt(name, formula)
                self.adjoin(field.texts[name])
                occurring = field.relations[name].occurring()
                self._field_constants = [c for c in field.constants if c in occurring]
        return str(formula)

    def _adopt(self, name: str, value: Formula | Map) -> None:
        """Keeps a name of an earlier answer, and what it stood for."""
        origin, names = value._reply.origin, self.names
        for known, own in ((origin.sympy, names.sympy), (origin.sage, names.sage)):
            if name in known:
                own.setdefault(name, known[name])
        names.keep(name)
        names.sage_ring = origin.sage_ring if names.sage_ring is None else names.sage_ring
        names.is_symbolic |= origin.is_symbolic


def _is_mapping(value: object) -> bool:
    # An element of one of SymPy's rings is a dict of its terms.
    return isinstance(value, Mapping) and not hasattr(value, "as_expr")


def _number(value: Any) -> str:
    if isinstance(value, bool):
        raise InputError(f"expected a formula, not {value}; in SymPy an equation is Eq(a, b)")
    if isinstance(value, numbers.Rational):
        return text.rational(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal):
        return text.decimal(str(value))
    if isinstance(value, numbers.Complex):
        return text.total([_number(value.real), text.product([_number(value.imag), "I"])])
    raise InputError(f"expected a formula, a number or a list, not {type(value).__name__}")
