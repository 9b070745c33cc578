"""verify, check, assert_product and repair."""

from collections.abc import Mapping
from typing import Any, TypedDict, Unpack, cast

import numpy as np

from . import _native
from ._matrices import Matrix, in_place, read
from ._rings import choose_ring, exact_values, hand_over, hand_over_product, ring_in_place
from ._verdicts import Repair, Verdict, Witness, verdict_from

_Real = float


class Options(TypedDict, total=False):
    """The keywords of every check. None is the same as leaving one out.

    ring: 'Z', 'Q', 'GF(7)', 'Z/2^64', 'GF(2^8,0x11d)', 'Z[x]/(x^4+1)' and so on, or 'R' for floats.
        By default the matrices decide. The last axis of an array of polynomials holds their coefficients.
    mod: the modulus, as an integer or as text such as '2^61-1'.
    rational, float: True is the same as ring='Q' or ring='R'.
    precision: what floats were multiplied in: 'float64', 'float32', 'tf32', 'float16' or 'bfloat16'.
    atol, rtol: every entry must be within atol + rtol * abs(AB), in place of all that rounding can do.
    error_bits: a wrong product passes with chance at most 2**-error_bits. The default is 64.
    rounds: run exactly this many rounds instead.
    scheme: how challenges are drawn: 'auto', 'binary', 'sign', 'uniform' or 'powers'.
    seed: replays a check. The bound holds only for a C that was fixed without knowledge of the seed.
    threads: use at most this many. The default, or 0, is all of them.
    isa: the instruction set, such as 'scalar' or 'avx2'. The default is the fastest.
    """

    ring: str | None
    mod: int | str | None
    rational: bool | None
    float: bool | None
    precision: str | None
    atol: _Real | None
    rtol: _Real | None
    error_bits: int | None
    rounds: int | None
    scheme: str | None
    seed: int | str | None
    threads: int | None
    isa: str | None


_KEYWORDS = Options.__optional_keys__


def refuse_bad_keywords(options: Mapping[str, object]) -> None:
    if not options.keys() <= _KEYWORDS:
        unknown = min(options.keys() - _KEYWORDS)
        raise TypeError(
            f"there is no option {unknown}=; the options are {', '.join(Options.__annotations__)}"
        )
    if options.get("rounds") is not None and options.get("error_bits") is not None:
        raise ValueError("rounds= takes the place of error_bits=: pass only one of them")


def _prepare(
    a: Matrix, b: Matrix, c: Matrix, options: Options
) -> tuple[_native.Numbers, _native.Operand, _native.Operand, _native.Operand]:
    ring = choose_ring((a, b, c), options)
    left, right = hand_over(ring, a, vector_is_row=True), hand_over(ring, b)
    return ring, left, right, hand_over_product(ring, c, a.is_vector(ring), b.is_vector(ring))


def verify(a: Any, b: Any, c: Any, **options: Unpack[Options]) -> Verdict:
    """Decides whether a @ b == c, in about the time that it takes to read them.

    A matrix is an array, a CPU tensor, nested lists, or a matrix of SciPy, SymPy, python-flint or galois.
    Vectors and stacks mean what they do in numpy.matmul. Integers are checked exactly, without overflow, and
    floats to within what rounding can do. `Options` lists the keywords.

    Raises TypeError or ValueError on bad input. A wrong product is no error: the verdict is then false.
    """
    refuse_bad_keywords(options)
    x, y, z = in_place(a), in_place(b), in_place(c)
    if x and y and z and (ring := ring_in_place(x, y, z, options)):
        return verdict_from(_native.verify(ring, x, y, z, options))
    return verdict_from(_native.verify(*_prepare(read("A", a), read("B", b), read("C", c), options), options))


def assert_product(a: Any, b: Any, c: Any, **options: Unpack[Options]) -> Verdict:
    """Like verify(), but a wrong product raises an AssertionError that names a wrong entry and the seed."""
    __tracebackhide__ = True  # pytest then shows the caller's line.
    verdict = verify(a, b, c, **options)
    if not verdict:
        raise AssertionError(f"A @ B and C are {verdict}\nTo replay this check, pass seed='{verdict.seed}'")
    return verdict


def check(identity: str, /, **matrices_and_options: Any) -> Verdict:
    """Decides an identity, as in check("U*A*V = S", U=u, A=a, V=v, S=s, mod=7).

    It may have sums, products with *, transposes with ', powers with ^, numbers, the identity matrix I and
    the matrix of ones J. A vector is a column. Every keyword that is not in `Options` names a matrix.
    """
    if not isinstance(identity, str) or not "".join([identity, *matrices_and_options]).isascii():
        raise TypeError("the identity comes first, as in 'A*B = C', and it and its names must be ASCII text")
    options = {key: value for key, value in matrices_and_options.items() if key in _KEYWORDS}
    refuse_bad_keywords(options)
    matrices = [read(key, value) for key, value in matrices_and_options.items() if key not in _KEYWORDS]
    ring = choose_ring(matrices, options)
    operands = {matrix.name: hand_over(ring, matrix) for matrix in matrices}
    return verdict_from(_native.check(ring, identity, operands, options))


def repair(a: Any, b: Any, c: Any, **options: Unpack[Options]) -> Repair:
    """Finds the wrong entries of c and recomputes them in a copy, over the integers or under a modulus.

    A few wrong entries cost a few checks, and a wholly wrong c costs a multiplication.
    """
    refuse_bad_keywords(options)
    claimed = read("C", c)
    ring, left, right, product = _prepare(read("A", a), read("B", b), claimed, options)
    fields, verdict = _native.repair(ring, left, right, product, options)
    if verdict[0] is not None:
        raise RuntimeError("the repaired product failed its check: ask for more rounds or error_bits")
    changes = [Witness(*change) for change in fields]
    return Repair(_corrected(ring, claimed, changes), changes, verdict_from(verdict))


def _corrected(ring: _native.Numbers, c: Matrix, changes: list[Witness]) -> Any:
    """A copy of C with the changes. Its type is widened if a new entry does not fit."""
    values = exact_values(ring, c)
    new = [cast(int, change.expected) for change in changes]
    least, most = min(new, default=0), max(new, default=0)
    fitting = [values.dtype, np.dtype(np.int64)] if np.can_cast(values.dtype, np.int64) else [values.dtype]
    dtype = next(
        (t for t in fitting if t.kind in "iu" and np.iinfo(t).min <= least and most <= np.iinfo(t).max),
        object,
    )
    if c.sparse is None:
        product: Any = values.astype(dtype)
    elif dtype is object:
        raise ValueError("the product has entries that a SciPy matrix cannot hold: pass C as a dense array")
    else:
        product = type(c.sparse)((values.astype(dtype), (c.sparse.row, c.sparse.col)), c.sparse.shape).todok()
    for change, entry in zip(changes, new, strict=True):
        # In a vector, one of the row and the column is 0.
        product[(change.row, change.column) if product.ndim == 2 else change.row + change.column] = entry
    return product if c.sparse is None else product.tocsr()
