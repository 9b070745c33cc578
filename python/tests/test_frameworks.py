"""Tensors of PyTorch and JAX. Each test is skipped where its library is not installed."""

import numpy as np
import pytest

import freivalds as fv

A, B = np.arange(6).reshape(2, 3), np.arange(12).reshape(3, 4)
C = A @ B


@pytest.fixture
def torch():
    return pytest.importorskip("torch")


@pytest.mark.parametrize("name", ["int8", "uint8", "int64", "float16", "bfloat16", "float32", "float64"])
def test_torch_reads_every_type_in_place(torch, name):
    a, b, c = (torch.tensor(x).to(getattr(torch, name)) for x in (A, B, C))
    assert fv.verify(a, b.T.contiguous().T, c, ring="Z")
    assert fv.verify(a[1:], b[:, 1::2], c[1:, 1::2], ring="Z")
    assert fv.verify(a, b, c + 1, ring="Z").witness.found == C[0, 0] + 1
    assert fv._matrices.read("B", b[:, 1::2]).values.ctypes.data == b[:, 1::2].data_ptr()
    a.resize_(100, 100)  # Tensor.numpy() would have forbidden this for good.


def test_torch_parameters_and_lazy_negation(torch):
    weights = torch.nn.Parameter(torch.tensor(B).float())
    assert fv.verify(A, weights, torch.tensor(A).float() @ weights, ring="Z")
    negated = torch.tensor(A * 1j).conj().imag
    assert negated.is_neg()
    assert fv.verify(negated, B, -C, ring="Z")


@pytest.mark.filterwarnings("ignore")
def test_torch_refusals(torch):
    a = torch.tensor(A).float()
    freed = a.clone()[1:]
    freed.untyped_storage().resize_(20)
    for bad, error, advice in [
        (a.to("meta"), ValueError, r"\.cpu\(\)"),
        (a.to_sparse(), TypeError, "to_dense"),
        (torch.nested.nested_tensor([a, a]), TypeError, "unbind"),
        (a.to(torch.complex64), TypeError, "real and the imaginary"),
        (a.to(torch.float8_e5m2), TypeError, "float8_e5m2"),
        (torch.masked.masked_tensor(a, a > 0), TypeError, "memory"),
        (torch._efficientzerotensor(2, 3), TypeError, "memory"),
        (freed, TypeError, "memory"),
        (list(a), TypeError, "stack those"),
        (a[0, 0], TypeError, "single number"),
    ]:
        with pytest.raises(error, match=advice):
            fv.verify(bad, B, C)
    with pytest.raises(TypeError, match="memory"):
        torch.vmap(lambda row: fv.verify(row, B, C[0]))(a)


@pytest.mark.parametrize("name", ["int8", "int32", "float16", "bfloat16", "float32"])
def test_jax_reads_every_type_in_place(name):
    jnp = pytest.importorskip("jax.numpy")
    a, b, c = (jnp.array(x, name) for x in (A, B, C))
    assert fv.verify(a, b, a @ b, ring="Z")
    assert not fv.verify(a, b, c + 1, ring="Z")
    assert fv._matrices.read("B", b).values.ctypes.data == b.unsafe_buffer_pointer()


def test_jax_refusals():
    jax = pytest.importorskip("jax")
    with pytest.raises(TypeError, match="Tracer"):
        jax.jit(lambda a: fv.verify(a, B, C))(A)
    deleted = jax.numpy.array(A)
    deleted.delete()
    with pytest.raises(TypeError, match="memory"):
        fv.verify(deleted, B, C)
