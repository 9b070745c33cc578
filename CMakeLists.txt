cmake_minimum_required(VERSION 3.22)
project(freivalds VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Verifies exact matrix products without multiplying")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CompilerSettings)

option(FREIVALDS_BUILD_COMMAND "Build the freivalds command" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_BUILD_EXPERIMENTS "Build the experiments" ${PROJECT_IS_TOP_LEVEL})
option(FREIVALDS_TEST_PEERS "Test against FLINT, FFLAS-FFPACK and M4RI where they are installed" OFF)
option(FREIVALDS_BUILD_PROOFS "Check the proofs, which needs Coq and MathComp" OFF)

add_subdirectory(lib/freivalds)
add_subdirectory(lib/freivalds/io)
add_subdirectory(lib/freivalds/lab)

if(FREIVALDS_BUILD_COMMAND)
  add_subdirectory(cli)
endif()

if(FREIVALDS_BUILD_EXPERIMENTS)
  add_subdirectory(experiments)
endif()

if(FREIVALDS_BUILD_PROOFS)
  enable_testing()
  add_subdirectory(proofs)
endif()

if(FREIVALDS_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
