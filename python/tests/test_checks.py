"""verify, check, assert_product, repair and keys: their keywords and their answers."""

import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import freivalds as fv

RNG = np.random.default_rng(1)
A, B = RNG.integers(-99, 99, (30, 20)), RNG.integers(-99, 99, (20, 40))
C = A @ B
WRONG = C.copy()
WRONG[7, 9] += 7


def test_an_acceptance():
    verdict = fv.verify(A, B, C)
    assert (verdict.equal, verdict.witness, verdict.max_error, verdict.scheme) == (True, None, None, "auto")
    assert verdict.log2_error_bound <= -64
    assert repr(verdict) == "<Verdict equal over Z: a wrong product would pass with chance at most 2^-66>"
    assert pickle.loads(pickle.dumps(verdict)) == verdict


def test_a_rejection():
    verdict = fv.verify(A, B, WRONG)
    assert (bool(verdict), verdict.equal, verdict.log2_error_bound) == (False, False, None)
    assert verdict.witness == fv.Witness(7, 9, C[7, 9], C[7, 9] + 7)
    assert str(verdict) == f"different over Z: row 7, column 9: expected {C[7, 9]}, found {C[7, 9] + 7}"


def test_a_printed_bound_is_rounded_up():
    verdict = fv.verify(A, B, C, mod=3, scheme="uniform", rounds=1)
    assert -1.6 < verdict.log2_error_bound < -1.58
    assert str(verdict).endswith("2^-1.5")


@pytest.mark.parametrize(
    ("options", "ring", "accepts"),
    [
        ({"mod": 7}, "GF(7)", True),
        ({"mod": np.int8(7), "ring": "GF(7)", "atol": None}, "GF(7)", True),
        ({"mod": "2^61-1"}, f"GF({2**61 - 1})", False),
        ({"ring": "Z/2^64"}, f"Z/{2**64}", False),
        ({"ring": "Q"}, "Q", False),
        ({"rational": True}, "Q", False),
        ({"rational": False, "float": False, "mod": None}, "Z", False),
    ],
)
def test_the_keywords_choose_the_ring(options, ring, accepts):
    verdict = fv.verify(A, B, WRONG, **options)
    assert (verdict.ring, verdict.equal) == (ring, accepts)


def test_a_modulus_too_long_for_python_to_print():
    assert fv.verify([[2**10000]], [[2**10000]], [[0]], mod=2**20000)


def test_the_keywords_reach_the_library():
    verdict = fv.verify(A, B, C, scheme="binary", rounds=5, isa="scalar", threads=1)
    assert (verdict.scheme, verdict.rounds, verdict.isa, verdict.log2_error_bound) == (
        "binary",
        5,
        "scalar",
        -5,
    )
    assert fv.verify(A, B, C, scheme="binary", error_bits=100).rounds == 100


def test_seeds_are_fresh_and_replay():
    verdicts = [fv.verify(A, B, WRONG, scheme="binary", rounds=1) for _ in range(80)]
    assert len({verdict.seed for verdict in verdicts}) == 80
    assert {verdict.equal for verdict in verdicts} == {True, False}
    assert verdicts == [fv.verify(A, B, WRONG, scheme="binary", rounds=1, seed=v.seed) for v in verdicts]
    assert fv.verify(A, B, C, seed=0).seed == fv.verify(A, B, C, seed="0").seed


@pytest.mark.parametrize(
    ("options", "error", "advice"),
    [
        ({"modulus": 7}, TypeError, "the options are ring, mod"),
        ({"mod": 1e9 + 7}, TypeError, "integer"),
        ({"mod": 0}, ValueError, "at least 2"),
        ({"mod": -7}, ValueError, "at least 2"),
        ({"mod": "seven"}, ValueError, "no modulus"),
        ({"ring": 7}, TypeError, "mod="),
        ({"ring": "GF(6)"}, ValueError, "Z/6"),
        ({"mod": 7, "atol": 0.1}, ValueError, "mod= and atol= ask for different rings"),
        ({"rounds": 0}, ValueError, "round"),
        ({"rounds": 2.5}, TypeError, "rounds must be an integer"),
        ({"rounds": 2, "error_bits": 9}, ValueError, "only one"),
        ({"error_bits": 2**40}, TypeError, "error_bits must be"),
        ({"threads": -1}, TypeError, "threads must be"),
        ({"scheme": "best"}, ValueError, "binary"),
        ({"isa": "z80"}, ValueError, "scalar"),
        ({"seed": 1.5}, TypeError, "seed must be"),
        ({"seed": "\ud800"}, TypeError, "seed must be"),
    ],
)
def test_bad_keywords(options, error, advice):
    with pytest.raises(error, match=advice):
        fv.verify(A, B, C, **options)


