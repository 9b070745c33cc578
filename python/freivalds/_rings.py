"""Chooses what a check computes in, and hands the matrices over in that form, exactly or not at all."""

import dataclasses
import operator
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._matrices import Matrix

# A large modulus takes milliseconds to test for primality.
_parse = lru_cache(maxsize=64)(_native.parse_numbers)


def _named_ring(options: Mapping[str, Any]) -> _native.Numbers | None:
    """The ring that the keywords name, if they do."""
    ring, first = None, None
    for keyword, value in options.items():
        if value is None:
            continue
        if keyword == "ring" or (keyword == "mod" and isinstance(value, str)):
            if not isinstance(value, str):
                raise TypeError("ring must be a name such as 'Z', 'Q' or 'GF(7)'; a number goes in mod=")
            text = value if keyword == "ring" else f"Z/{value}"
        elif keyword == "mod":
            if not hasattr(value, "__index__"):
                raise TypeError(f"mod must be an integer, or text such as '2^61-1', not {value!r}")
            text = f"Z/{max(0, operator.index(value)):#x}"
        elif keyword in ("precision", "atol", "rtol") or (keyword == "float" and value):
            text = "R"
        elif keyword == "rational" and value:
            text = "Q"
        else:
            continue
        if ring is not None and ring.name != _parse(text).name:
            raise ValueError(f"{first}= and {keyword}= ask for different rings: keep the one that you mean")
        ring, first = _parse(text), keyword
    return ring


def ring_in_place(
    a: _native.Operand, b: _native.Operand, c: _native.Operand, options: Mapping[str, Any]
) -> _native.Numbers | None:
    """What choose_ring() would choose, or None if an operand would have to be converted for that ring."""
    ring = _named_ring(options) or _parse("R" if a.is_float else "Z")
    return ring if ring.takes_as_they_are(a, b, c) else None


def choose_ring(matrices: Sequence[Matrix], options: Mapping[str, Any]) -> _native.Numbers:
    """The keywords decide, or else a ring that a matrix carries, or else the widest kind of entry."""
    named = _named_ring(options)
    if named is not None:
        return named
    kind = "Z"
    for matrix in matrices:
        if matrix.ring is not None:
            return _parse(matrix.ring)
        if matrix.kind != "Z" and kind != "R":
            kind = matrix.kind
    return _parse(kind)


def hand_over(ring: _native.Numbers, matrix: Matrix, vector_is_row: bool = False) -> _native.Operand:
    """The matrix as the library sees it in that ring. A vector becomes a column or a row."""
    if matrix.ring is not None and _parse(matrix.ring).name != ring.name:
        raise ValueError(
            f"{matrix.name} is over {_parse(matrix.ring).name}, but the check is over {ring.name}: "
            "convert it to plain integers if you mean that"
        )
    if ring.name == "R":
        values = matrix.values if matrix.kind == "R" and matrix.values.dtype.kind != "O" else _floats(matrix)
    else:
        values = exact_values(ring, matrix) if matrix.kind == "R" else matrix.values
    sparse = matrix.sparse
    if sparse is not None:
        values = values[None, :]
    elif matrix.is_vector(ring):
        values = values[None] if vector_is_row else values[:, None]
    if sparse is None and ring.has_coefficient_axis:
        if values.ndim == 1:
            raise ValueError(f"{matrix.name} has one axis: give it the shape (rows, columns, coefficients)")
        # To the library, the coefficients are the last axis of a stack.
        values = np.moveaxis(values, -1, -3)
    if values.dtype.kind == "O":
        operand = _native.from_entries(ring, values.ravel().tolist(), values.shape)
    else:
        operand = _native.in_place(values, matrix.is_bfloat16 and ring.name == "R")
    if sparse is None:
        return operand
    return _native.from_coordinates(
        operand, sparse.row.astype(np.uintp), sparse.col.astype(np.uintp), *sparse.shape
    )


def hand_over_product(
    ring: _native.Numbers, c: Matrix, a_is_vector: bool, b_is_vector: bool
) -> _native.Operand:
    """Gives C back the axis that numpy.matmul drops where one factor is a vector."""
    if a_is_vector != b_is_vector and c.sparse is None:
        axis = -1 - a_is_vector - ring.has_coefficient_axis
        c = dataclasses.replace(c, values=np.expand_dims(c.values, axis))
    return hand_over(ring, c)


def _floats(matrix: Matrix) -> NDArray[Any]:
    """Integers and fractions as float64, for a check of floats."""
    values = matrix.values
    if values.dtype.kind == "O" or max(-int(values.min(initial=0)), int(values.max(initial=0))) > 2**53:
        for entry in values.ravel().tolist():
            if not isinstance(entry, float) and (abs(entry) >= 2**1023 or float(entry) != entry):
                raise ValueError(
                    f"this is a check of floats, and {matrix.name} holds a number that float64 would round: "
                    "round it yourself, or pass ring='Q' for an exact check"
                )
    return values.astype(np.float64)


def exact_values(ring: _native.Numbers, matrix: Matrix) -> NDArray[Any]:
    """The entries as integers or fractions. Only over Q may a float be anything but a whole number."""
    values = matrix.values
    if matrix.kind != "R":
        return values
    if matrix.is_bfloat16:
        values = (values.astype(np.uint32) << 16).view(np.float32)
    if values.dtype.kind == "f" and np.all(
        (np.abs(values) < np.float64(2**63)) & (values == np.trunc(values))
    ):
        return values.astype(np.int64)
    entries = values.ravel().tolist()
    for entry in entries:
        if isinstance(entry, float) and not (np.isfinite(entry) if ring.name == "Q" else entry.is_integer()):
            raise ValueError(
                f"{matrix.name} holds {entry}, which is not a number of {ring.name}: "
                "to check floats with a tolerance, name no ring"
            )
    return np.array([Fraction(entry) for entry in entries], object).reshape(values.shape)
