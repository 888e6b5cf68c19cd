"""``python -m luroth`` is the command."""

from ._launch import command

command()
