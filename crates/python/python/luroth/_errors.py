"""Why a function gave no answer."""


class Error(Exception):
    """The base of luroth's exceptions."""

    __module__ = "luroth"


class InputError(Error, ValueError):
    """The input or an option is not of the kind that the function needs."""

    __module__ = "luroth"


class LimitError(Error):
    """A limit on the input, the memory or the time was reached."""

    __module__ = "luroth"


class Timeout(LimitError, TimeoutError):
    """There was no answer within ``timeout`` seconds."""

    __module__ = "luroth"


class InternalError(Error, RuntimeError):
    """A bug in luroth, reported in place of a wrong answer or a crash."""

    __module__ = "luroth"
