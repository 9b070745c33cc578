# These prove what they do by compiling.
freivalds_doc_example(how_to proofs/README.md static-assert)
add_library(compile-time-proofs OBJECT "${PROJECT_SOURCE_DIR}/proofs/exhaustive.cpp" must_not_compile.cpp "${how_to}")
target_link_libraries(compile-time-proofs PRIVATE freivalds::freivalds)

add_test(NAME must-not-compile
  COMMAND "${CMAKE_COMMAND}" "-DCOMPILER=${CMAKE_CXX_COMPILER}"
          "-DINCLUDES=$<TARGET_PROPERTY:compile-time-proofs,INCLUDE_DIRECTORIES>"
          "-DSOURCE=${CMAKE_CURRENT_SOURCE_DIR}/must_not_compile.cpp" -P "${CMAKE_CURRENT_SOURCE_DIR}/ExpectRefusals.cmake")

freivalds_add_test(plan-theorems SOURCES plan_theorems_test.cpp LIBRARIES freivalds::freivalds)
