"""Tests a verifier, or its sampler of challenges, against the bound that is claimed for it."""

import csv
import inspect
import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict, Unpack

import numpy as np

from . import _native
from ._rings import choose_ring
from ._verdicts import KeyVerdict, Verdict

__all__ = ["Audit", "AuditOptions", "audit_sampler", "audit_verifier"]


class AuditOptions(TypedDict, total=False):
    """The keywords of an audit. None is the same as leaving one out.

    ring, mod: as in verify(). The default is the integers.
    bound: the claimed chance that one call accepts a wrong product. The default is 0.5.
    trials: the calls on each wrong product. The default is 10,000, and confirming a bound takes far more.
    faults: the names of the faults. The default is all the standard ones.
    shapes: a (rows, inner, columns) for each shape of product. The default is [(5, 5, 5)].
    entry_bits: the size of the entries of A and B over the integers. The default is 16.
    scheme: the scheme that is most like yours, at which the fault 'worst-case' aims. The default is 'binary'.
    margin: how far above the bound an upper limit may end and still confirm it.
    false_alarm_rate: the chance that an audit of a true claim fails. The default is 1e-6.
    seed: fixes the products and every `rng`. The default is 0.
    search: whether to search for a weak spot too. By default it does if all the standard faults are tried.
    """

    ring: str | None
    mod: int | str | None
    bound: float | None
    trials: int | None
    faults: Sequence[str] | None
    shapes: Sequence[tuple[int, int, int]] | None
    entry_bits: int | None
    scheme: str | None
    margin: float | None
    false_alarm_rate: float | None
    seed: int | str | None
    search: bool | None


@dataclass(frozen=True, slots=True, repr=False)
class Audit:
    """The outcome of an audit. It is true if it passed, and str() gives the report."""

    passed: bool
    """No wrong product raised an alarm, and no right product was rejected."""
    confirmed: bool
    """It passed, with enough trials to come within the margin of the bound."""
    _report: str
    _csv: str
    _markdown: str
    _latex: str

    def table(self) -> list[dict[str, str]]:
        """A row for each wrong product, with its values as text under the names of the columns."""
        return list(csv.DictReader(self._csv.splitlines()))

    def csv(self) -> str:
        """The table as CSV."""
        return self._csv

    def markdown(self) -> str:
        """The table as Markdown."""
        return self._markdown

    def latex(self) -> str:
        """The chief columns as a tabular that needs booktabs, with the conclusion as its note."""
        return self._latex

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._report.rstrip()

    def __repr__(self) -> str:
        return f"<Audit of {len(self.table())} wrong products: {self._report.splitlines()[-1]}>"


def audit_verifier(verifier: Callable[..., Any], **options: Unpack[AuditOptions]) -> Audit:
    """Counts how often verifier(a, b, c) accepts wrong products, and tests that against the bound.

    The matrices are new NumPy arrays of Python ints in every call, so their arithmetic is exact. A verifier
    that has a parameter `rng` is also given a numpy.random.Generator. If it draws from that alone, the audit
    can be replayed, and can find relations among its challenges. `AuditOptions` lists the keywords.
    """
    takes_rng = "rng" in inspect.signature(verifier).parameters

    def call(seed: int, *fields: tuple[list[int], tuple[int, int]]) -> bool:
        matrices = [np.array(entries, object).reshape(shape) for entries, shape in fields]
        answer = verifier(*matrices, rng=np.random.default_rng(seed)) if takes_rng else verifier(*matrices)
        if not isinstance(answer, int | np.integer | np.bool_ | Verdict | KeyVerdict):
            raise TypeError(f"the verifier must return True or False, and returned a {type(answer).__name__}")
        return bool(answer)

    return Audit(*_native.audit_verifier(call, *_settings(options)))


def audit_sampler(
    sampler: Callable[[int, "np.random.Generator"], Iterable[int]], **options: Unpack[AuditOptions]
) -> Audit:
    """Audits the check A(Br) = Cr, where sampler(length, rng) returns the integers of the challenge r."""

    def call(seed: int, length: int) -> Iterable[int]:
        # One entry too many is enough to refuse a sampler that never ends.
        return itertools.islice(sampler(length, np.random.default_rng(seed)), length + 1)

    return Audit(*_native.audit_sampler(call, *_settings(options)))


def _settings(options: AuditOptions) -> tuple[_native.Numbers, dict[str, Any]]:
    known = AuditOptions.__annotations__
    if unknown := options.keys() - known:
        raise TypeError(f"an audit has no option {min(unknown)}=; the options are {', '.join(known)}")
    given = {keyword: value for keyword, value in options.items() if value is not None}
    return choose_ring([], options), {"trials": 10_000, **given}
