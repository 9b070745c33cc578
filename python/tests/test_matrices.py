"""Every type of matrix is read exactly, and what cannot be read is refused with advice."""

import tracemalloc
from fractions import Fraction

import flint
import galois
import ml_dtypes
import numpy as np
import pytest
import scipy.sparse
import sympy

import freivalds as fv

A = np.array([[2, 3, 0], [3, 4, 1]])
B = np.array([[1, 0, 2, 5], [1, 2, 0, 1], [7, 1, 3, 0]])
C = A @ B
WRONG = C + (np.arange(8).reshape(2, 4) == 6)


class OnlyDLPack:
    """The tensor of a library that the package has never heard of."""

    def __init__(self, array, device=1):
        self.array, self.device = array, device

    def __dlpack__(self, **keywords):
        return self.array.__dlpack__(**keywords)

    def __dlpack_device__(self):
        return self.device, 0


def in_a_record(x):
    """Its strides are no multiple of its entries' size."""
    records = np.zeros(x.shape, [("pad", "u1"), ("entry", x.dtype)])
    records["entry"] = x
    return records["entry"]


def read_only(x):
    x = x.copy()
    x.flags.writeable = False
    return x


def field(order):
    return galois.GF(order, compile="python-calculate")


LAYOUTS = {
    "fortran": np.asfortranarray,
    "reversed": lambda x: x[::-1, ::-1].copy()[::-1, ::-1],
    "every third": lambda x: np.repeat(np.repeat(x, 3, 0), 3, 1)[::3, ::3],
    "big-endian": lambda x: x.astype(x.dtype.newbyteorder(">")),
    "record": in_a_record,
    "read-only": read_only,
    "dlpack": lambda x: OnlyDLPack(np.asfortranarray(x)),
}
SPARSE = [
    f"{form}_{kind}"
    for form in ("csr", "csc", "coo", "bsr", "dia", "dok", "lil")
    for kind in ("array", "matrix")
]
INTEGER_FORMS = {
    **LAYOUTS,
    **{code: lambda x, code=code: x.astype(code) for code in "bBhHiIlLqQO"},
    **{name: getattr(scipy.sparse, name) for name in SPARSE},
    "lists": np.ndarray.tolist,
    "tuples": lambda x: tuple(map(tuple, x)),
    "list of rows": list,
    "np.matrix": lambda x: x.view(np.matrix),
    "sympy": sympy.Matrix,
    "sympy sparse": sympy.SparseMatrix,
    "fmpz_mat": lambda x: flint.fmpz_mat(x.tolist()),
}


def assert_tells_apart(form, ring, /, **options):
    assert fv.verify(form(A), form(B), form(C), **options).ring == ring
    assert fv.verify(form(A), form(B), form(C), **options)
    witness = fv.verify(form(A), form(B), form(WRONG), **options).witness
    assert (witness.row, witness.column, witness.expected, witness.found) == (1, 2, 9, 10)


@pytest.mark.parametrize("form", INTEGER_FORMS)
def test_integers_in_every_form(form):
    assert_tells_apart(INTEGER_FORMS[form], "Z")


@pytest.mark.parametrize(
    ("form", "ring"),
    [
        (lambda x: flint.nmod_mat(x.tolist(), 101), "GF(101)"),
        (lambda x: flint.nmod_mat(x.tolist(), 100), "Z/100"),
        (lambda x: flint.fmpz_mod_mat(x.tolist(), flint.fmpz_mod_ctx(2**127 - 1)), f"GF({2**127 - 1})"),
        (lambda x: flint.fmpq_mat(x.tolist()), "Q"),
        (lambda x: field(101)(x), "GF(101)"),
        (lambda x: [[Fraction(int(entry)) for entry in row] for row in x], "Q"),
    ],
)
def test_a_matrix_brings_its_ring(form, ring):
    assert_tells_apart(form, ring)


def test_a_carried_ring_is_never_dropped():
    a, b = field(7)(A), field(7)(B % 7)
    assert fv.verify(a, B, a @ b)
    with pytest.raises(ValueError, match=r"A is over GF\(7\), but the check is over GF\(11\)"):
        fv.verify(a, b, a @ b, mod=11)
    with pytest.raises(ValueError, match=r"B is over GF\(11\), but the check is over GF\(7\)"):
        fv.verify(a, flint.nmod_mat(B.tolist(), 11), C)
    with pytest.raises(ValueError, match=r"A is over GF\(7\), but the check is over Z"):
        fv.Key.for_b(B).verify(a, C)
    with pytest.raises(TypeError, match="stack those"):
        fv.verify(list(a), B, C)
    with pytest.raises(TypeError, match="nmod"):
        fv.verify(flint.nmod_mat(A.tolist(), 7).tolist(), B, C)


