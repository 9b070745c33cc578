freivalds_add_test(cli
  SOURCES repair_test.cpp scale_test.cpp usage_test.cpp verify_test.cpp
  LIBRARIES GTest::gmock)
target_compile_definitions(test-cli PRIVATE FREIVALDS_COMMAND="$<TARGET_FILE:freivalds_cli>")
add_dependencies(test-cli freivalds_cli)