def test_assert_product_names_the_entry():
    assert fv.assert_product(A, B, WRONG, mod=7).ring == "GF(7)"
    with pytest.raises(AssertionError, match=rf"row 7, column 9: expected {C[7, 9]}.*\n.*seed='\w{{64}}'"):
        fv.assert_product(A, B, WRONG)


def test_identities():
    assert fv.check("B'*A' = C'", A=A, B=B, C=C)
    assert fv.check("A*B = C", A=A, B=B, C=WRONG, mod=7)
    assert fv.check("A*B - C = 0", A=A, B=B, C=WRONG).witness == fv.Witness(7, 9, -7, 0)
    assert fv.check("X^2 = I/4", X=[[0, Fraction(1, 2)], [Fraction(1, 2), 0]]).ring == "Q"
    assert fv.check("A*x = identity", A=A, x=B[:, 0], identity=C[:, 0])
    with pytest.raises(TypeError, match="pass it as B="):
        fv.check("A*B = C", A=A, C=C)
    with pytest.raises(TypeError, match="D is neither an option nor a name"):
        fv.check("A*B = C", A=A, B=B, C=C, D=C)
    with pytest.raises(ValueError, match="at character 3"):
        fv.check("A*= C", A=A, C=C)
    with pytest.raises(TypeError, match="ASCII"):
        fv.check("A = é", A=A)


def test_repair_returns_a_corrected_copy():
    before = WRONG.copy()
    repaired = fv.repair(A, B, WRONG)
    assert np.array_equal(repaired.product, C)
    assert np.array_equal(WRONG, before)
    assert repaired.changes == [fv.Witness(7, 9, C[7, 9], C[7, 9] + 7)]
    assert repaired.verdict.log2_error_bound <= -64
    assert fv.repair(A, B, WRONG, mod=7).changes == []
    assert np.array_equal(fv.repair(A, B[:, 9], WRONG[:, 9]).product, C[:, 9])


def test_repair_widens_the_type_only_if_it_must():
    zero = np.zeros((1, 2), np.int8)
    for entry, dtype in (127, np.int8), (128, np.int64), (2**63, object):
        product = fv.repair([[entry]], [[1, 0]], zero).product
        assert (product.dtype, product.tolist()) == (dtype, [[entry, 0]])


def test_repair_keeps_a_sparse_matrix_sparse():
    product = fv.repair(A, B, scipy.sparse.csr_array(WRONG)).product
    assert np.array_equal(product.toarray(), C)
    with pytest.raises(ValueError, match="dense array"):
        fv.repair([[2**70]], [[1]], scipy.sparse.csr_array([[1]]))


def test_repair_and_keys_refuse_other_numbers():
    for refused in (lambda: fv.repair(A / 2, B, C), lambda: fv.Key.for_b([[Fraction(1, 2)]])):
        with pytest.raises(ValueError, match="over the integers or under a modulus"):
            refused()


def test_keys():
    weights = B.copy()
    key = fv.Key.for_b(weights)
    weights[:] = 0
    first = key.verify(A, C)
    assert not key.verify(A, WRONG)
    assert key.verify(A[0], C[0]).log2_error_bound > first.log2_error_bound + 1
    assert (first.equal, key.checks) == (True, 3)
    assert fv.Key.for_a(A, mod=7).verify(B, WRONG)
    assert not fv.Key.for_a(A).verify(B[:, 9], WRONG[:, 9])
    with pytest.raises(ValueError, match="not a number of Z"):
        key.verify(A / 2, C)


def test_a_key_keeps_its_secret():
    key = fv.Key.for_b(B, seed="5ec2e7" * 10 + "0000")
    verdict = key.verify(A, WRONG)
    assert repr(key) == "<Key for B over Z, checks: 1>"
    assert repr(verdict) == "KeyVerdict(equal=False, log2_error_bound=None)"
    assert [name for name in dir(key) if name[0] != "_"] == ["checks", "for_a", "for_b", "verify"]
    for leak in pickle.dumps, copy.copy, copy.deepcopy:
        with pytest.raises(TypeError, match="secret"):
            leak(key)
    with pytest.raises(TypeError, match="for_b"):
        fv.Key(B)
