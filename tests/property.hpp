// Runs a RapidCheck property inside a GoogleTest test, with a fixed seed.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <sstream>
#include <string>

namespace freivalds::testing {

/// RC_PARAMS="seed=7 max_success=2000" picks other cases, and twenty times as many: max_success counts as a
/// percentage of `cases`. `variant` tells apart the properties of one test.
inline void check_property(int cases, const std::function<void()>& property,
                           const std::string& variant = {}) {
  const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
  const std::string id = std::string{test.test_suite_name()} + "/" + test.name() + "/" + variant;
  const char* overrides = std::getenv("RC_PARAMS");
  rc::detail::Configuration configuration =
      rc::detail::configFromString(overrides == nullptr ? "" : overrides);
  rc::detail::TestParams& parameters = configuration.testParams;
  parameters.maxSuccess = std::max(1, static_cast<int>(1L * cases * parameters.maxSuccess / 100));
  // Or all properties would see the same shapes.
  for (const char letter : id) parameters.seed = parameters.seed * 131 + static_cast<unsigned char>(letter);

  rc::detail::TestListenerAdapter silent;
  const auto result = rc::detail::checkProperty(rc::detail::toProperty([&] { property(); }), {id, id},
                                                parameters, silent, configuration.reproduce);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << id << '\n' << report.str();
}

}  // namespace freivalds::testing
