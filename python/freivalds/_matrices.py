"""Reads whatever a caller passes as a matrix. Nothing is rounded, and arrays are not copied."""

import functools
import numbers
import sys
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native

_DLPACK_HOST_DEVICES = (1, 3)  # The CPU, and its memory that is pinned for CUDA.
_MOST_AXES = 32


@dataclass(slots=True)
class Matrix:
    """A matrix, a vector or a stack, in the one form to which every type is brought."""

    name: str
    values: NDArray[Any]
    """Machine integers or floats, or objects that are each an int, a Fraction or a float."""
    kind: Literal["Z", "Q", "R"]
    is_bfloat16: bool = False
    """NumPy has no such type, so `values` then holds the bits."""
    ring: str | None = None
    """The ring that the matrix carries, spelt as for ring=."""
    sparse: Any = None
    """If it is sparse: a SciPy matrix in coordinate format, whose data `values` stands for."""

    def is_vector(self, ring: _native.Numbers) -> bool:
        return self.values.ndim == 1 + ring.has_coefficient_axis and self.sparse is None


def in_place(x: Any) -> _native.Operand | None:
    """A short cut past read() for the commonest matrices. It gives None for all others, good or bad."""
    share = _short_cut(type(x))  # type: ignore[arg-type]
    try:
        return share(x) if share else None
    except (BufferError, RuntimeError):
        return None


@functools.lru_cache(maxsize=64)
def _short_cut(cls: type) -> Callable[[Any], _native.Operand | None] | None:
    if cls is np.ndarray:
        return _native.try_in_place
    if cls.__module__.startswith("torch") and cls.__name__ in ("Tensor", "Parameter"):
        return lambda x: None if x.is_neg() else _native.try_in_place(*_export_torch(x))
    if cls.__module__.startswith("jax") and cls.__name__ == "ArrayImpl":
        # JAX gives a buffer many times faster than a DLPack capsule.
        return lambda x: _native.try_in_place(memoryview(x))
    return None


def read(name: str, x: Any) -> Matrix:
    """Raises TypeError or ValueError, with advice, unless x is something that can be checked."""
    if type(x) is np.ndarray:
        return _from_array(name, x)
    if _is_a(x, "torch", "Tensor"):
        return _from_torch(name, x)
    if isinstance(x, np.ndarray):
        return _from_array_subclass(name, x)
    if isinstance(x, list | tuple):
        return _from_lists(name, x)
    if _is_a(x, "scipy.sparse", "sparray", "spmatrix"):
        return _from_scipy(name, x)
    if _is_a(x, "sympy", "MatrixBase"):
        return _from_entries(name, list(x), x.shape)
    if _is_a(x, "flint", "fmpz_mat", "fmpq_mat"):
        return _from_entries(name, x.entries(), (x.nrows(), x.ncols()))
    if _is_a(x, "flint", "nmod_mat", "fmpz_mod_mat"):
        matrix = _from_entries(name, [int(entry) for entry in x.entries()], (x.nrows(), x.ncols()))
        matrix.ring = f"Z/{int(x.modulus()):#x}"
        return matrix
    if isinstance(x, numbers.Number):
        return _from_array(name, np.array(x))
    if hasattr(x, "__dlpack__") and hasattr(x, "__dlpack_device__"):
        return _from_dlpack(name, x)
    raise TypeError(
        f"{name} is of type {type(x).__name__}, which is not read as a matrix: pass an array, a CPU tensor, "
        "nested lists, or a matrix of SciPy, SymPy, python-flint or galois"
    )


def _is_a(x: object, module: str, *classes: str) -> bool:
    """Imports nothing, since whoever holds an object of a library has imported it."""
    library = sys.modules.get(module)
    return library is not None and isinstance(x, tuple(getattr(library, name, ()) for name in classes))


def _from_array(name: str, x: NDArray[Any], is_bfloat16: bool = False) -> Matrix:
    dtype = x.dtype
    if x.ndim == 0:
        raise TypeError(f"{name} is a single number: give it the shape (1, 1), or write it into an identity")
    if dtype.kind in "iub" or dtype.char in "efd":
        if not (dtype.isnative and x.flags.aligned):
            x = x.astype(dtype.newbyteorder("="))
        return Matrix(name, x, "R" if dtype.kind == "f" or is_bfloat16 else "Z", is_bfloat16)
    if dtype.name == "bfloat16":
        return _from_array(name, x.view(np.dtype(np.uint16).newbyteorder(dtype.byteorder)), is_bfloat16=True)
    if dtype.kind == "O":
        return _from_entries(name, x.ravel().tolist(), x.shape)
    raise _refusal(name, dtype.name)


def _refusal(name: str, entry_type: str) -> TypeError:
    if "complex" in entry_type:
        return TypeError(
            f"{name} holds complex numbers: check the real and the imaginary part apart, as in "
            "check('Ar*Br - Ai*Bi = Cr', ...) and check('Ar*Bi + Ai*Br = Ci', ...)"
        )
    return TypeError(
        f"{name} holds entries of type {entry_type}: convert them to integers, to Fraction, "
        "or to float64, float32, float16 or bfloat16"
    )


