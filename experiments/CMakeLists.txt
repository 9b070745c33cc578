# For code that only handles text and flags: it compiles much faster, and no measurement runs through it.
set(light_optimisation $<$<CONFIG:Release>:-O1>)

add_subdirectory(output)
add_subdirectory(benchmarks)
