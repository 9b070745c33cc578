set(missing "")
set(names FFLAS BLAS M4RI GMPXX)
set(modules fflas-ffpack openblas m4ri gmpxx)
foreach(name module IN ZIP_LISTS names modules)
  pkg_check_modules(PEER_${name} QUIET IMPORTED_TARGET GLOBAL ${module})
  if(NOT PEER_${name}_FOUND)
    list(APPEND missing "${module} (`pkg-config --libs ${module}` says why)")
  endif()
endforeach()

# FLINT 2 has no pkg-config file. Nothing found is cached, so that a change of prefix takes effect, and the library
# is sought only beside the headers.
set(FREIVALDS_FLINT_PREFIX "" CACHE PATH "Where the FLINT of the benchmark and the differential test is installed")
set(flint_search "")
if(FREIVALDS_FLINT_PREFIX)
  set(flint_search PATHS "${FREIVALDS_FLINT_PREFIX}/include" NO_DEFAULT_PATH)
endif()
find_path(flint_headers flint/nmod_mat.h ${flint_search} NO_CACHE)
if(flint_headers)
  find_library(flint_library flint PATHS "${flint_headers}/.."
               PATH_SUFFIXES "lib/${CMAKE_LIBRARY_ARCHITECTURE}" lib64 lib NO_DEFAULT_PATH NO_CACHE)
  # Releases without a matrix-vector product are too old.
  file(STRINGS "${flint_headers}/flint/nmod_mat.h" flint_is_recent REGEX nmod_mat_mul_nmod_vec)
endif()
if(flint_library AND flint_is_recent)
  message(STATUS "FLINT: ${flint_library}")
elseif(FREIVALDS_FLINT_PREFIX)
  list(APPEND missing "FLINT 2.9 or newer in FREIVALDS_FLINT_PREFIX, which is ${FREIVALDS_FLINT_PREFIX}")
else()
  list(APPEND missing "FLINT 2.9 or newer")
endif()

if(missing)
  list(JOIN missing ", " missing)
  freivalds_skip(peers "bench-speed and the differential test need ${missing}")
  return()
endif()
# M4RI's headers need no flags, and those in Debian 13's m4ri.pc are an unexpanded placeholder.
set_target_properties(PkgConfig::PEER_M4RI PROPERTIES INTERFACE_COMPILE_OPTIONS "")

add_library(peers-base STATIC domain.cpp flint.cpp flint_polynomials.cpp m4ri.cpp packed_matrix.cpp)
target_include_directories(peers-base PUBLIC .. "${PROJECT_SOURCE_DIR}/lib")
target_include_directories(peers-base SYSTEM PRIVATE "${flint_headers}")
target_compile_definitions(peers-base PRIVATE FREIVALDS_M4RI_VERSION="${PEER_M4RI_VERSION}")
target_link_libraries(peers-base PUBLIC PkgConfig::PEER_GMPXX
                      PRIVATE "${flint_library}" PkgConfig::PEER_M4RI ${CMAKE_DL_LIBS})
# FLINT's short dot products are in its headers, and drawing its challenges counts towards its time.
set_source_files_properties(flint.cpp flint_polynomials.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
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
