# Finds what the chosen parts need, once for the whole project. Each minimum is the version in Debian 12, the
# oldest that is tested. docs/building.md lists them too.

set(FREIVALDS_REQUIRED "" CACHE STRING
    "Optional parts whose absence is an error: any of benchmark, emulators, mpi, packaging and peers")

# Reports that an optional PART cannot be built, which is an error if FREIVALDS_REQUIRED names it.
function(freivalds_skip part reason)
  if(part IN_LIST FREIVALDS_REQUIRED)
    message(FATAL_ERROR "${reason}")
  endif()
  message(STATUS "Left out: ${reason}")
endfunction()

function(freivalds_check_version name found minimum)
  if(found VERSION_LESS minimum)
    message(FATAL_ERROR "freivalds needs ${name} ${minimum} or newer, but found ${found}. "
                        "docs/building.md lists the minimum versions, and the systems that meet them.")
  endif()
endfunction()

# The version is not passed to find_package, because some packages would then refuse a newer major version.
macro(freivalds_find_package name minimum)
  find_package(${name} CONFIG REQUIRED)
  freivalds_check_version(${name} "${${name}_VERSION}" ${minimum})
endmacro()

# Defines the target PkgConfig::FREIVALDS_<NAME>.
macro(freivalds_find_module name module minimum)
  pkg_check_modules(FREIVALDS_${name} REQUIRED IMPORTED_TARGET GLOBAL ${module})
  freivalds_check_version(${module} "${FREIVALDS_${name}_VERSION}" ${minimum})
endmacro()

# Sets MPI_CXX_FOUND. FindMPI stops with an error on a compiler wrapper whose headers are not installed, which is
# what Debian's openmpi-bin alone gives, so the wrapper is tried first.
macro(freivalds_find_mpi)
  find_program(FREIVALDS_MPI_WRAPPER NAMES ${MPI_CXX_COMPILER} mpicxx mpic++
               HINTS ${MPI_HOME} ENV MPI_HOME PATH_SUFFIXES bin NO_CACHE)
  set(mpi_wrapper_fails FALSE)
  if(FREIVALDS_MPI_WRAPPER)
    set(mpi_probe "${PROJECT_BINARY_DIR}/CMakeFiles/mpi_probe.cpp")
    file(WRITE "${mpi_probe}" "#include <mpi.h>\n")
    execute_process(COMMAND "${FREIVALDS_MPI_WRAPPER}" -E "${mpi_probe}"
                    RESULT_VARIABLE mpi_wrapper_fails OUTPUT_QUIET ERROR_QUIET)
  endif()
  if(NOT mpi_wrapper_fails)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
  endif()
  if(NOT MPI_CXX_FOUND)
    freivalds_skip(mpi "experiments on several ranks need MPI and its headers")
  endif()
endmacro()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  freivalds_check_version(GCC "${CMAKE_CXX_COMPILER_VERSION}" 12)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  freivalds_check_version(clang "${CMAKE_CXX_COMPILER_VERSION}" 14)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
freivalds_find_package(Boost 1.74)
freivalds_find_package(xsimd 8.1)
freivalds_find_module(GMP gmp 6.2)
freivalds_find_module(SODIUM libsodium 1.0.18)

if(FREIVALDS_BUILD_IO OR FREIVALDS_BUILD_PYTHON)
  freivalds_find_package(fmt 9.1)
endif()

if(FREIVALDS_BUILD_IO)
  find_package(Iconv REQUIRED)
  find_package(ZLIB 1.2.13 REQUIRED)
  freivalds_find_package(nlohmann_json 3.11)
  freivalds_find_module(HDF5 hdf5 1.10.8)
  freivalds_find_module(ZIP libzip 1.7)
endif()

if(FREIVALDS_BUILD_COMMAND)
  freivalds_find_package(CLI11 2.1)
endif()

if(FREIVALDS_BUILD_EXPERIMENTS)
  freivalds_find_mpi()
endif()

if(FREIVALDS_BUILD_PYTHON)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
  freivalds_find_package(nanobind 3.1)
endif()

if(FREIVALDS_BUILD_TESTS)
  freivalds_find_package(GTest 1.12)
  if(NOT TARGET GTest::gmock)
    message(FATAL_ERROR "The tests need GoogleMock, which Debian packages apart as libgmock-dev")
  endif()
  find_package(rapidcheck CONFIG REQUIRED)
  # It writes the .mat files that the tests read.
  freivalds_find_module(MATIO matio 1.5.23)
endif()
