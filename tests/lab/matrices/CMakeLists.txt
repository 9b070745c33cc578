freivalds_add_test(lab-matrices
  SOURCES fault_test.cpp generators_test.cpp instance_test.cpp miss_rate_test.cpp
  LIBRARIES freivalds::lab rapidcheck)

freivalds_add_doc_test(docs/testing.md own-fault LIBRARIES freivalds::lab)
freivalds_add_doc_test(docs/testing.md own-product LIBRARIES freivalds::lab rapidcheck)
set_tests_properties(example-own-product PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
