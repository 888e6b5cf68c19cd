"""From a function's arguments to a worker, and from its reply to an answer or an exception."""

from __future__ import annotations

import json
import operator
import os
from typing import Any, TypeVar

from . import _workers
from ._errors import Error, InputError, InternalError, LimitError, Timeout
from ._inputs import Writer
from ._options import Options
from ._record import Answer
from ._reply import Reply

AnswerT = TypeVar("AnswerT", bound=Answer)

_MAX_THREADS = 1024
_ERRORS: dict[str, type[Error]] = {"Invalid": InputError, "Limit": LimitError, "Timeout": Timeout}
# These take a field's generator for its greatest real value.
_REAL_COMMANDS = ("plot", "index", "fibre", "puiseux", "solve", "intersect")


def run(command: str, answer: type[AnswerT], arguments: dict[str, Any]) -> AnswerT:
    """Answers a call with the `arguments` input, variables, options and the command's own."""
    options = dict(arguments)
    subject, variables, common = map(options.pop, ("input", "variables", "options"))
    for name in common.keys() - Options.__annotations__:
        function = command.replace("-", "_")
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
    options = {name: value for name, value in (options | common).items() if value is not None}
    if variables and options.setdefault("vars", variables) is not variables:
        raise InputError("give the variables after the input or as `vars`, not both")

    threads = _threads(options.pop("threads", None))
    request = {"command": command}
    if "output" in options:
        # A worker stays in the folder where it was started.
        request["output"] = os.path.abspath(os.fsdecode(options.pop("output")))
    if "kind" in options:
        options["as"] = options.pop("kind")
    writer = Writer(is_bounded="max_input" not in options)
    request |= writer.request(subject, options)
    if command in _REAL_COMMANDS:
        writer.check_real_value()

    with _workers.borrow(threads) as worker:
        line = worker.ask(json.dumps(request).encode() + b"\n")
        reply = json.loads(writer.names.restore(line.decode()))
        worker.is_sound = "last" not in reply
    if "error" in reply:
        raise _error(reply, has_place=isinstance(subject, str))
    return answer(Reply(reply, writer.names.origin()), len(reply["objects"]) - 1)


def _threads(count: Any) -> int:
    if count is None:
        return 0
    if not hasattr(count, "__index__") or not 1 <= count <= _MAX_THREADS:
        raise InputError(f"`threads` takes a number from 1 to {_MAX_THREADS}")
    return operator.index(count)


def _error(reply: dict[str, Any], has_place: bool) -> Error:
    message = reply["message"].replace("`as`", "`kind`")
    if has_place and reply["place"]:
        message += "\n" + reply["place"]
    return _ERRORS.get(reply["error"], InternalError)(message)
