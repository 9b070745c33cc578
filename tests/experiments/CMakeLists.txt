freivalds_add_test(experiment-harness SOURCES harness_test.cpp LIBRARIES experiment-harness)

# A seeded, reduced form of an experiment. It exits with 1 if its table contradicts a claim.
function(add_reduced_experiment name)
  add_test(NAME reduced-${name} COMMAND exp-${name} --quick --threads 1 --out "${CMAKE_CURRENT_BINARY_DIR}/reduced" ${ARGN})
endfunction()
add_reduced_experiment(soundness --trials 1000 --large-size 40)
add_reduced_experiment(completeness --trials 2000 --large-size 40)
add_reduced_experiment(amplification --trials 5000)
add_reduced_experiment(controls --trials 5000)
add_reduced_experiment(exhaustive --max-errors 100)
add_reduced_experiment(algorithms --sizes 17)
add_reduced_experiment(floats --size 16)

set(cases same_bytes resumes_after_a_kill ignores_a_stale_checkpoint refuses_bad_input)
if(MPI_CXX_FOUND AND MPIEXEC_EXECUTABLE)
  list(APPEND cases same_bytes_on_several_ranks)
endif()
foreach(case IN LISTS cases)
  add_test(NAME run-${case}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/runs.sh" ${case} $<TARGET_FILE:exp-soundness> "${MPIEXEC_EXECUTABLE}")
endforeach()

set(cases same_bytes names_proved_theorems refuses_bad_input)
if(MPI_CXX_FOUND AND MPIEXEC_EXECUTABLE)
  list(APPEND cases resumes_on_several_ranks)
endif()
find_program(FREIVALDS_GNUPLOT gnuplot)
if(FREIVALDS_GNUPLOT)
  list(APPEND cases reports_an_algorithm_of_your_own)
endif()
foreach(case IN LISTS cases)
  add_test(NAME algorithms-${case}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/algorithms.sh" ${case} $<TARGET_FILE_DIR:exp-algorithms>
                   $<TARGET_FILE:example-own-algorithm> "${MPIEXEC_EXECUTABLE}")
endforeach()

set(cases keeps_released_columns measures_your_own_files writes_tables_without_gnuplot)
if(FREIVALDS_GNUPLOT)
  list(APPEND cases opens_released_results opens_the_second_release adds_to_released_results
                    reports_a_table_of_your_own shows_every_cell_of_a_wide_grid replaces_an_old_report draws_the_same_bytes)
else()
  message(STATUS "Left out: the tests of the report need gnuplot")
endif()
foreach(case IN LISTS cases)
  add_test(NAME report-${case} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/reports.sh" ${case} $<TARGET_FILE_DIR:results-report>)
endforeach()
