"""From Python's objects to the text that luroth reads, under the same limits as any other."""

from .writer import Writer

__all__ = ["Writer"]
