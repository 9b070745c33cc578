if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "FREIVALDS_BUILD_FUZZERS needs clang: set CMAKE_CXX_COMPILER=clang++")
endif()

# The readers are compiled once more, with the sanitizers, so that the other targets stay as they are.
get_target_property(sources freivalds_io SOURCES)
get_target_property(libraries freivalds_io LINK_LIBRARIES)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(ZLIB REQUIRED)
list(TRANSFORM sources PREPEND "${PROJECT_SOURCE_DIR}/lib/freivalds/io/")
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_library(fuzzed_readers OBJECT reader_fuzzer.cpp ${sources}
  "${PROJECT_SOURCE_DIR}/lib/freivalds/algebra/dense_builder.cpp"
  "${PROJECT_SOURCE_DIR}/lib/freivalds/algebra/sparse_builder.cpp")
target_compile_options(fuzzed_readers PRIVATE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
target_link_options(fuzzed_readers PUBLIC ${sanitizers})
target_link_libraries(fuzzed_readers PUBLIC ${libraries})

add_custom_target(fuzzers)
foreach(format auto rows csv sized brackets mtx sms npy)
  file(CONFIGURE OUTPUT "${format}.cpp" CONTENT "extern const char* const fuzzed_format = \"${format}\";\n")
  add_executable(fuzz-${format} "${CMAKE_CURRENT_BINARY_DIR}/${format}.cpp")
  target_link_libraries(fuzz-${format} PRIVATE fuzzed_readers)
  add_dependencies(fuzzers fuzz-${format})
endforeach()
