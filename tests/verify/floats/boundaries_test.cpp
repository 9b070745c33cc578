// The check of floats at its edges: the tolerance, numbers that are not finite, notes and refusals.
#include <gmock/gmock.h>

#include <limits>

#include "verify/floats/simulation.hpp"

namespace freivalds::testing::simulated {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::pair<Doubles, Doubles> normal_factors(std::size_t m, std::size_t k, std::size_t n, Precision type) {
  std::mt19937_64 engine{k};
  return factors(m, k, n, type, Spread::normal, engine);
}

TEST(FloatBoundaries, TheWorstThatTruncationCanDoIsAllowedAndTwiceThatIsNot) {
  constexpr std::size_t k = 1000;
  const auto a = tabulated(1, k, [](std::size_t /*i*/, std::size_t t) { return t == 0 ? 1 : 0x1.fffp-24F; });
  const auto b = tabulated(k, 1, [](std::size_t /*t*/, std::size_t /*j*/) { return 1.0F; });
  EXPECT_TRUE(verify(Floats{}, a, b, DenseMatrix<float>{{1}}));
  EXPECT_FALSE(verify(Floats{}, a, b, DenseMatrix<float>{{1 - 20 * 0x1p-23F}}));
}

TEST(FloatBoundaries, WiderFactorsMayBeTruncatedAndSoMayTheResult) {
  const DenseMatrix<float> x{{1 + 0x1.fp-8F}};
  const Floats bfloat16{.precision = Precision::bfloat16};
  EXPECT_TRUE(verify(bfloat16, x, x, DenseMatrix<float>{{1}}));
  EXPECT_FALSE(verify(bfloat16, x, x, DenseMatrix<float>{{1 - 0x1p-6F}}));
  EXPECT_FALSE(verify(Floats{}, x, x, DenseMatrix<float>{{1}}));
}

TEST(FloatBoundaries, MaxErrorIsWithinSixtyRootNTypicalErrors) {
  constexpr std::size_t n = 64;
  for (const Precision type :
       {Precision::float64, Precision::float32, Precision::float16, Precision::bfloat16}) {
    const auto [a, b] = normal_factors(n, n, n, type);
    const Doubles c = product(a, b, {.precision = type});
    const DenseMatrix<Rational> exact = exact_product(a, b);
    double squares = 0;
    for (std::size_t i = 0; i < n * n; ++i)
      squares += std::pow(Rational{exact.data()[i] - Rational{c.data()[i]}}.convert_to<double>(), 2);
    const double typical = std::sqrt(squares) / n;
    const Verdict verdict =
        verify(Floats{}, stored(a, type), stored(b, type), stored(c, type), {.seed = Seed{1}});
    EXPECT_LE(verdict.max_error(), 60 * std::sqrt(n) * typical) << name(type);
    EXPECT_NEAR(verdict.typical_error() / typical, 1, 0.25) << name(type);
    EXPECT_EQ(verdict.recomputed(), 8 * n);
    EXPECT_EQ(verdict.log2_error_bound(), -64);
    EXPECT_EQ(verdict.precision(), type);
  }
}

TEST(FloatBoundaries, Tf32ThatWasNotAskedForGetsANote) {
  const auto [a, b] = normal_factors(10, 4096, 10, Precision::float32);
  const auto judged = [&, &a = a, &b = b](Precision used, const Floats& floats) {
    return verify(floats, stored(a, Precision::float32), stored(b, Precision::float32),
                  stored(product(a, b, {used, Machine::Order::pairwise}), Precision::float32),
                  {.seed = Seed{1}});
  };
  EXPECT_THAT(judged(Precision::tf32, {}).note(), HasSubstr("TF32"));
  EXPECT_TRUE(judged(Precision::tf32, {}));
  EXPECT_EQ(judged(Precision::tf32, {.precision = Precision::tf32}).note(), "");
  EXPECT_EQ(judged(Precision::float32, {}).note(), "");
}

TEST(FloatBoundaries, ANumberThatIsNotFiniteIsAWrongEntryOfCAndBadInputInAFactor) {
  for (const double bad : {HUGE_VAL, std::numeric_limits<double>::quiet_NaN()}) {
    for (const Floats& floats : {Floats{}, Floats{.atol = 1e300}}) {
      const Doubles zero(30, 30);
      Doubles spoilt = zero;
      spoilt(20, 3) = bad;
      const Verdict verdict = verify(floats, zero, zero, spoilt);
      EXPECT_EQ(verdict.float_witness().row, 20);
      EXPECT_EQ(verdict.float_witness().column, 3);
      EXPECT_EQ(verdict.note(), "");
      // It meets only zeros, and must be noticed all the same.
      EXPECT_THAT([&] { return verify(floats, spoilt, zero, zero); },
                  ThrowsMessage<std::invalid_argument>(HasSubstr("row 21, column 4")));
      EXPECT_THAT([&] { return verify(floats, zero, spoilt, zero); },
                  ThrowsMessage<std::invalid_argument>(HasSubstr("B holds")));
    }
  }
  const DenseMatrix<float> large{{1e30F}};
  EXPECT_THAT(verify(Floats{}, large, large, DenseMatrix<float>{{HUGE_VALF}}).note(), HasSubstr("overflow"));
}

TEST(FloatBoundaries, NoBoundIsLostAtEitherEndOfTheRange) {
  for (const int exponent : {-1070, -1000, 1000, 1019}) {
    const auto a =
        tabulated(20, 3, [&](std::size_t /*i*/, std::size_t /*t*/) { return std::ldexp(3.0, exponent); });
    const auto b = tabulated(3, 20, [](std::size_t /*t*/, std::size_t /*j*/) { return 1.0; });
    Doubles c = product(a, b, {.precision = Precision::float64});
    EXPECT_TRUE(verify(Floats{.atol = 0}, a, b, c)) << exponent;
    EXPECT_LE(verify(Floats{}, a, b, c).max_error(), std::ldexp(1.0, exponent - 20) + 0x1p-1000) << exponent;
    c(17, 5) = std::ldexp(10.0, exponent);
    EXPECT_FALSE(verify(Floats{.rtol = 0.1}, a, b, c)) << exponent;
    // Underflow could do that much to a subnormal product.
    EXPECT_EQ(verify(Floats{}, a, b, c).equal(), exponent == -1070) << exponent;
  }
}

TEST(FloatBoundaries, AGivenToleranceReportsItsProgressAndCanBeStopped) {
  const auto [a, b] = normal_factors(200, 20, 20, Precision::float64);
  const Doubles c = product(a, b, {.precision = Precision::float64});
  std::vector<double> parts;
  const Verdict verdict =
      verify(Floats{.atol = 2e-14, .progress = [&](double part) { parts.push_back(part); }}, a, b, c);
  EXPECT_GT(verdict.recomputed(), 100 * 20);
  ASSERT_GT(parts.size(), 2);
  EXPECT_TRUE(std::ranges::is_sorted(parts) && parts.back() == 1);
  const Floats stopping{.atol = 2e-14, .progress = [](double /*part*/) { throw std::runtime_error("stop"); }};
  EXPECT_THROW(static_cast<void>(verify(stopping, a, b, c)), std::runtime_error);
  EXPECT_EQ(verify(Floats{.atol = 1e-9}, a, b, c).recomputed(), 0);
}

TEST(FloatBoundaries, AnExactProductOfShortNumbersNeedsNoToleranceAndNoRecomputation) {
  const auto a =
      tabulated(30, 30, [](std::size_t i, std::size_t j) { return static_cast<double>(i * j % 7) / 4; });
  Doubles c = product(a, a, {.precision = Precision::float64});
  const Verdict verdict = verify(Floats{.atol = 0}, a, a, c);
  EXPECT_EQ(verdict.max_error(), 0);
  EXPECT_EQ(verdict.recomputed(), 0);
  c(20, 20) += 0x1p-4;
  for (std::uint64_t seed = 0; seed < 50; ++seed)
    EXPECT_FALSE(verify(Floats{.atol = 0}, a, a, c, {.rounds = 1, .seed = Seed{seed}}));
  EXPECT_FALSE(verify(Floats{.atol = 0}, Rational{1, 1000} * Expression{Doubles{{1}}} == Doubles{{0}}));
}

TEST(FloatBoundaries, EmptyMatricesAndIntegersAreTaken) {
  EXPECT_TRUE(verify(Floats{}, Doubles(0, 3), Doubles(3, 2), Doubles(0, 2)));
  EXPECT_TRUE(verify(Floats{}, Doubles(20, 0), Doubles(0, 2), Doubles(20, 2)));
  EXPECT_FALSE(verify(Floats{}, Doubles(1, 0), Doubles(0, 1), Doubles{{1}}));
  EXPECT_TRUE(
      verify(Floats{}, Expression{Doubles{{0.1}}} * DenseMatrix<int>{{10}} == Expression::identity()));
}

TEST(FloatBoundaries, WhatHasNoMeaningIsRefused) {
  const Doubles x{{1}};
  const auto refuses = [](const char* cause) {
    return ThrowsMessage<std::invalid_argument>(HasSubstr(cause));
  };
  EXPECT_THAT([&] { return verify(Floats{.atol = -1}, x, x, x); }, refuses("tolerance"));
  EXPECT_THAT([&] { return verify(Floats{.rtol = HUGE_VAL}, x, x, x); }, refuses("tolerance"));
  EXPECT_THAT([&] { return verify(Floats{}, x, x, x, {.scheme = Scheme::binary}); }, refuses("scheme"));
  EXPECT_THAT([&] { return verify(Floats{}, x, x, x, {.rounds = 0}); }, refuses("rounds"));
  EXPECT_THAT([&] { return verify(Integers{}, Expression{x} == x); }, refuses("floats"));
  const DenseMatrix<std::int64_t> long_integer{{(1LL << 53) + 1}};
  EXPECT_THAT([&] { return verify(Floats{}, Expression{x} == long_integer); }, refuses("no float64 equals"));
}

}  // namespace
}  // namespace freivalds::testing::simulated
