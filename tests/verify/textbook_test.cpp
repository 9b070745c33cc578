#include "freivalds/verify/textbook.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <limits>
#include <random>
#include <vector>

#include "freivalds/algebra/dense_matrix.hpp"

namespace freivalds {
namespace {

template <class T>
using OneByOne = std::array<std::array<T, 1>, 1>;

TEST(Textbook, ResidualOfARectangularProduct) {
  const DenseMatrix<Integer> a{{1, 2, 3}, {-4, 5, 6}};
  const DenseMatrix<int> b{{1}, {0}, {-2}};
  const DenseMatrix<std::int8_t> c{{-5}, {-13}};  // AB is (-5, -16).
  const std::vector<Integer> r{2};
  EXPECT_EQ(textbook::residual(Ring{}, a, b, c.view(), r), (std::vector<Integer>{0, -6}));
  EXPECT_EQ(textbook::residual(Integers{}, a, b, c, r), (std::vector<Integer>{0, -6}));
  EXPECT_EQ(textbook::residual(PrimeField{7}, a, b, c, r), (std::vector<Integer>{0, 1}));
  EXPECT_EQ(textbook::residual(PrimeField<7>{}, a, b, c, r), (std::vector<std::uint64_t>{0, 1}));
  EXPECT_FALSE(textbook::passes(Ring{}, a, b, c, r));
  EXPECT_TRUE(textbook::passes(IntegersMod{6}, a, b, c, r));
  EXPECT_TRUE(textbook::passes(Ring{}, a, b, c, std::array{9, 0}, r));
  EXPECT_FALSE(textbook::passes(Ring{}, a, b, c, std::array{0, 1}, r));
}

template <class StaticRing, class T>
void expect_words_agree_with_big_integers() {
  using Limits = std::numeric_limits<T>;
  const std::array<T, 5> edges{0, 1, Limits::min(), Limits::max(),
                               static_cast<T>(StaticRing::static_modulus - 1)};
  std::mt19937_64 engine{1};
  const auto draw = [&] {
    return engine() % 2 == 0 ? edges[engine() % edges.size()] : static_cast<T>(engine());
  };
  for (int trial = 0; trial < 200; ++trial) {
    const DenseMatrix<T> a{{draw(), draw()}};
    const DenseMatrix<T> b{{draw(), draw()}, {draw(), draw()}};
    const DenseMatrix<T> c{{draw(), draw()}};
    const std::vector<T> r{draw(), draw()};
    const Ring& ring = StaticRing{};
    ASSERT_EQ(Integer{textbook::residual(StaticRing{}, a, b, c, r)[0]},
              textbook::residual(ring, a, b, c, r)[0]);
  }
}

TEST(Textbook, StaticModuliAgreeWithBigIntegersAtEveryWidthBoundary) {
  expect_words_agree_with_big_integers<IntegersMod<2>, std::int8_t>();
  expect_words_agree_with_big_integers<PrimeField<2147483647>, std::uint32_t>();
  expect_words_agree_with_big_integers<IntegersMod<4294967296>, std::int64_t>();
  expect_words_agree_with_big_integers<IntegersMod<4294967297>, std::int64_t>();
  expect_words_agree_with_big_integers<IntegersMod<UINT64_MAX>, std::uint64_t>();
  expect_words_agree_with_big_integers<IntegersMod<two_to_the_64>, std::int64_t>();
}

TEST(Textbook, ArraysOverIntegersThrowRatherThanWrap) {
  constexpr OneByOne<std::int64_t> big{{{INT64_MIN}}};
  constexpr OneByOne<std::int64_t> zero{};
  // The residual is 2^128, which wraps to zero.
  EXPECT_THROW((void)textbook::passes(Integers{}, big, big, zero, std::array{4}), std::overflow_error);
  EXPECT_FALSE(textbook::passes(Ring{}, big, big, zero, std::array{4}));
  static_assert(!textbook::passes(Integers{}, big, big, zero, std::array{1}));
}

TEST(Textbook, EmptyInnerDimensionGivesZero) {
  const DenseMatrix<int> a(1, 0);
  const DenseMatrix<int> b(0, 1);
  EXPECT_TRUE(textbook::passes(Ring{}, a, b, DenseMatrix<int>{{0}}, std::array{1}));
  EXPECT_FALSE(textbook::passes(Ring{}, a, b, DenseMatrix<int>{{1}}, std::array{1}));
}

TEST(Textbook, RefusesShapesThatDoNotFit) {
  const DenseMatrix<int> square(2, 2);
  const DenseMatrix<int> wide(2, 3);
  const DenseMatrix<int> tall(3, 2);
  const std::array two{1, 1};
  const std::array three{1, 1, 1};
  EXPECT_THROW((void)textbook::passes(Ring{}, wide, square, square, two), std::invalid_argument);
  EXPECT_THROW((void)textbook::passes(Ring{}, tall, square, square, two), std::invalid_argument);
  EXPECT_THROW((void)textbook::passes(Ring{}, square, wide, square, two), std::invalid_argument);
  EXPECT_THROW((void)textbook::passes(Ring{}, square, square, square, three), std::invalid_argument);
  EXPECT_THROW((void)textbook::passes(Ring{}, square, square, square, three, two), std::invalid_argument);
}

}  // namespace
}  // namespace freivalds
