"""No call can crash or hold up the interpreter, and none leaves work running."""

import _thread
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import luroth
from luroth import _workers

CUBIC = "y^2 = x^3 + 1"


@pytest.fixture
def worker():
    """The process that will get the next call."""
    luroth.genus(CUBIC)
    return _workers._idle[-1]._process


def once_busy(action):
    """Acts from another thread, which can only run if the call lets go of the GIL."""
    idle = len(_workers._idle)

    def wait_and_act():
        while len(_workers._idle) == idle:
            time.sleep(0.01)
        time.sleep(0.2)
        action()

    threading.Thread(target=wait_and_act).start()


def test_a_worker_is_kept_after_bad_input(worker):
    with pytest.raises(luroth.InputError):
        luroth.genus("x +")
    assert _workers._idle[-1]._process is worker


def test_a_timeout_ends_the_work(worker, endless):
    with pytest.raises(luroth.Timeout, match="`timeout`"):
        luroth.decompose(endless, timeout=0.2)
    assert worker.poll() is not None
    assert luroth.genus(CUBIC).components[0].genus == 1


@pytest.mark.parametrize(
    "interrupt", [_thread.interrupt_main, lambda: os.kill(os.getpid(), signal.SIGINT)]
)
def test_an_interrupt_ends_the_work(worker, endless, interrupt):
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    once_busy(interrupt)
    with pytest.raises(KeyboardInterrupt):
        luroth.decompose(endless)
    signal.signal(signal.SIGINT, former)
    assert worker.poll() is not None


@pytest.mark.parametrize(
    ("cause", "error"),
    [(signal.SIGKILL, luroth.LimitError), (signal.SIGTERM, luroth.InternalError)],
)
def test_the_death_of_a_worker_is_an_exception(worker, endless, cause, error):
    once_busy(lambda: worker.send_signal(cause))
    with pytest.raises(error):
        luroth.decompose(endless)


def test_a_worker_that_died_while_idle_is_replaced(worker):
    worker.kill()
    worker.wait()
    assert luroth.genus(CUBIC).exists


@pytest.mark.parametrize("backend", luroth.BACKENDS)
def test_running_out_of_memory_is_an_exception(backend):
    with pytest.raises(luroth.LimitError, match="`max_memory`"):
        luroth.genus("(x + y + 1)^150 + x", max_memory="300K", backend=backend)


def test_backends_and_threads_give_one_answer():
    answers = {
        str(luroth.parametrize("x^2 + y^2 = 3", backend=backend, threads=threads))
        for backend in luroth.BACKENDS
        for threads in (1, 3)
    }
    assert len(answers) == 1


def test_calls_from_threads():
    curves = [f"x^{d} + y^{d} = 1" for d in range(1, 9)]
    with ThreadPoolExecutor(4) as pool:
        genera = [answer.components[0].genus for answer in pool.map(luroth.genus, curves)]
    assert genera == [(d - 1) * (d - 2) // 2 for d in range(1, 9)]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_calls_from_processes(worker, method):
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(luroth.genus, [CUBIC] * 4) == [luroth.genus(CUBIC)] * 4
        with pytest.raises(luroth.InputError):
            pool.apply(luroth.genus, ["x +"])
    assert worker.poll() is None


def test_work_ends_with_the_interpreter(endless):
    script = f"""
import luroth, os, threading
threading.Timer(0.5, os._exit, [0]).start()
luroth.decompose({endless!r})
"""
    # The worker shares the pipe of standard error, so this returns only when that has ended too.
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


def test_nothing_else_needs_to_be_installed():
    script = """
import sys
sys.modules.update(sympy=None, numpy=None, typing_extensions=None)
sys.executable = "/an/application/that/embeds/it"
import luroth
answer = luroth.parametrize("x^2 + y^2 = 3")
x, y = answer(0.5)
assert abs(x**2 + y**2 - 3) < 1e-12
try:
    answer.sympy()
except ImportError as error:
    print(error)
"""
    line = [sys.executable, "-W", "error", "-c", script]
    run = subprocess.run(line, capture_output=True, text=True)
    assert (run.stderr, run.stdout) == ("", "this needs SymPy: pip install sympy\n")
