freivalds_add_test(experiment-output SOURCES output_test.cpp LIBRARIES experiment-output)
