"""What the Python package costs: conversions against solving, and how soon work stops."""

import os
import random
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import sympy

import luroth
from luroth import _workers

DEGREE = 50
STOP_AFTER_SECONDS = 1.0


def measure(label: str, task: Callable[[], Any]) -> Any:
    """Prints the CPU time of a task here and in its worker, whose time counts once it has ended."""
    before = os.times()
    result = task()
    _workers._stop_idle()
    spent = [now - then for now, then in zip(os.times(), before, strict=True)]
    print(f"{label}: {sum(spent[:2]):.2f} s in Python, {sum(spent[2:4]):.2f} s in the worker")
    return result


def conversions() -> None:
    """A generic rational curve, from a map with 4-bit coefficients to its equation and back."""
    t, draw = sympy.Symbol("t"), random.Random(DEGREE).randint
    p, q, r = (sum(draw(-15, 15) * t**k for k in range(DEGREE + 1)) for _ in range(3))
    implicit = measure("implicitize", lambda: luroth.implicitize([p / r, q / r], threads=1))
    (curve,) = measure("its .sympy()", implicit.sympy)
    found = measure("parametrize", lambda: luroth.parametrize(curve, threads=1))
    measure("its .sympy()", found.sympy)


def latencies() -> None:
    """The time of a small call, and the delay in stopping the decomposition of cyclic-9."""
    for label in ("first small call", "next small call"):
        start = time.perf_counter()
        luroth.genus("y^2 = x^3 + 1")
        print(f"{label}: {1000 * (time.perf_counter() - start):.1f} ms")
    x = sympy.symbols("x1:10")
    sums = [sum(sympy.prod((x * 2)[i : i + k]) for i in range(9)) for k in range(1, 9)]
    system = str([*sums, sympy.prod(x) - 1])
    for label, timeout in (("timeout", STOP_AFTER_SECONDS), ("interrupt", None)):
        if timeout is None:
            threading.Timer(STOP_AFTER_SECONDS, os.kill, [os.getpid(), signal.SIGINT]).start()
        start = time.perf_counter()
        with suppress(luroth.Timeout, KeyboardInterrupt):
            luroth.decompose(system, timeout=timeout)
        print(f"{label}: {1000 * (time.perf_counter() - start - STOP_AFTER_SECONDS):.0f} ms late")


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    conversions()
    latencies()
