# For code that handles text and flags: it compiles much faster, and nothing that is timed runs through it.
set(light_optimisation $<$<CONFIG:Release>:-O1>)

add_subdirectory(output)
add_subdirectory(benchmarks)
add_subdirectory(harness)
add_subdirectory(report)

add_custom_target(experiments)
add_dependencies(experiments results-report)
foreach(name textbook exhaustive soundness completeness amplification randomness controls scaling repair)
  add_executable(exp-${name} ${name}.cpp)
  target_link_libraries(exp-${name} PRIVATE experiment-main)
  # A driver only sets up: what is timed, and nearly all of a trial, is in the libraries.
  target_compile_options(exp-${name} PRIVATE ${light_optimisation})
  add_dependencies(experiments exp-${name})
endforeach()
