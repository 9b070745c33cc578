add_executable(results-report
  certain_sections.cpp
  columns.cpp
  controls_section.cpp
  main.cpp
  report.cpp
  soundness_section.cpp
  timed_sections.cpp
  tradeoff_sections.cpp)
target_link_libraries(results-report PRIVATE experiment-records)
target_compile_options(results-report PRIVATE ${light_optimisation})
set_target_properties(results-report PROPERTIES UNITY_BUILD ON)
