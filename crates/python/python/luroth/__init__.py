"""Exact work on rational curves and surfaces.

Each command of luroth is a function, ``luroth.NAME(input, *variables, **options)``. The input is
text, SymPy, Sage, a list or dict of those, control points, or an earlier answer. Symbols that are
not among the variables are constants. `Options` lists what every function takes.

>>> genus("y^2 = x^3 - x").components[0].genus
1
"""

from . import _native, answers
from ._commands import (
    adjoints,
    base_points,
    bezier,
    decompose,
    eliminate,
    fiber,
    fibre,
    genus,
    image,
    implicitize,
    index,
    intersect,
    invert,
    parametrize,
    plot,
    proper,
    puiseux,
    simplify,
    singularities,
    solve,
    weierstrass,
)
from ._errors import Error, InputError, InternalError, LimitError, Timeout
from ._options import Options, Projective
from ._record import Answer, Record
from ._values import Formula, Map

__all__ = [
    "BACKENDS",
    "Answer",
    "Error",
    "Formula",
    "InputError",
    "InternalError",
    "LimitError",
    "Map",
    "Options",
    "Projective",
    "Record",
    "Timeout",
    "adjoints",
    "answers",
    "base_points",
    "bezier",
    "decompose",
    "eliminate",
    "fiber",
    "fibre",
    "genus",
    "image",
    "implicitize",
    "index",
    "intersect",
    "invert",
    "parametrize",
    "plot",
    "proper",
    "puiseux",
    "simplify",
    "singularities",
    "solve",
    "weierstrass",
]

__version__: str = _native.VERSION

BACKENDS: tuple[str, ...] = tuple(_native.backends())
"""The values that ``backend=`` takes in this build, with the default one first."""
