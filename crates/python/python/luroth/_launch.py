"""Hands a process over to the extension module, as the command or as a worker.

This file also runs as a script, which starts sooner than the package would.
"""

import os
import sys


def launcher(interpreter: str, role: str) -> list[str]:
    """The start of a command line that runs this file as "command" or "worker"."""
    return [interpreter, "-S", os.path.abspath(__file__), role]


def command() -> None:
    """The `luroth` command."""
    _take_over("command", sys.argv[1:])


def _take_over(role: str, arguments: list[str]) -> None:
    if __package__:
        from . import _native
    else:
        sys.path.append(os.path.dirname(__file__))
        _native = __import__("_native")

    if role == "worker":
        _native.serve(int(arguments[0]) or None)

    import signal

    # Python's handler only sets a flag, which nothing would look at from here on.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.main(launcher(sys.executable, "command"), arguments)


if __name__ == "__main__":
    _take_over(sys.argv[1], sys.argv[2:])
