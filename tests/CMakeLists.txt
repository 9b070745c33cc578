include(DocExamples)

# Nearly all of a test's time is spent in the libraries, so optimising the tests further would only slow the build.
add_compile_options($<$<CONFIG:Release>:-O1>)

# freivalds_add_test(NAME SOURCES files... LIBRARIES targets... [DEFINITIONS macros...] [DEPENDS targets...]):
# one test, which runs the GoogleTest cases of those files. They are built as the program test-NAME, or with
# FREIVALDS_MERGE_TESTS as a part of test-all.
function(freivalds_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;DEFINITIONS;DEPENDS")
  set(program test-${name})
  if(FREIVALDS_MERGE_TESTS)
    set(program test-all)
  endif()
  if(NOT TARGET ${program})
    add_executable(${program} "${PROJECT_SOURCE_DIR}/tests/main.cpp")
    target_include_directories(${program} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  endif()
  target_sources(${program} PRIVATE ${arg_SOURCES})
  target_link_libraries(${program} PRIVATE ${arg_LIBRARIES} GTest::gtest)
  target_compile_definitions(${program} PRIVATE ${arg_DEFINITIONS})
  if(arg_DEPENDS)
    add_dependencies(${program} ${arg_DEPENDS})
  endif()
  list(FILTER arg_SOURCES INCLUDE REGEX "_test[.]cpp$")
  set(files "")
  foreach(source IN LISTS arg_SOURCES)
    file(RELATIVE_PATH file "${PROJECT_SOURCE_DIR}/tests" "${CMAKE_CURRENT_SOURCE_DIR}/${source}")
    list(APPEND files "${file}")
  endforeach()
  add_test(NAME ${name} COMMAND ${program} --gtest_brief=1 ${files})
endfunction()

freivalds_add_test(textbook SOURCES verify/textbook_test.cpp LIBRARIES freivalds::freivalds)
add_subdirectory(proofs)
add_subdirectory(lab)
add_subdirectory(lab/algorithms)
add_subdirectory(lab/matrices)
add_subdirectory(verify)
add_test(NAME mutants-apply COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/mutants/run.sh" --check)
add_subdirectory(io)
if(FREIVALDS_BUILD_COMMAND)
  add_subdirectory(cli)
endif()

if(FREIVALDS_BUILD_EXPERIMENTS)
  add_subdirectory(experiments)
endif()

add_executable(test-kernels kernels/conformance.cpp)
target_link_libraries(test-kernels PRIVATE freivalds_kernels)
set_target_properties(test-kernels PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
add_test(NAME kernels COMMAND test-kernels)
freivalds_add_test(foundations LIBRARIES freivalds::freivalds
  DEFINITIONS FREIVALDS_PLUGIN="$<TARGET_FILE:test-plugin>" DEPENDS test-plugin
  SOURCES algebra/arithmetic_test.cpp algebra/matrix_test.cpp algebra/ring_test.cpp
          challenge/bit_stream_test.cpp challenge/plan_test.cpp
          projection/scatter_product_test.cpp parallel/threads_test.cpp projection/walkthrough_test.cpp)
add_library(test-plugin MODULE parallel/plugin.cpp)
target_link_libraries(test-plugin PRIVATE freivalds::freivalds)
# GCC's unique symbols would keep any plugin loaded, so the library's are hidden.
target_link_options(test-plugin PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
set_target_properties(test-plugin PROPERTIES VISIBILITY_INLINES_HIDDEN ON CXX_VISIBILITY_PRESET hidden)

freivalds_add_doc_test(README.md readme LIBRARIES freivalds::freivalds)
freivalds_add_doc_test(docs/library.md library-tour LIBRARIES freivalds::freivalds)
freivalds_add_doc_test(docs/keys.md library-key LIBRARIES freivalds::freivalds)

if(FREIVALDS_TEST_PEERS AND TARGET peers-unoptimised)
  freivalds_add_test(peers SOURCES peers/differential_test.cpp peers/polynomials_test.cpp
    LIBRARIES freivalds::io peers-unoptimised)
endif()

add_subdirectory(compatibility)
add_subdirectory(emulated)

if(FREIVALDS_INSTALL)
  add_subdirectory(package)
endif()
