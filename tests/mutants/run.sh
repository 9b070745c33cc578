#!/usr/bin/env bash
# Plants each bug of the *.mutants files in a scratch copy of the library, and expects the tests to find it.
# docs/contributing.md describes those files.
set -euo pipefail

usage() {
  cat <<'END'
usage: tests/mutants/run.sh [--check] [MUTANT...]

  (nothing)  test every mutant, and write results/mutants.csv
  MUTANT...  test only these, and write nothing
  --check    build nothing; only check that each mutant still applies

Exits with 1 if a mutant survives, and with 2 on any other failure.
END
}

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
library=lib/freivalds
scratch=$PWD/build/mutants
log=$scratch/log
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# The library's tests. The first that fails ends a mutant's run, so the quick ones come first.
tests=(kernels foundations floats polynomials identities forged-rounds verify-properties plan-theorems)
# A mutant under lab/ meets only these.
lab_tests=(algorithms)
# A test that takes this many seconds has hung. The slowest needs about a tenth of it.
time_limit=400

fail() {
  echo "mutants: $1" >&2
  exit 2
}

# Mutant i replaces olds[i] by news[i] in files[i]. Each line of those two texts is stored after a newline.
names=() files=() olds=() news=()
read_mutants() {
  local list line last=-1
  for list in tests/mutants/*.mutants; do
    while IFS= read -r line || [[ -n $line ]]; do
      if [[ -z $line || $line == '#'* ]]; then
        continue
      elif [[ $line =~ ^mutant\ ([a-z0-9-]+)\ in\ (.+)$ ]]; then
        [[ " ${names[*]:-} " != *" ${BASH_REMATCH[1]} "* ]] || fail "two mutants are called ${BASH_REMATCH[1]}"
        last=$((last + 1))
        names[last]=${BASH_REMATCH[1]} files[last]=$library/${BASH_REMATCH[2]} olds[last]='' news[last]=''
      elif ((last >= 0)) && [[ $line == '- '* ]]; then
        olds[last]+=$'\n'${line:2}
      elif ((last >= 0)) && [[ $line == '+ '* ]]; then
        news[last]+=$'\n'${line:2}
      else
        fail "$list: cannot read the line '$line'"
      fi
    done <"$list"
  done
}

# mutated INDEX: prints the mutant's file with the change made. Fails unless the old text occurs exactly once.
mutated() {
  local text old=${olds[$1]:1} new=${news[$1]:1}
  text=$(cat "${files[$1]}") || return
  local before=${text%%"$old"*}
  local after=${text:${#before}+${#old}}
  [[ -n $old && $old != "$new" && $before != "$text" && $after != *"$old"* ]] || return
  printf '%s\n' "$before$new$after"
}

# Copies only the files that differ, so that a second run compiles little. That also undoes any mutant that an
# interrupted run left behind.
prepare_scratch() {
  local file
  while IFS= read -r file; do
    cmp -s "$file" "$scratch/source/$file" && continue
    mkdir -p "$scratch/source/${file%/*}"
    cp "$file" "$scratch/source/$file"
  done < <(find . \( -path ./build -o -path './build-*' -o -path ./.git \) -prune -o -type f -print)
  cmake -S "$scratch/source" -B "$scratch/build" -G Ninja -DCMAKE_BUILD_TYPE=Mutants -DCMAKE_CXX_FLAGS_MUTANTS=-O1 \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DFREIVALDS_BUILD_EXPERIMENTS=OFF -DFREIVALDS_INSTALL=OFF \
    "-DCMAKE_PROJECT_freivalds_INCLUDE=$scratch/source/tests/mutants/cheap_build.cmake" >"$log" 2>&1 ||
    fail "the scratch copy cannot be configured; see $log"
}

# first_failure TEST...: prints the first that fails in the scratch copy, or nothing. Fails if it does not compile.
first_failure() {
  local test case_name
  for test in "$@"; do
    cmake --build "$scratch/build" --parallel "$jobs" --target "test-$test" >"$log" 2>&1 || return
    # RC_PARAMS would change the cases, and so the results.
    RC_PARAMS='' GTEST_FAIL_FAST=1 GTEST_COLOR=no ctest --test-dir "$scratch/build" --tests-regex "^$test\$" \
      --no-tests=error --timeout "$time_limit" --output-on-failure >"$log" 2>&1 && continue
    case_name=$(sed -n '/^\[  FAILED  \] [A-Z]/{s/^\[  FAILED  \] \([^ ,]*\).*/\1/p;q;}' "$log")
    if [[ -n $case_name ]]; then
      echo "$test: $case_name"
    elif grep -q '(Timeout)' "$log"; then
      echo "$test (time limit)"
    elif grep -q '(Failed)' "$log"; then
      echo "$test"
    else
      echo "$test (crash)"
    fi
    return
  done
}

read_mutants
only_check=false chosen=()
for argument in "$@"; do
  case $argument in
    -h | --help) usage && exit 0 ;;
    --check) only_check=true ;;
    *)
      [[ " ${names[*]} " == *" $argument "* ]] || fail "there is no mutant or option '$argument'; try --help"
      chosen+=("$argument")
      ;;
  esac
done

stale=()
for index in "${!names[@]}"; do
  mutated "$index" >/dev/null || stale+=("${names[index]} (${files[index]})")
done
((${#stale[@]} == 0)) || fail "the old text must occur exactly once, and does not for:$(printf '\n  %s' "${stale[@]}")"
echo "mutants: all ${#names[@]} apply" >&2
if $only_check; then exit 0; fi

prepare_scratch
killer=$(first_failure "${tests[@]}" "${lab_tests[@]}") || fail "the library does not compile even without a mutant; see $log"
[[ -z $killer ]] || fail "$killer fails even without a mutant; see $log"

table=mutant,killed_by
survivors=()
for index in "${!names[@]}"; do
  name=${names[index]} file=${files[index]}
  [[ ${#chosen[@]} == 0 || " ${chosen[*]} " == *" $name "* ]] || continue
  mutated "$index" >"$scratch/source/$file" || fail "$file has changed meanwhile"
  suite=("${tests[@]}")
  [[ $file != "$library"/lab/* ]] || suite=("${lab_tests[@]}")
  killer=$(first_failure "${suite[@]}") || fail "$name does not compile, so it tests nothing; see $log"
  cp "$file" "$scratch/source/$file"
  echo "$name: ${killer:-SURVIVED}" >&2
  [[ -n $killer ]] || survivors+=("$name")
  table+=$'\n'$name,$killer
done

if ((${#chosen[@]} == 0)); then
  # Renaming within a folder is atomic, so an interrupted run leaves the old table whole.
  printf '%s\n' "$table" >results/.mutants.csv.new
  mv results/.mutants.csv.new results/mutants.csv
fi
if ((${#survivors[@]} > 0)); then
  echo "mutants: these survived: ${survivors[*]}" >&2
  exit 1
fi
echo "mutants: none survived" >&2
