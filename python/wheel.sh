#!/usr/bin/env bash
# python/wheel.sh BUILD [PYTEST OPTION...]: makes a wheel in build-python/dist from the libraries that are built in
# BUILD, installs it in a new environment outside the checkout, and runs its tests there. `./run python` calls this.
set -euo pipefail
built=$(cd "$1" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")/.."
dist=$PWD/build-python/dist
python=${PYTHON:-python3}
export PIP_DISABLE_PIP_VERSION_CHECK=1
# pip is told to compile nothing, so Python must be free to keep the few modules that it does compile.
unset PYTHONDONTWRITEBYTECODE

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
pip=$scratch/tools/bin/pip

"$python" -m venv "$scratch/tools"
"$pip" wheel --no-deps --wheel-dir "$scratch/plain" --config-settings "cmake.define.FREIVALDS_PREBUILT=$built" .

rm -rf "$dist"
if [[ $(uname) == Linux ]]; then
  "$pip" install --quiet --no-compile 'auditwheel>=6.8,<7' patchelf
  PATH=$scratch/tools/bin:$PATH auditwheel repair --wheel-dir "$dist" "$scratch"/plain/*.whl
  export FREIVALDS_WHEEL_IS_REPAIRED=1
else
  echo "Only on Linux are the native libraries copied into the wheel. This one needs those of your system." >&2
  mkdir -p build-python && mv "$scratch/plain" "$dist"
fi

# The tests read the examples of the README and of the manual, so those are copied with them.
tar -c README.md docs/python.md python/tests | tar -x -C "$scratch"
cd "$scratch"
"$python" -m venv --without-pip user
"$pip" --python user install --quiet --no-compile "$dist"/*.whl
# So far NumPy is all that stands beside it.
user/bin/python -c 'import freivalds; print(freivalds.assert_product([[2]], [[3]], [[6]]))'
"$pip" --python user install --quiet --no-compile --requirement python/tests/requirements.txt
user/bin/python -m pytest -q -rs python/tests "${@:2}"
echo "run: the wheel is $(echo "$dist"/*.whl)" >&2
