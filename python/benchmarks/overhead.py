"""Prints how much longer verify() takes from Python than the same call of the library takes in C++.

Both run in this process on the same memory and one thread, in turns. Each time is the least of the turns.
"""

import contextlib
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import freivalds as fv
from freivalds import _checks, _matrices, _native


def libraries() -> Iterator[tuple[str, Callable[[Any], Any]]]:
    yield "NumPy", np.asarray
    with contextlib.suppress(ImportError):
        import torch

        yield "PyTorch", torch.from_numpy
    with contextlib.suppress(ImportError):
        import jax

        yield "JAX", jax.numpy.asarray


def measure(matrices: list[Any], calls: int, turns: int) -> tuple[float, float]:
    """The seconds of one call in C++, and in Python."""
    a, b, c = matrices
    fv.assert_product(a, b, c)
    prepared = _checks._prepare(_matrices.read("A", a), _matrices.read("B", b), _matrices.read("C", c), {})
    in_cpp, in_python = [], []
    for _ in range(turns):
        in_cpp.append(_native.time_in_cpp(*prepared, {"threads": 1}, calls))
        start = time.perf_counter()
        for _ in range(calls):
            fv.verify(a, b, c, threads=1)
        in_python.append((time.perf_counter() - start) / calls)
    return min(in_cpp), min(in_python)


def main() -> None:
    rng = np.random.default_rng(0)
    print("| Arrays | n | C++, µs | Python, µs | More, µs | Ratio |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for n, calls in (16, 200), (2048, 1):
        a, b = rng.integers(-1000, 1000, (2, n, n)).astype(np.float64)
        c = a @ b  # It is exact, since every sum is below 2^53.
        for library, convert in libraries():
            for dtype in "int32", "float32":
                matrices = [convert(x.astype(dtype)) for x in (a, b, c)]
                cpp, python = (1e6 * seconds for seconds in measure(matrices, calls, 50))
                times = f"{cpp:.1f} | {python:.1f} | {python - cpp:.1f} | {python / cpp:.2f}"
                print(f"| {library} {dtype} | {n} | {times} |")


if __name__ == "__main__":
    main()
