# One file per instruction set, each with its own -m flags. Never merge them or give them a precompiled header.

add_library(freivalds_kernels OBJECT dispatch.cpp scalar.cpp)
target_include_directories(freivalds_kernels PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>")
# Only the headers: Debian's xsimd target asks to link xtl, which is neither a library nor needed.
get_target_property(xsimd_headers xsimd INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(freivalds_kernels SYSTEM PRIVATE ${xsimd_headers})
set_target_properties(freivalds_kernels PROPERTIES UNITY_BUILD OFF DISABLE_PRECOMPILE_HEADERS ON)

# Even a debug build must inline xsimd's functions, or the linker could pick an AVX-512 copy for the SSE kernels.
# The loops are vectors already, and the scalar ones should stay scalar.
target_compile_options(freivalds_kernels PRIVATE -O2 -fno-tree-vectorize -fno-tree-slp-vectorize)
# Optimising sanitized loops takes ten times as long. There the order of the files keeps the plainest copy first.
target_compile_options(freivalds_kernels PRIVATE $<$<CONFIG:Sanitize>:-Og>)

function(freivalds_add_kernels source)
  target_sources(freivalds_kernels PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${ARGN}")
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(avx512 -mavx512f -mavx512bw -mavx512cd -mavx512dq -mf16c)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 warns about the deliberately undefined operands in its own AVX-512 header.
    list(APPEND avx512 -Wno-uninitialized -Wno-maybe-uninitialized)
  endif()
  freivalds_add_kernels(sse.cpp -msse4.1)
  freivalds_add_kernels(avx2.cpp -mavx2 -mfma -mf16c)
  freivalds_add_kernels(avx512.cpp ${avx512})
  freivalds_add_kernels(avx512_gfni.cpp ${avx512} -mgfni -mavx512vnni)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  freivalds_add_kernels(neon.cpp)
endif()
