import subprocess
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[3]


@pytest.fixture(scope="session")
def executable():
    """The command that the wheel installed."""
    return str(Path(sysconfig.get_path("scripts")) / "luroth")


@pytest.fixture(scope="session")
def command(executable):
    def run(*arguments, stdin=""):
        line = [executable, *arguments]
        return subprocess.run(line, input=stdin, capture_output=True, text=True, check=False)

    return run


@pytest.fixture(scope="session")
def endless():
    """The system cyclic-9, whose decomposition takes longer than any test."""
    names = "abcdefghj"
    twice = names * 2
    sums = [" + ".join("*".join(twice[i : i + k]) for i in range(9)) for k in range(1, 9)]
    return ", ".join([*sums, "*".join(names) + " - 1"])
