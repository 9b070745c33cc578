#include "io/reading.hpp"

namespace freivalds::test {

TEST(Sms, ReadsTriplesInAnyOrder) {
  expect_readings({{"# made by hand\n2 3 M\n2 3 -4\n1 1 5\n0 0 0\n", "5 0 0; 0 0 -4"},
                   {"1 1 R\n1 1 2\n1 1 3\n0 0 0", "5", "summed"}});
}

TEST(Sms, ANumericHeaderNeedsTheExtensionOrTheFormat) {
  const std::string text = "1 2 7\n1 2 5\n0 0 0\n";
  expect_readings({{text, "0 5"}}, {}, "m.SMS");
  expect_readings({{text, "0 5"}}, {.format = Format::sms});
  expect_readings(
      {{text, "1 2 7; 1 2 5; 0 0 0", "--format sms"}, {"1 2 7\n1 3 5\n0 0 0\n", "1 2 7; 1 3 5; 0 0 0"}});
  expect_refusals({{"1 2 7\n1 2 5\n", 2, "truncated"}}, {}, "m.sms");
}

TEST(Sms, RefusesDamage) {
  expect_refusals({{"2 2 M\n1 1 1\n", 2, "without the line '0 0 0'"},
                   {"2 2 M\n3 1 1\n0 0 0\n", 2, "the row index is 3, outside 1 to 2"},
                   {"2 2 M\n1 0 1\n0 0 0\n", 2, "the column index is 0"},
                   {"2 2 M\n1 1\n0 0 0\n", 2, "the value is missing"},
                   {"2 2 M\n1 1 1 1\n0 0 0\n", 2, "should end"},
                   {"2 2 M\n0 0 0\n1 1 1\n", 3, "goes on"},
                   {"2 9999999999 M\n0 0 0\n", 1, "past the limit"}});
}

}  // namespace freivalds::test
