# No benchmark is in the default build: the target `benchmarks` builds those whose libraries are installed.
add_custom_target(benchmarks)

add_subdirectory(peers EXCLUDE_FROM_ALL)
add_subdirectory(speed EXCLUDE_FROM_ALL)
