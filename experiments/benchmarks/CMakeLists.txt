# No benchmark is in the default build: the target `benchmarks` builds those whose libraries are installed.
add_custom_target(benchmarks)

add_subdirectory(peers EXCLUDE_FROM_ALL)
add_subdirectory(speed EXCLUDE_FROM_ALL)

if(FREIVALDS_BUILD_COMMAND)
  add_executable(bench-files EXCLUDE_FROM_ALL files.cpp)
  target_compile_definitions(bench-files PRIVATE FREIVALDS_COMMAND="$<TARGET_FILE:freivalds_cli>")
  target_link_libraries(bench-files PRIVATE freivalds::io experiment-output)
  add_dependencies(bench-files freivalds_cli)
  add_dependencies(benchmarks bench-files)
endif()
