"""Floats keep their type and their tolerance on the way in, and stacks keep their axes."""

from fractions import Fraction

import ml_dtypes
import numpy as np
import pytest
import scipy.sparse

import freivalds as fv

RNG = np.random.default_rng(2)
A, B = RNG.normal(size=(40, 30)), RNG.normal(size=(30, 50))
C = A @ B


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.float16, ml_dtypes.bfloat16])
def test_floats_of_every_type(dtype):
    a, b = A.astype(dtype)[::-1], np.asfortranarray(B.astype(dtype))
    exact = a.astype(float) @ b.astype(float)
    c = exact.astype(dtype)
    verdict = fv.verify(a, b, c, seed=1)
    assert (verdict.equal, verdict.ring, verdict.precision) == (True, "R", np.dtype(dtype).name)
    assert abs(c.astype(float) - exact).max() <= verdict.max_error
    assert f"no entry is off by more than {verdict.max_error}, except" in repr(verdict)
    c[7, 9] = 100
    witness = fv.verify(a, b, c, seed=1).witness
    assert witness == fv.Witness(7, 9, pytest.approx(exact[7, 9]), 100, (), witness.tolerance)
    assert 0 < witness.tolerance < 1


def test_the_tolerance_reaches_the_library():
    assert not fv.verify(A, B, C * (1 + 1e-7))
    for keyword, loose, tight in ("atol", 1e-5, 1e-7), ("rtol", 1e-6, 1e-8), ("precision", "tf32", "float64"):
        assert fv.verify(A, B, C * (1 + 1e-7), **{keyword: loose})
        assert not fv.verify(A, B, C * (1 + 1e-7), **{keyword: tight})


@pytest.mark.parametrize("form", [list, scipy.sparse.csr_array, lambda x: x.astype(">f4")])
def test_a_copy_keeps_the_type_of_its_floats(form):
    a, b = A.astype("f4"), B.astype("f4")
    verdict = fv.verify(form(a), form(b), form(a @ b))
    assert (verdict.equal, verdict.precision) == (True, "float32")
    assert not fv.verify(form(a), form(b), form(a @ b + 1))


def test_nothing_is_rounded_to_meet_floats():
    assert fv.verify([[2**60, Fraction(1, 4)]], [[0.5], [0]], np.array([[2**59]]), atol=0)
    for inexact in 2**53 + 1, 10**400, Fraction(1, 3):
        with pytest.raises(ValueError, match="A holds a number that float64 would round"):
            fv.verify([[inexact]], [[1.0]], [[1.0]])


def test_nan_is_wrong_in_the_product_and_bad_input_in_a_factor():
    assert np.isnan(fv.verify([[1.0]], [[1.0]], [[np.nan]]).witness.found)
    with pytest.raises(ValueError, match="B holds NaN"):
        fv.verify([[1.0]], [[np.nan]], [[1.0]])


@pytest.mark.parametrize(
    "form",
    [
        np.asfortranarray,
        np.ndarray.tolist,
        lambda x: x[::-1].astype("f4")[::-1],
        lambda x: x.astype(object) * 2**70,
        lambda x: x.astype(object) * Fraction(1, 3),
    ],
)
def test_stacks_broadcast(form):
    a, b = RNG.integers(-9, 9, (2, 1, 4, 5)), RNG.integers(-9, 9, (3, 5, 6))
    c = a @ b
    assert fv.verify(form(a), b, form(c))
    assert fv.verify(form(a), b[1, :, 2], form(a @ b[1, :, 2]))
    assert fv.verify(a[0, 0, 0], form(b), form(c[0, :, 0]))
    c[1, 2, 3, 4] += 1
    verdict = fv.check("A*B = C", A=form(a), B=b, C=form(c))
    assert "matrix [1, 2], row 3, column 4" in str(verdict)
    assert fv.verify(form(a), b, form(c)).witness.batch == (1, 2)


def test_stacks_that_are_empty_or_refused():
    ones = np.ones((3, 1, 1), int)
    for dtype in int, object, float:
        assert fv.verify(ones[:0].astype(dtype), [[1]], ones[:0].astype(dtype))
    with pytest.raises(ValueError, match="broadcast"):
        fv.verify(ones, ones[:2], ones)
    with pytest.raises(ValueError, match="one at a time"):
        fv.repair(ones, ones, ones)
    with pytest.raises(ValueError, match="one at a time"):
        fv.Key.for_b([[1]]).verify(ones, ones)