def test_an_extension_field_is_not_taken_for_the_integers():
    # Over Z this product is right, and in GF(2^8) it is 5.
    three, nine = field(2**8)([[3]]), field(2**8)([[9]])
    verdict = fv.verify(three, three, nine)
    assert (verdict.ring, verdict.witness) == ("GF(2^8,0x11d)", fv.Witness(0, 0, 5, 9))
    assert fv.verify([[3]], [[3]], [[5]], ring="GF(2^8,0x11d)")
    with pytest.raises(ValueError, match=r"A is over GF\(2\^8,0x11d\), but"):
        fv.verify(three, three, nine, ring="GF(2^8,0x11b)")
    with pytest.raises(ValueError, match="not over GF"):
        fv.repair(three, three, nine)
    a, b = field(3**3)(A), field(3**3)(B)
    assert fv.verify(a, b, a @ b)
    assert not fv.verify(a, b, C)


@pytest.mark.parametrize("scale", [1, 2**70])
def test_the_last_axis_holds_the_coefficients_of_polynomials(scale):
    def parts(z, scale=scale):
        return (np.stack([z.real, z.imag], -1).astype(int).astype(object) * scale).tolist()

    a, b, ring = np.stack([A + 1j, A * 1j]), B - 2j * B[::-1], "Z[i]/(i^2+1)"
    for x, y in (a, b), (a[0], b), (a, b[:, 0]), (a[0, 0], b):
        assert fv.verify(parts(x), parts(y, 1), parts(x @ y), ring=ring)
    assert fv.verify(scipy.sparse.csr_array(A), parts(b), parts(A @ b), ring=ring)
    c = a @ b
    expected = tuple(parts(c[1, 0, 2]))
    c[1, 0, 2] = 0
    witness = fv.verify(parts(a), np.array(parts(b, 1)), parts(c), ring=ring).witness
    assert witness == fv.Witness(0, 2, expected, (), (1,))
    assert f"expected {expected}, found ()" in str(witness)
    with pytest.raises(ValueError, match="coefficients"):
        fv.check("A = A", A=[1, 2], ring=ring)


def test_plain_arrays_of_polynomials_are_not_taken_for_stacks():
    x = np.array([[[0, 1]]])
    assert fv.verify(x, x, np.array([[[0, 0, 1]]]), ring="GF(2)[x]")
    assert fv.verify(x, x, x, ring="GF(2)[x]").witness == fv.Witness(0, 0, (0, 0, 1), (0, 1))


@pytest.mark.parametrize("size", [2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**64, -(3**20000)], ids=range(6))
def test_integers_of_any_size(size):
    # NumPy would make floats of a list that holds both -1 and 2**63.
    a, b = [[size, -1]], [[size], [1]]
    assert fv.verify(a, b, [[size * size - 1]])
    verdict = fv.verify(a, b, [[size * size]])
    assert (verdict.witness.expected, verdict.witness.found) == (size * size - 1, size * size)
    assert len(repr(verdict)) < 200 > len(repr(verdict.witness))


def test_unsigned_words_and_booleans():
    top = np.array([[2**64 - 1]], np.uint64)
    assert fv.verify(top, top, [[(2**64 - 1) ** 2]])
    assert fv.verify(np.ones((1, 2), bool), np.ones((2, 1), bool), [[2]])


@pytest.mark.parametrize("fraction", [Fraction, sympy.Rational, flint.fmpq])
def test_fractions(fraction):
    a, b = [[fraction(1, 3), 2]], [[fraction(-1, 2)], [1]]
    assert fv.verify(a, b, [[fraction(11, 6)]]).equal
    assert fv.verify(a, b, [[2]]).witness == fv.Witness(0, 0, Fraction(11, 6), 2)
    assert fv.verify(a, b, [[11 * pow(6, -1, 101)]], mod=101)
    with pytest.raises(ValueError, match="no inverse"):
        fv.verify(a, b, [[0]], mod=9)
    with pytest.raises(ValueError, match="not an integer"):
        fv.verify(a, b, [[0]], ring="Z")


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64, ml_dtypes.bfloat16])
def test_floats_in_an_exact_ring_are_the_numbers_that_they_hold(dtype):
    assert_tells_apart(lambda x: x.astype(dtype), "Z", ring="Z")
    tenth = np.array([[0.1]], dtype)
    assert fv.verify(tenth, [[10]], [[1]], ring="Q").witness.expected == 10 * Fraction(float(tenth[0, 0]))
    with pytest.raises(ValueError, match=r"A holds 0\.\d+, which is not a number of GF\(7\)"):
        fv.verify(tenth, [[10]], [[1]], mod=7)
    with pytest.raises(ValueError, match="A holds inf"):
        fv.verify(np.array([[np.inf]], dtype), [[1]], [[1]], ring="Q")


