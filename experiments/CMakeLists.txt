# The one list of the experiments, in the order of the report. Each is a folder, of a kind in catalogue.hpp.
set(experiments
  soundness:sampled completeness:sampled amplification:sampled controls:sampled exhaustive:enumerated
  textbook:enumerated randomness:sampled algorithms:sampled floats:sampled scaling:timed repair:timed)

# For code that only sets up, or handles text and flags. It compiles much faster, and what is timed, like nearly
# all of a trial, is in the libraries.
set(light_optimisation $<$<CONFIG:Release>:-O1>)
set(no_optimisation $<$<CONFIG:Release>:-O0>)

add_library(experiment-output STATIC output/figure.cpp)
target_include_directories(experiment-output PUBLIC .)
target_link_libraries(experiment-output PUBLIC freivalds::lab fmt::fmt)
add_subdirectory(benchmarks)

set(stamp "${CMAKE_CURRENT_BINARY_DIR}/build_stamp.cpp")
add_custom_target(experiment-stamp
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${stamp}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} $<CONFIG>"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/harness/stamp_build.cmake"
  BYPRODUCTS "${stamp}"
  COMMENT "Noting the commit"
  VERBATIM)
# A new commit should not recompile CLI11.
set_source_files_properties("${stamp}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Only the records include CLI11 and json, and only the harness and the methods include Boost.
add_library(experiment-records STATIC harness/checkpoint.cpp harness/flags.cpp harness/manifest.cpp "${stamp}")
add_dependencies(experiment-records experiment-stamp)
target_link_libraries(experiment-records
  PUBLIC experiment-output PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::FREIVALDS_SODIUM)
if(MPI_CXX_FOUND)
  target_sources(experiment-records PRIVATE harness/ranks_mpi.cpp)
  target_link_libraries(experiment-records PRIVATE MPI::MPI_CXX)
else()
  target_sources(experiment-records PRIVATE harness/ranks_single.cpp)
endif()
add_library(experiment-pages STATIC report/cells.cpp report/columns.cpp report/report.cpp)
target_link_libraries(experiment-pages PUBLIC experiment-records)
add_library(experiment-harness STATIC
  harness/experiment.cpp harness/grid.cpp harness/miss_cell.cpp harness/plans.cpp harness/polynomials.cpp
  harness/products.cpp)
target_link_libraries(experiment-harness PUBLIC experiment-records freivalds::io)
add_library(experiment-methods STATIC "${CMAKE_CURRENT_BINARY_DIR}/catalogue.cpp")
target_link_libraries(experiment-methods PUBLIC experiment-harness experiment-pages)
# A fused multiplication would make the simulated products of floats depend on the machine.
target_compile_options(experiment-methods PRIVATE ${light_optimisation} -ffp-contract=off)

add_executable(results-report report_main.cpp)
target_link_libraries(results-report PRIVATE experiment-methods)
foreach(target experiment-output experiment-records experiment-pages results-report)
  target_compile_options(${target} PRIVATE ${no_optimisation})
endforeach()
add_custom_target(experiments)
add_dependencies(experiments results-report)

set(declarations "")
set(listings "")
foreach(experiment IN LISTS experiments)
  string(REGEX MATCH "(.*):(.*)" _ ${experiment})
  set(name ${CMAKE_MATCH_1})
  string(APPEND listings "    {\"${name}\", Kind::${CMAKE_MATCH_2}, ${name}::measure, ${name}::write_page},\n")
  string(APPEND declarations "namespace ${name} { void measure(Experiment&); void write_page(Report&); }\n")
  file(GLOB method_sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER method_sources EXCLUDE REGEX "/page[.]cpp$")
  target_sources(experiment-methods PRIVATE ${method_sources})
  target_sources(experiment-pages PRIVATE ${name}/page.cpp)

  add_executable(exp-${name} experiment_main.cpp)
  target_compile_definitions(exp-${name} PRIVATE FREIVALDS_EXPERIMENT="${name}")
  target_link_libraries(exp-${name} PRIVATE experiment-methods)
  add_dependencies(experiments exp-${name})
endforeach()

file(CONFIGURE OUTPUT catalogue.cpp CONTENT [[
#include "catalogue.hpp"
namespace freivalds::experiments {
@declarations@
std::span<const Listing> catalogue() {
  static constexpr Listing listings[]{
@listings@  };
  return listings;
}
}  // namespace freivalds::experiments
]] @ONLY)
