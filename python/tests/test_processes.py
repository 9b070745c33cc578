"""Threads, processes and signals."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import freivalds as fv

N = 1500  # Large enough for the library to use its threads.


def large_check(error):
    ones, c = np.ones((N, N), np.int32), np.full((N, N), N)
    c[5, 6] += error
    return fv.verify(ones, ones, c, threads=2)


def burst_of_seeds(_):
    return [fv.verify([[1]], [[1]], [[1]]).seed for _ in range(50)]


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_multiprocessing(method):
    # The children start while the library's threads and its stream of seeds are still warm.
    large_check(0)
    seeds = burst_of_seeds(None)
    with multiprocessing.get_context(method).Pool(2) as pool:
        for burst in pool.map_async(burst_of_seeds, range(2)).get(120):
            seeds += burst
        right, wrong = pool.map_async(large_check, [0, 1]).get(120)
    seeds += burst_of_seeds(None)
    assert len(set(seeds)) == 200
    assert right
    assert wrong.witness == fv.Witness(5, 6, N, N + 1)


def test_threads_share_a_key():
    b = np.arange(12).reshape(3, 4)
    key = fv.Key.for_b(b)
    with ThreadPoolExecutor(4) as pool:
        verdicts = list(pool.map(lambda i: key.verify(i * np.eye(3, dtype=int), i * b + i % 2), range(200)))
    assert [verdict.equal for verdict in verdicts] == [True, False] * 100
    assert key.checks == 200


def test_the_gil_is_released():
    ones, c = np.ones((N, N), np.int32), np.full((N, N), N)
    may_run, has_run = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: may_run.wait() and has_run.set())
    interval = sys.getswitchinterval()
    # With this interval, the other thread runs only if this one gives the GIL up.
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_run.set()
        assert any(fv.verify(ones, ones, c) and has_run.is_set() for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def assert_ctrl_c_ends(call):
    program = f"import freivalds as fv, numpy as np\ntry:\n {call}\nexcept KeyboardInterrupt:\n exit(7)"
    # A shell makes its background jobs ignore the signal, and a child would inherit that.
    program = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n" + program
    with subprocess.Popen([sys.executable, "-u", "-c", program], stdout=subprocess.PIPE) as child:
        try:
            child.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(0.5)
            child.send_signal(signal.SIGINT)
            assert child.wait(60) == 7
        finally:
            child.kill()


def test_ctrl_c_ends_an_audit():
    assert_ctrl_c_ends("print(); fv.lab.audit_verifier(lambda a, b, c: True, trials=10**12)")


def test_ctrl_c_ends_the_recomputing_of_floats():
    stack = "a = np.full((20, 20), 0.1); many = np.broadcast_to(a, (10**9, 20, 20))"
    assert_ctrl_c_ends(f"{stack}; print(); fv.verify(many, many, a @ a)")


def test_python_may_end_while_a_daemon_thread_checks():
    program = """
import freivalds as fv, numpy as np, threading, time
a = np.zeros((200, 200), int)
def forever():
    while True: fv.verify(a, a, a)
for _ in range(3): threading.Thread(target=forever, daemon=True).start()
time.sleep(0.1)
"""
    assert subprocess.run([sys.executable, "-c", program], timeout=60).returncode == 0