def test_large_floats_and_mixed_lists_stay_exact():
    assert fv.verify([[2.0**63]], [[2.0**70]], [[2**133]], ring="Z")
    assert fv.verify([[2**70 + 1, 0.5]], [[1], [2]], [[2**70 + 2]], ring="Q")


def test_sparse_matrices_are_never_filled_in_or_changed():
    n = 2**31 + 5
    a = scipy.sparse.coo_array(([2, 1, 4], ([n - 1, 0, n - 1], [3, 0, 3])), (n, n))
    b = scipy.sparse.coo_array(([5], ([3], [n - 2])), (n, n))
    assert fv.verify(a, b, scipy.sparse.coo_array(([30], ([n - 1], [n - 2])), (n, n)))
    assert fv.verify(a, b, scipy.sparse.coo_array((n, n), dtype=int)).witness == fv.Witness(
        n - 1, n - 2, 30, 0
    )
    assert a.data.tolist() == [2, 1, 4]
    halves = scipy.sparse.csr_array(A / 2)
    assert fv.verify(halves, 2 * B, C, ring="Q")


def test_a_damaged_sparse_matrix_is_refused():
    a = scipy.sparse.csr_array(A)
    a.indices[0] = 10**6
    with pytest.raises(ValueError, match="indices"):
        fv.verify(a, B, C)


def test_arrays_are_read_in_place():
    a = np.ones((1000, 2000), np.int32)[::-1, ::2]
    b, c = np.broadcast_to(np.int8(1), (1000, 1000)), OnlyDLPack(np.full((1000, 1000), 1000).T)
    tracemalloc.start()
    assert fv.verify(a, b, c)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000


def test_vectors_and_empty_matrices():
    assert fv.verify(A, B[:, 0], C[:, 0])
    assert fv.verify(A[1], B[:, 2], [[10]]).witness == fv.Witness(0, 0, 9, 10)
    assert fv.verify(A[1], B, WRONG[1]).witness == fv.Witness(0, 2, 9, 10)
    assert fv.verify(np.zeros((2, 0), int), np.zeros((0, 3), object), np.zeros((2, 3), int))
    assert not fv.verify([[], []], np.zeros((0, 1), int), [[0], [1]])


def holds_itself():
    rows = []
    rows += [rows, rows]
    return rows


@pytest.mark.parametrize(
    ("a", "error", "advice"),
    [
        (OnlyDLPack(A, device=2), ValueError, "copy it to the CPU"),
        (OnlyDLPack(A.astype(object)), TypeError, "copy it into a NumPy array"),
        (np.ma.masked_equal(A, 0), TypeError, r"\.filled"),
        (A * 1j, TypeError, "real and the imaginary"),
        (OnlyDLPack(A * 1j), TypeError, "convert them"),
        ([[1j]], TypeError, "real and the imaginary"),
        ([[1, 2, 3], [4, 5]], ValueError, "ragged"),
        ([[1, 2, 3], 4], ValueError, "ragged"),
        ([1, [2]], ValueError, "ragged"),
        (holds_itself(), ValueError, "nested"),
        ([["1"]], TypeError, "str"),
        ([[None]], TypeError, "NoneType"),
        ([[np.ma.masked]], TypeError, "Masked"),
        ([[np.timedelta64(1, "s")]], TypeError, "timedelta64"),
        (A.astype("m8[s]"), TypeError, "timedelta64"),
        (A.astype(np.longdouble), TypeError, "convert them"),
        ([[np.longdouble(1)]], TypeError, "convert them"),
        (A.astype(ml_dtypes.float8_e5m2), TypeError, "convert them"),
        (sympy.Matrix([[sympy.sqrt(2)]]), TypeError, "Pow"),
        (sympy.Matrix([[sympy.Float("0.1", 30)]]), TypeError, "Float"),
        (flint.arb_mat([[1]]), TypeError, "arb_mat"),
        (3, TypeError, "single number"),
        (None, TypeError, "NoneType"),
        ("a.txt", TypeError, "pass an array"),
        (A.T, ValueError, "3 x 2"),
        (np.broadcast_to(1, (2**32, 3)), ValueError, "limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_advice(a, error, advice):
    with pytest.raises(error, match=advice):
        fv.verify(a, B, C)
