# What the programs below share: the second implementation of the challenges, and random storages.
add_library(verify-test-support STATIC ../challenge/specification.cpp storage.cpp)
target_include_directories(verify-test-support PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(verify-test-support PUBLIC freivalds::lab PkgConfig::FREIVALDS_SODIUM)

freivalds_add_test(forged-rounds
  SOURCES ../challenge/seed_test.cpp ../challenge/reported_test.cpp
          forged/predicted_test.cpp forged/forged_test.cpp forged/rationals_test.cpp forged/forger.cpp
          forged/compacted_test.cpp battery_test.cpp
  LIBRARIES verify-test-support freivalds::freivalds)

freivalds_add_test(verify-properties
  SOURCES ../projection/products_test.cpp properties/keys_test.cpp
          properties/limits_test.cpp properties/miss_rates_test.cpp properties/properties_test.cpp
  LIBRARIES verify-test-support freivalds::lab rapidcheck)

freivalds_add_test(identities
  SOURCES identities/boundaries_test.cpp identities/expressions_test.cpp stacks/stacks_test.cpp
  LIBRARIES verify-test-support freivalds::lab rapidcheck GTest::gmock)
freivalds_add_test(polynomials SOURCES polynomials/polynomials_test.cpp
  LIBRARIES verify-test-support freivalds::io rapidcheck GTest::gmock)
freivalds_add_doc_test(docs/identities.md identity LIBRARIES freivalds::freivalds)
freivalds_add_doc_test(docs/polynomials.md gaussian LIBRARIES freivalds::freivalds)
freivalds_add_doc_test(docs/stacks.md stack LIBRARIES freivalds::freivalds)

freivalds_add_test(floats
  SOURCES floats/boundaries_test.cpp floats/forged_test.cpp floats/properties_test.cpp floats/stacks_test.cpp
  LIBRARIES verify-test-support rapidcheck GTest::gmock)
freivalds_add_doc_test(docs/floats.md floats LIBRARIES freivalds::freivalds)
