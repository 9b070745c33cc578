"""What the wheel holds, and the examples of the manual."""

import doctest
import importlib.metadata
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import freivalds as fv

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_tells_the_truth(page):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert results.failed == 0 < results.attempted


def test_everything_public_has_a_docstring():
    assert doctest.testmod(fv) == (0, 2)
    for module in fv, fv.lab:
        for name in module.__all__:
            assert inspect.getdoc(getattr(module, name)), name


def test_it_imports_nothing_but_numpy():
    program = """
import sys, numpy
before = set(sys.modules)
import freivalds
freivalds.assert_product([[2]], [[3]], [[6]])
print(*{name.partition(".")[0] for name in sys.modules.keys() - before} - sys.stdlib_module_names - {"numpy"})
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["freivalds"]


@pytest.mark.skipif("FREIVALDS_WHEEL_IS_REPAIRED" not in os.environ, reason="it is for ./run python")
def test_the_wheel_carries_its_types_libraries_and_licences():
    wheel = importlib.metadata.distribution("freivalds")
    files = [str(file) for file in wheel.files]
    assert (wheel.version, len(wheel.requires)) == (fv.__version__, 1)
    assert {"freivalds/py.typed", "freivalds/_native.pyi"} <= set(files)
    carried = {match[1] for file in files if (match := re.match(r"freivalds\.libs/lib([a-z0-9]+)", file))}
    assert carried == {"fmt", "gmp", "sodium"}
    loaded = subprocess.check_output(["ldd", fv._native.__file__], text=True)
    assert loaded.count("freivalds.libs/") == 3
    if Path("/usr/share/doc/libgmp-dev/copyright").exists():
        licensed = {Path(file).parent.name for file in files if "/licenses/" in file}
        assert licensed >= carried | {"nanobind", "robin-map", "xsimd"}
