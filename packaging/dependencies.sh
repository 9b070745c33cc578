# shellcheck shell=bash
# What each task needs, as Debian packages. Sourced by ./run and .ci/run.

# packages_for TASK: prints the packages of build, results, test, mutants, bench, python or peers.
packages_for() {
  case $1 in
    build)
      echo g++ cmake ninja-build pkg-config libboost-dev libgmp-dev libsodium-dev libxsimd-dev \
        libfmt-dev zlib1g-dev libhdf5-dev libzip-dev libcli11-dev nlohmann-json3-dev
      ;;
    results)
      packages_for build
      echo gnuplot-nox
      ;;
    test | mutants)
      packages_for results
      packages_for peers
      echo libgtest-dev libgmock-dev librapidcheck-dev libmatio-dev coq libcoq-mathcomp-algebra libopenmpi-dev openmpi-bin
      # The package tests make a repository and a .deb.
      echo git dpkg-dev file
      if [[ $(uname -m) == x86_64 ]]; then echo qemu-user g++-aarch64-linux-gnu; fi
      ;;
    bench)
      packages_for results
      packages_for peers
      echo libbenchmark-dev python3-numpy libisal-dev libm4rie-dev
      ;;
    python)
      packages_for build
      echo python3-dev python3-venv
      ;;
    # M4RI's pkg-config file requires libpng's, but its package does not.
    peers) echo libflint-dev fflas-ffpack libopenblas-dev libm4ri-dev libpng-dev ;;
  esac
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# required_parts_for TASK: prints the optional parts that CMake must find, as FREIVALDS_REQUIRED takes them. What
# was installed for a task is not optional.
required_parts_for() {
  if [[ $1 == bench ]]; then
    echo 'benchmark;peers'
  elif [[ $1 == test ]] && has_apt; then
    echo 'emulators;mpi;packaging;peers'
  fi
}

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

# apt_patiently COMMAND...: runs an apt-get command, and again for as long as another program holds one of apt's
# locks, as on a machine that has just started. apt's own option for waiting does not cover `update`.
apt_patiently() {
  local tries errors status
  for ((tries = 1; ; tries++)); do
    status=0
    { errors=$("$@" 2>&1 >&3) || status=$?; } 3>&1
    if ((status == 0 || tries == 600)) || [[ $errors != *"Could not get lock"* ]]; then break; fi
    ((tries > 1)) || echo "Another program is using apt. Waiting for it, for up to 20 minutes." >&2
    sleep 2
  done
  [[ -z $errors ]] || echo "$errors" >&2
  return "$status"
}

# install_missing PACKAGE...: says which are missing, and installs those. It uses sudo only if it must. Without
# apt it lists the packages, and leaves it to CMake to find out whether they are there.
install_missing() {
  local package missing=() as_root=()
  if ! has_apt; then
    echo "This system has no apt. Install your system's counterparts of: $*" >&2
    command -v cmake >/dev/null && command -v ninja >/dev/null
    return
  fi
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if [[ $(id -u) != 0 ]]; then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get)
  # One broken source must not stop us: the installation fails by itself if a package cannot be had.
  apt_patiently "${apt[@]}" update --quiet=2 || true
  apt_patiently "${apt[@]}" install --yes --quiet --no-install-recommends --no-remove "${missing[@]}"
}
