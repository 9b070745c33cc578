freivalds_add_test(cli
  SOURCES check_test.cpp floats_test.cpp polynomials_test.cpp repair_test.cpp scale_test.cpp stacks_test.cpp
          usage_test.cpp variables_test.cpp verify_test.cpp
  LIBRARIES GTest::gmock PkgConfig::FREIVALDS_MATIO PkgConfig::FREIVALDS_ZIP
  DEFINITIONS FREIVALDS_COMMAND="$<TARGET_FILE:freivalds_cli>" FREIVALDS_MANUAL="${PROJECT_SOURCE_DIR}/cli/freivalds.1"
  DEPENDS freivalds_cli)

freivalds_doc_example(recipes docs/recipes.md recipes)
add_test(NAME recipes COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/recipes_test.sh" $<TARGET_FILE:freivalds_cli> "${recipes}")
