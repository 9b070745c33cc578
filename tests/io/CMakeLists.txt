freivalds_add_test(io
  SOURCES alist_test.cpp brackets_test.cpp floats_test.cpp fractions_test.cpp labels_test.cpp
          mat_hdf5_test.cpp mat_test.cpp matrix_market_test.cpp npy_test.cpp
          npz_test.cpp number_test.cpp octave_test.cpp read_test.cpp round_trip_test.cpp sized_test.cpp
          sms_test.cpp table_test.cpp write_test.cpp
  LIBRARIES freivalds::io GTest::gmock PkgConfig::FREIVALDS_HDF5 PkgConfig::FREIVALDS_MATIO
            PkgConfig::FREIVALDS_ZIP)

freivalds_add_doc_test(docs/files.md files LIBRARIES freivalds::io)

option(FREIVALDS_BUILD_FUZZERS "Build a libFuzzer target for each reader (needs clang)" OFF)
if(FREIVALDS_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
