"""The answers. They are plain values, so they can be compared, pickled and sent between processes."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

# A polynomial is the tuple of its coefficients, from the lowest to the last that is not zero.
Entry = int | Fraction | float | tuple[int, ...]


def _shown(number: Entry) -> str:
    """Python refuses to print an integer of thousands of digits, and nobody would read it."""
    if isinstance(number, tuple):
        return f"({', '.join(map(_shown, number))}{',' * (len(number) == 1)})"
    if isinstance(number, Fraction):
        return f"{_shown(number.numerator)}/{_shown(number.denominator)}"
    if isinstance(number, int) and number.bit_length() > 1024:
        return f"<{number.bit_length()} bits that end in {abs(number) % 10**20:020}>"
    return repr(number)


def _chance(log2_bound: float) -> str:
    """The exponent is rounded up, so that it claims no more than was proved."""
    return f"with chance at most 2^{math.ceil(10 * Fraction(log2_bound)) / 10:g}"


@dataclass(frozen=True, slots=True, repr=False)
class Witness:
    """An entry where C is wrong. Positions count from 0, and under a modulus the values are reduced."""

    row: int
    column: int
    expected: Entry
    """The entry of AB, or of an identity's left side."""
    found: Entry
    """The entry of C, or of the right side."""
    batch: tuple[int, ...] = ()
    """The place of its matrix in a stack."""
    tolerance: float | None = None
    """For floats, how far `found` was allowed to be from `expected`."""

    def __str__(self) -> str:
        matrix = f"matrix {list(self.batch)}, " if self.batch else ""
        limit = "" if self.tolerance is None else f", with a tolerance of {self.tolerance}"
        values = f"expected {_shown(self.expected)}, found {_shown(self.found)}"
        return f"{matrix}row {self.row}, column {self.column}: {values}{limit}"

    def __repr__(self) -> str:
        batch = f", batch={self.batch}" if self.batch else ""
        limit = "" if self.tolerance is None else f", tolerance={self.tolerance}"
        values = f"expected={_shown(self.expected)}, found={_shown(self.found)}"
        return f"Witness(row={self.row}, column={self.column}, {values}{batch}{limit})"


@dataclass(slots=True, repr=False)
class Verdict:
    """The answer to a claim. It is true if the claim was accepted. A rejection is certain."""

    witness: Witness | None
    """A wrong entry, or None after an acceptance."""
    ring: str
    """As ring= takes it, such as 'Z' or 'GF(7)'. For floats it is 'R'."""
    log2_error_bound: float | None
    """An acceptance is wrong with chance at most 2 to this power. It is None where the answer is certain."""
    seed: str
    """Passed as seed=, it replays the check."""
    scheme: str
    rounds: int
    random_bits: int
    isa: str
    max_error: float | None
    """After an acceptance of floats: no entry is off by more, except with the chance above."""
    typical_error: float | None
    """After an acceptance of floats: an estimate of the root mean square of the errors."""
    recomputed: int | None
    """After an acceptance of floats: how many entries were recomputed and compared with their tolerance."""
    precision: str | None
    """For floats, what the product was taken to be computed in."""
    note: str
    """A remark, such as a likely cause of a rejection, or the empty string. Its wording may change."""

    @property
    def equal(self) -> bool:
        """The same as bool(verdict)."""
        return self.witness is None

    def __bool__(self) -> bool:
        return self.witness is None

    def __str__(self) -> str:
        bound = self.log2_error_bound
        if self.witness is not None:
            claim = str(self.witness)
        elif self.max_error is not None:
            claim = f"no entry is off by more than {self.max_error}"
            claim += "" if bound is None else f", except {_chance(bound)}"
        else:
            claim = "this is certain" if bound is None else f"a wrong product would pass {_chance(bound)}"
        note = f" ({self.note})" if self.note else ""
        return f"{'equal' if self else 'different'} over {self.ring}: {claim}{note}"

    def __repr__(self) -> str:
        return f"<Verdict {self}>"


def verdict_from(fields: tuple[Any, ...]) -> Verdict:
    """From the tuple that the extension module returns."""
    verdict = Verdict(*fields)
    if fields[0] is not None:
        verdict.witness = Witness(*fields[0])
    return verdict


@dataclass(frozen=True, slots=True)
class KeyVerdict:
    """A key's answer. It has no seed and no witness, which would give the key's secret away."""

    equal: bool
    log2_error_bound: float | None
    """The key has accepted a wrong product, now or earlier, with chance at most 2 to this power."""

    def __bool__(self) -> bool:
        return self.equal


@dataclass(frozen=True, slots=True, repr=False, eq=False)
class Repair:
    """What repair() returns."""

    product: Any
    """A corrected copy of C: a NumPy array, or a SciPy matrix if C was one."""
    changes: list[Witness]
    """Every entry that was wrong, by row and then column."""
    verdict: Verdict
    """The acceptance of the corrected product, by challenges that the search did not see."""

    def __repr__(self) -> str:
        return f"<Repair with {len(self.changes)} of the entries changed, {self.verdict}>"
