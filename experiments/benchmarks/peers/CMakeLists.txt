find_package(PkgConfig REQUIRED)
pkg_check_modules(PEER_FFLAS QUIET IMPORTED_TARGET GLOBAL fflas-ffpack)
pkg_check_modules(PEER_BLAS QUIET IMPORTED_TARGET GLOBAL openblas)
pkg_check_modules(PEER_M4RI QUIET IMPORTED_TARGET GLOBAL m4ri)
pkg_check_modules(PEER_GMPXX QUIET IMPORTED_TARGET GLOBAL gmpxx)
# FLINT 2 has no pkg-config file, and releases without a matrix-vector product are too old.
find_library(PEER_FLINT_LIBRARY flint)
find_path(PEER_FLINT_INCLUDE_DIR flint/nmod_mat.h)
if(PEER_FLINT_INCLUDE_DIR)
  file(STRINGS "${PEER_FLINT_INCLUDE_DIR}/flint/nmod_mat.h" flint_is_recent REGEX nmod_mat_mul_nmod_vec)
endif()

if(NOT (PEER_FFLAS_FOUND AND PEER_BLAS_FOUND AND PEER_M4RI_FOUND AND PEER_GMPXX_FOUND AND PEER_FLINT_LIBRARY
        AND flint_is_recent))
  message(STATUS "No bench-speed and no differential test: they need FLINT 2.9, FFLAS-FFPACK, OpenBLAS and M4RI")
  return()
endif()

add_library(peers-base STATIC domain.cpp flint.cpp m4ri.cpp packed_matrix.cpp)
target_include_directories(peers-base PUBLIC .. "${PROJECT_SOURCE_DIR}/lib")
target_include_directories(peers-base SYSTEM PRIVATE "${PEER_FLINT_INCLUDE_DIR}")
target_compile_definitions(peers-base PRIVATE FREIVALDS_M4RI_VERSION="${PEER_M4RI_VERSION}")
target_link_libraries(peers-base PUBLIC PkgConfig::PEER_GMPXX PRIVATE "${PEER_FLINT_LIBRARY}" PkgConfig::PEER_M4RI)
# The headers of FLINT and M4RI define macros with everyday names.
set_target_properties(peers-base PROPERTIES UNITY_BUILD OFF)

# FFLAS-FFPACK is all templates and picks its vector code when it is compiled. The benchmark gives it this very
# CPU; the test takes it unoptimised, which compiles many times faster.
foreach(variant IN ITEMS peers-tuned peers-unoptimised)
  add_library(${variant} STATIC fflas.cpp)
  # OpenBLAS comes first, or FFLAS-FFPACK would call the system's default BLAS.
  target_link_libraries(${variant} PUBLIC peers-base PRIVATE PkgConfig::PEER_BLAS PkgConfig::PEER_FFLAS)
endforeach()
# GCC 12 warns falsely of its own AVX-512 header. The other variant keeps the warnings on this file.
target_compile_options(peers-tuned PRIVATE -O3 -march=native -w)
target_compile_options(peers-unoptimised PRIVATE -O0)