def _from_array_subclass(name: str, x: Any) -> Matrix:
    if _is_a(x, "numpy.ma", "MaskedArray"):
        raise TypeError(f"{name} is a masked array: say what its masked entries are, as with .filled(0)")
    matrix = _from_array(name, np.asarray(x))
    if _is_a(x, "galois", "FieldArray"):
        field = type(x)
        power = f"^{field.degree},{int(field.irreducible_poly):#x}" if field.degree > 1 else ""
        matrix.ring = f"GF({field.characteristic}{power})"
    return matrix


def _from_torch(name: str, x: Any) -> Matrix:
    torch = sys.modules["torch"]
    if not x.is_cpu:
        raise ValueError(f"{name} is on the device {x.device}: copy it to the CPU with .cpu()")
    if x.layout != torch.strided or x.is_nested or x.is_quantized:
        raise TypeError(f"{name} is not a plain tensor: use .to_dense(), .unbind() or .int_repr() first")
    # A tensor may be negated by a flag alone, which DLPack would drop.
    return _from_dlpack(name, x.resolve_neg() if x.is_neg() else x, _export_torch)


def _export_torch(x: Any) -> tuple[object, int]:
    """A capsule, and the entries that its storage has room for: sharded training frees that storage.

    PyTorch's own export is faster than the protocol, and takes tensors that require gradients.
    """
    capsule = sys.modules["torch"].to_dlpack(x)
    return capsule, x.untyped_storage().nbytes() // x.itemsize - x.storage_offset()


def _from_dlpack(name: str, x: Any, export: Callable[[Any], tuple[object, int]] | None = None) -> Matrix:
    try:
        if export is None and x.__dlpack_device__()[0] not in _DLPACK_HOST_DEVICES:
            raise ValueError(f"{name} is on a GPU or another device: copy it to the CPU first")
        array, is_bfloat16 = _native.from_dlpack(*(export(x) if export else (x, None)))
    except (BufferError, RuntimeError, TypeError) as error:
        raise TypeError(
            f"{name}, of type {type(x).__name__}, has no memory to share: copy it into a NumPy array"
        ) from error
    if array is None:
        raise _refusal(name, str(getattr(x, "dtype", "unknown")))
    return _from_array(name, array, is_bfloat16)


def _from_scipy(name: str, x: Any) -> Matrix:
    if x.ndim != 2:
        raise ValueError(f"{name} is sparse and has {x.ndim} axes: reshape it to a matrix")
    # SciPy tidies a matrix in place, and trusts its indices unless it is asked to check them.
    x = x.copy()
    if hasattr(x, "check_format"):
        x.check_format()
    if hasattr(x, "sum_duplicates"):
        x.sum_duplicates()
    x = x.tocoo()
    matrix = _from_array(name, x.data)
    matrix.sparse = x
    return matrix


def _is_row(x: object) -> bool:
    return isinstance(x, list | tuple) or (type(x) is np.ndarray and x.ndim > 0)


def _from_lists(name: str, x: Any) -> Matrix:
    # The first entry gives the shape, so that a list that holds itself is refused before it is unfolded.
    shape: list[int] = []
    first = x
    while _is_row(first):
        shape.append(len(first))
        if len(shape) > _MOST_AXES:
            raise ValueError(f"{name} is nested more than {_MOST_AXES} deep: pass a list of rows")
        first = first[0] if len(first) else None
    entries = [x]
    for length in shape:
        if not all(_is_row(row) and len(row) == length for row in entries):
            raise ValueError(f"{name} is ragged: make every row a list of {length} entries, like the first")
        entries = [entry for row in entries for entry in row]
    return _from_entries(name, entries, tuple(shape))


def _plain_number(name: str, x: Any) -> int | Fraction | float:
    if isinstance(x, float | np.float32 | np.float16):
        return float(x)
    is_integer = isinstance(x, numbers.Integral | np.bool_) or _is_a(x, "flint", "fmpz")
    if is_integer and not isinstance(x, np.timedelta64):
        return int(x)
    if not is_integer and (isinstance(x, numbers.Rational) or _is_a(x, "flint", "fmpq")):
        return Fraction(int(x.numerator), int(x.denominator))
    if _is_row(x):
        raise ValueError(f"{name} is ragged: it has a list where a number should be")
    if hasattr(x, "shape") and not isinstance(x, np.generic):
        raise TypeError(f"{name} is a list of {type(x).__name__}: stack those into one array")
    raise _refusal(name, type(x).__name__)


def _from_entries(name: str, entries: list[Any], shape: tuple[int, ...]) -> Matrix:
    types = set(map(type, entries))
    if len(types) == 1 and (isinstance(entries[0], float | np.floating) or "bfloat16" in str(types)):
        # The type of the floats is kept, since it sets the tolerance.
        return _from_array(name, np.array(entries).reshape(shape))
    if not types <= {int, Fraction}:
        entries = [_plain_number(name, entry) for entry in entries]
        types = set(map(type, entries))
    if types <= {int} and min(entries, default=0) >= -(2**63) and max(entries, default=0) < 2**63:
        return Matrix(name, np.array(entries, np.int64).reshape(shape), "Z")
    values = np.array(entries, object).reshape(shape)
    return Matrix(name, values, "R" if float in types else "Q" if Fraction in types else "Z")
