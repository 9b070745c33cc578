"""Decides whether AB = C without multiplying.

>>> import freivalds as fv
>>> fv.verify([[2, 3], [3, 4]], [[1, 0], [1, 2]], [[5, 6], [7, 9]]).witness
Witness(row=1, column=1, expected=8, found=9)
"""

from . import _native, lab
from ._checks import Options, assert_product, check, repair, verify
from ._key import Key
from ._verdicts import KeyVerdict, Repair, Verdict, Witness

__all__ = [
    "Key",
    "KeyVerdict",
    "Options",
    "Repair",
    "Verdict",
    "Witness",
    "assert_product",
    "check",
    "lab",
    "repair",
    "verify",
]
__version__: str = _native.version
