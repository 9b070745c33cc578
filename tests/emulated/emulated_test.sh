#!/usr/bin/env bash
# emulated_test.sh kernels|command ISAS PROGRAM EMULATOR...: runs the conformance test or the freivalds command on an
# emulated CPU, where it must find exactly the comma-separated ISAS.
set -euo pipefail

kind=$1 isas=$2 program=$3 emulator=("${@:4}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $1" >&2
  cat output errors >&2
  exit 1
}

# expect STATUS ARGUMENT...
expect() {
  local status=0
  "${emulator[@]}" "$program" "${@:2}" >output 2>errors || status=$?
  [[ $status == "$1" ]] || fail "'${*:2}' exited with $status, not $1"
}

# write_product BOUND: a, b and their product, with lines longer than any vector and far more entries than the
# plain loop takes. `wrong` is off by one in row 40, column 67. awk's doubles are exact for a bound up to 2^22.
write_product() {
  awk -v bound="$1" '
    function put(file, x, j, columns) { printf "%.0f%s", x, (j < columns ? " " : "\n") >file }
    function draw(file, x, rows, columns, i, j) {
      for (i = 1; i <= rows; i++) for (j = 1; j <= columns; j++) {
        state = state * 48271 % 2147483647
        put(file, x[i, j] = state % (2 * bound) - bound, j, columns)
      }
    }
    BEGIN {
      m = 70; k = 150; n = 133; state = 1
      draw("a", a, m, k); draw("b", b, k, n)
      for (i = 1; i <= m; i++) for (j = 1; j <= n; j++) {
        sum = 0
        for (l = 1; l <= k; l++) sum += a[i, l] * b[l, j]
        put("right", sum, j, n); put("wrong", sum + (i == 40 && j == 67), j, n)
      }
    }'
}

json_has() { [[ $(tr -d ' \n' <output) == *"$1"* ]] || fail "the output lacks $1"; }

test_command() {
  local bound ring
  expect 0 info --json
  json_has "\"isas\":[\"${isas//,/\",\"}\"]"
  # Entries of one and of four bytes, in rings that take different kernels.
  for bound in 100 4000000; do
    write_product $bound
    for ring in --scheme=auto --mod=2 --mod=65521 --mod=2^61-1; do
      expect 0 verify a b right $ring --seed 1 --json
      json_has "\"isa\":\"${isas##*,}\""
      expect 1 verify a b wrong $ring --seed 1 --json
      json_has '"row":40'
      json_has '"column":67'
    done
  done
}

test_kernels() {
  expect 0
  [[ $(sed -n 's/^checking //p' output | paste -sd,) == "$isas" ]] || fail "the instruction sets are not $isas"
}

case $kind in
  command) test_command ;;
  kernels) test_kernels ;;
  *) echo "there is no test '$kind'" >&2 && exit 2 ;;
esac
