cmake_minimum_required(VERSION 3.22)
project(freivalds VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Verifies exact matrix products without multiplying")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CompilerSettings)

# Inside another project, only freivalds::freivalds is built unless more is asked for.
option(FREIVALDS_BUILD_IO "Build freivalds::io, which needs fmt, zlib, HDF5, libzip and nlohmann-json" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_BUILD_LAB "Build freivalds::lab" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_BUILD_COMMAND "Build the freivalds command" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_BUILD_EXPERIMENTS "Build the experiments" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_MERGE_TESTS "Build the GoogleTest tests as one program, which compiles faster as one unit" OFF)
option(FREIVALDS_TEST_PEERS "Test against FLINT, FFLAS-FFPACK and M4RI where they are installed" OFF)
option(FREIVALDS_BUILD_PROOFS "Check the proofs, which needs Coq and MathComp" OFF)
option(FREIVALDS_BUILD_PYTHON "Build the Python module. pip sets this, through pyproject.toml" OFF)
option(FREIVALDS_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})

# Each part brings in what it uses.
if(FREIVALDS_BUILD_TESTS OR FREIVALDS_BUILD_EXPERIMENTS)
  set(FREIVALDS_BUILD_COMMAND ON)
  set(FREIVALDS_BUILD_LAB ON)
endif()
if(FREIVALDS_BUILD_PYTHON)
  set(FREIVALDS_BUILD_LAB ON)
endif()
if(FREIVALDS_BUILD_COMMAND)
  set(FREIVALDS_BUILD_IO ON)
endif()

include(Dependencies)
add_subdirectory(lib/freivalds)

if(FREIVALDS_BUILD_IO)
  add_subdirectory(lib/freivalds/io)
endif()

if(FREIVALDS_BUILD_LAB)
  add_subdirectory(lib/freivalds/lab)
endif()

if(FREIVALDS_BUILD_COMMAND)
  add_subdirectory(cli)
endif()

if(FREIVALDS_BUILD_EXPERIMENTS)
  add_subdirectory(experiments)
endif()

if(FREIVALDS_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(FREIVALDS_BUILD_PROOFS)
  enable_testing()
  add_subdirectory(proofs)
endif()

if(FREIVALDS_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(FREIVALDS_INSTALL)
  include(Install)
  if(PROJECT_IS_TOP_LEVEL)
    include(Packages)
  endif()
endif()
