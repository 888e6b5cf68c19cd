"""The wheel's command behaves as the binary does."""

import json
import signal
import subprocess
import sys

import luroth


def test_the_module_is_the_command_too():
    line = [sys.executable, "-m", "luroth", "--version"]
    assert subprocess.check_output(line, text=True) == f"luroth {luroth.__version__}\n"


def test_exit_status(command):
    assert command("parametrize", "-x^3 + y^2 - 1").returncode == 1
    assert command("genus", stdin="x +").returncode == 2
    limited = command("genus", "(x + y + 1)^150 + x", "--max-memory", "300K")
    assert (limited.returncode, limited.stdout) == (3, "")
    assert "--max-memory" in limited.stderr


def test_a_batch_survives_its_lines(command, endless):
    lines = [
        {"command": "decompose", "input": endless, "timeout": 0.2},
        {"input": "(x + y + 1)^150 + x", "max_memory": "300K"},
        "y^2 = x^3 + 1",
    ]
    run = command("batch", "genus", stdin="\n".join(map(json.dumps, lines)))
    assert [json.loads(line)["exit"] for line in run.stdout.splitlines()] == [3, 3, 0]


def test_ctrl_c_ends_it_without_a_traceback(executable, endless):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    # A shell makes what it runs in the background ignore the signal.
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([executable, "batch", "decompose"], text=True, **pipes) as batch:
        signal.signal(signal.SIGINT, former)
        print('"x"', json.dumps(endless), sep="\n", file=batch.stdin, flush=True)
        assert batch.stdout.readline()
        batch.send_signal(signal.SIGINT)
        assert batch.wait() == -signal.SIGINT
        assert batch.stderr.read() == ""
