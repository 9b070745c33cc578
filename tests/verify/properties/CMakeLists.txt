freivalds_add_test(verify-properties
  SOURCES limits_test.cpp properties_test.cpp storage.cpp
  LIBRARIES freivalds::lab rapidcheck)
# Idle threads that spin would starve the tests that run beside this one.
set_tests_properties(verify-properties PROPERTIES ENVIRONMENT OMP_WAIT_POLICY=passive)
