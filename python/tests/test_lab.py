"""The audits pass a sound verifier, and fail each kind of broken one."""

import pickle

import pytest

import freivalds as fv


def textbook(a, b, c, rng):
    r = rng.integers(0, 2, c.shape[1])
    return (a @ (b @ r) == c @ r).all()


def skips_a_column(a, b, c, rng):
    return textbook(a, b[:, :-1], c[:, :-1], rng)


def test_a_sound_verifier_passes_and_gets_its_table():
    audit = fv.lab.audit_verifier(textbook, bound=0.5, trials=200)
    assert (bool(audit), audit.passed, audit.confirmed) == (True, True, False)
    row = next(row for row in audit.table() if row["fault"] == "one-entry")
    assert (row["ring"], row["trials"], row["n"]) == ("Z", "200", "5")
    assert 60 < int(row["misses"]) < 140
    assert audit.csv().startswith("ring,fault,")
    assert "| one-entry" in audit.markdown()
    assert r"\toprule" in audit.latex()
    assert "0 of 200 right products were rejected" in str(audit)
    assert repr(audit).endswith("wrong products: passed, with too few trials to confirm the bound>")
    assert pickle.loads(pickle.dumps(audit)) == audit


@pytest.mark.parametrize(
    ("verifier", "bound"),
    [(textbook, 0.1), (skips_a_column, 0.5), (lambda a, b, c: True, 0.5), (lambda a, b, c: False, 0.5)],
)
def test_a_false_claim_fails(verifier, bound):
    assert not fv.lab.audit_verifier(verifier, bound=bound, trials=100, search=verifier is skips_a_column)


def test_the_keywords_reach_the_library():
    def run(seed):
        return fv.lab.audit_verifier(
            lambda a, b, c, rng: fv.verify(
                a, b, c, mod=101, scheme="binary", rounds=1, seed=rng.integers(2**62)
            ),
            mod=101,
            faults=["one-entry"],
            shapes=[(2, 3, 4)],
            trials=1000,
            margin=0.2,
            seed=seed,
        )

    audit = run(1)
    [row] = audit.table()
    assert (row["ring"], row["rows"], row["inner"], row["n"], audit.confirmed) == (
        "GF(101)",
        "2",
        "3",
        "4",
        True,
    )
    assert audit == run(1) != run(2)


def test_a_verifier_may_spoil_its_arguments():
    def spoils(a, b, c):
        c -= a @ b
        return not c.any()

    assert fv.lab.audit_verifier(spoils, bound=0.001, trials=20, search=False)


def test_a_biased_sampler_is_caught():
    options = {"mod": 5, "bound": 0.2, "trials": 8000, "faults": ["one-entry"]}
    assert fv.lab.audit_sampler(lambda n, rng: rng.integers(0, 5, n), **options)
    assert not fv.lab.audit_sampler(lambda n, rng: rng.integers(0, 8, n) % 5, **options)


def test_mistakes():
    with pytest.raises(ZeroDivisionError):
        fv.lab.audit_verifier(lambda a, b, c: 1 / 0)
    with pytest.raises(TypeError, match="must return True or False"):
        fv.lab.audit_verifier(lambda a, b, c: None)
    with pytest.raises(TypeError, match="integer"):
        fv.lab.audit_sampler(lambda n, rng: rng.random(n))
    with pytest.raises(ValueError, match="asked for 5 entries"):
        fv.lab.audit_sampler(lambda n, rng: [1])
    with pytest.raises(TypeError, match="no option rounds="):
        fv.lab.audit_verifier(textbook, rounds=3)
    with pytest.raises(TypeError, match="shapes must be"):
        fv.lab.audit_verifier(textbook, shapes=[(2**40, 2**40, 1)])
    with pytest.raises(ValueError, match="one-entry"):
        fv.lab.audit_verifier(textbook, faults=["gremlins"])
    with pytest.raises(ValueError, match="not over Q"):
        fv.lab.audit_verifier(textbook, ring="Q")
