if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "FREIVALDS_BUILD_FUZZERS needs clang: set CMAKE_CXX_COMPILER=clang++")
endif()

# The readers and the matrices that they build are compiled once more, with the sanitizers.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/lib/freivalds/algebra/*.cpp" "${PROJECT_SOURCE_DIR}/lib/freivalds/io/*.cpp")
list(FILTER sources EXCLUDE REGEX "/io/syntax/(identity|ring)")
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_library(fuzzed_readers OBJECT reader_fuzzer.cpp ${sources})
target_include_directories(fuzzed_readers PRIVATE "${PROJECT_SOURCE_DIR}/lib")
target_include_directories(fuzzed_readers SYSTEM PRIVATE ${FREIVALDS_HDF5_INCLUDE_DIRS})
target_compile_definitions(fuzzed_readers PRIVATE $<TARGET_PROPERTY:freivalds_io,COMPILE_DEFINITIONS>)
target_compile_options(fuzzed_readers PRIVATE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
target_link_options(fuzzed_readers PUBLIC ${sanitizers})
target_link_libraries(fuzzed_readers PUBLIC Boost::headers PkgConfig::FREIVALDS_GMP
                      fmt::fmt Iconv::Iconv ZLIB::ZLIB PkgConfig::FREIVALDS_ZIP ${CMAKE_DL_LIBS}
                      nlohmann_json::nlohmann_json)

add_custom_target(fuzzers)
# One target for each file of formats/, under the names that --format has for it.
file(GLOB formats CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/lib/freivalds/io/formats/*.cpp")
list(TRANSFORM formats REPLACE ".*/(.*)\\.cpp" "\\1")
list(TRANSFORM formats REPLACE "^matrix_market$" "mtx")
list(TRANSFORM formats REPLACE "^table$" "rows")
foreach(format auto csv ${formats})
  file(CONFIGURE OUTPUT "${format}.cpp" CONTENT "extern const char* const fuzzed_format = \"${format}\";\n")
  add_executable(fuzz-${format} "${CMAKE_CURRENT_BINARY_DIR}/${format}.cpp")
  target_link_libraries(fuzz-${format} PRIVATE fuzzed_readers)
  add_dependencies(fuzzers fuzz-${format})
endforeach()
