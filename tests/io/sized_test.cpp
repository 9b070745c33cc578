#include "io/reading.hpp"

namespace freivalds::test {

TEST(Sized, ReadsASizeLineOrFlintsOneLine) {
  expect_readings({{"2 3\n1 2 3\n4 5 6\n", "1 2 3; 4 5 6"},
                   {"2 3\n1 2 3 4 5 6\n", "1 2 3; 4 5 6"},
                   {"2 2\n1\n2\n3\n4\n", "1 2; 3 4"},
                   {"2\n1 2\n3 4\n", "1 2; 3 4"},
                   {"2 3\n1 2\n3 4 5\n6\n", "1 2 3; 4 5 6", "whatever the line breaks"},
                   {"2 2  1 2 3 4", "1 2; 3 4"},
                   {"2 2 1 2 3 4", "2 2 1 2 3 4"},
                   {"2  2  1  2  3  4", "2 2 1 2 3 4"}});
}

TEST(Sized, PlainRowsWinATieAndFormatOverrides) {
  expect_readings({{"2 2\n1 2\n3 4\n", "2 2; 1 2; 3 4", "--format sized"}, {"5 2\n1 2\n", "5 2; 1 2"}});
  expect_readings({{"2 2\n1 2\n3 4\n", "1 2; 3 4"}, {"2 2\n1 2 3\n4\n", "1 2; 3 4"}},
                  {.format = Format::sized});
  expect_readings({{"2 2\n1 2\n3 4\n", "2 2; 1 2; 3 4"}, {"1 1  5", "1 1 5"}}, {.format = Format::rows});
}

TEST(Sized, RefusesEntriesThatDoNotFillTheSize) {
  expect_refusals({{"2 3\n10 20 30\n40 50\n", 3, "the file ends after 5 entries"},
                   {"1 3\n1 2 3\n4 5 6\n", 3, "more entries follow"},
                   {"2 3\n1 2 3 4\n5 6\n", 2, "this line has 4 entries"},
                   {"3 2\n1 2 3\n4 5 6\n", 2, "the size line says 3 x 2"},
                   {"2 2  10 20 30", 1, "--format rows"},
                   {"4000000000 4000000000\n1 2 3\n", 1, "bytes follow"},
                   {"5000000000 3\n1 2 3\n", 1, "past the limit"},
                   {"7 2\n1 2\n3\n", 3, "this row has 1 entry"}});
}

}  // namespace freivalds::test
