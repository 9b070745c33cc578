#include "freivalds/lab/instance.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

namespace freivalds::lab {
namespace {

TEST(Random, ReplaysItsSeed) {
  Random first{Seed{1}};
  Random again{Seed{1}};
  Random other{Seed{2}};
  const Seed drawn = first.seed();
  EXPECT_EQ(drawn, again.seed());
  EXPECT_NE(drawn, other.seed());
  EXPECT_NE(drawn, first.seed());
}

TEST(Random, DrawsEveryArrangementOfDistinctNumbersAboutEqually) {
  Random random{Seed{1}};
  std::map<std::vector<std::size_t>, int> counts;
  for (int draw = 0; draw < 24000; ++draw) ++counts[random.distinct(3, 4)];
  ASSERT_EQ(counts.size(), 24U);
  for (const auto& [numbers, count] : counts) {
    EXPECT_EQ(std::set(numbers.begin(), numbers.end()).size(), 3U);
    EXPECT_NEAR(count, 1000, 190);  // Six standard deviations.
  }
}

TEST(Random, RefusesToDrawFromNothing) {
  Random random{Seed{1}};
  EXPECT_THROW(random.below(0), std::invalid_argument);
  EXPECT_THROW(random.below(Integer{-1}), std::invalid_argument);
  EXPECT_THROW(random.bits(65), std::invalid_argument);
  EXPECT_THROW(random.distinct(3, 2), std::invalid_argument);
}

TEST(Oracle, SettlesTheTextbookExample) {
  const Instance x{Integers{}, {{2, 3}, {3, 4}}, {{1, 0}, {1, 2}}, {{6, 5}, {8, 7}}};
  EXPECT_EQ(product(x.ring, x.a, x.b), (IntegerMatrix{{5, 6}, {7, 8}}));
  EXPECT_EQ(error(x), (IntegerMatrix{{-1, 1}, {-1, 1}}));
  EXPECT_EQ(wrong_entries(x), (std::vector<Witness>{{0, 0, 5, 6}, {0, 1, 6, 5}, {1, 0, 7, 8}, {1, 1, 8, 7}}));
  std::ostringstream text;
  text << x;
  EXPECT_EQ(text.str(),
            "in Z\nA (2 x 2) = {{2, 3}, {3, 4}}\nB (2 x 2) = {{1, 0}, {1, 2}}\nC (2 x 2) = {{6, 5}, {8, 7}}");
}

TEST(Oracle, ReducesNegativeAndUnreducedEntries) {
  const Instance x{PrimeField{5}, {{-7, 1}}, {{1, 2}, {0, 11}}, {{13, -1}}};
  EXPECT_EQ(product(x.ring, x.a, x.b), (IntegerMatrix{{3, 2}}));
  EXPECT_EQ(error(x), (IntegerMatrix{{0, 3}}));
  EXPECT_EQ(wrong_entries(x), (std::vector<Witness>{{0, 1, 2, 4}}));
}

TEST(Oracle, TakesEmptyShapesAndRefusesMisfits) {
  EXPECT_EQ(product(Integers{}, IntegerMatrix(2, 0), IntegerMatrix(0, 3)), IntegerMatrix(2, 3));
  EXPECT_THROW((void)product(Integers{}, IntegerMatrix(2, 1), IntegerMatrix(2, 1)), std::invalid_argument);
  EXPECT_THROW((void)error({Integers{}, IntegerMatrix(2, 1), IntegerMatrix(1, 2), IntegerMatrix(2, 1)}),
               std::invalid_argument);
}

TEST(RandomMatrix, FillsItsRangeExactly) {
  Random random{Seed{1}};
  const auto values = [&](const Ring& ring) {
    const IntegerMatrix matrix = random_matrix(ring, 10, 20, 2, random);
    return std::set(matrix.data(), matrix.data() + 200);
  };
  EXPECT_EQ(values(Integers{}), (std::set<Integer>{-2, -1, 0, 1}));
  EXPECT_EQ(values(IntegersMod{6}), (std::set<Integer>{0, 1, 2, 3, 4, 5}));
  EXPECT_THROW((void)random_matrix(Integers{}, 1, 1, 0, random), std::invalid_argument);
}

}  // namespace
}  // namespace freivalds::lab
