// The bound on floats, tested exactly. The seed gives the rounds, so errors can be made that only one of them sees.
#include <gtest/gtest.h>

#include <numeric>

#include "challenge/specification.hpp"
#include "verify/floats/simulation.hpp"

namespace freivalds::testing::simulated {
namespace {

using Vector = std::vector<double>;

/// The rounds of a seed, as docs/challenges.md specifies them.
std::vector<Vector> float_rounds_of(const Seed& seed, std::size_t rounds, std::size_t columns) {
  const specified::Plan draws{.modulus = 0, .rows = 1, .columns = columns, .set_size = 16, .rounds = rounds};
  std::vector<Vector> vectors;
  for (const specified::Round& round : specified::challenges(draws, seed.bytes()).rounds) {
    vectors.emplace_back();
    for (const Integer& draw : round.right) vectors.back().push_back(2 * draw.convert_to<double>() - 15);
  }
  return vectors;
}

/// What is left of the last vector, at right angles to all the others, with 1 as its largest entry.
Vector unseen_by_the_others(std::vector<Vector> vectors) {
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    const Vector& x = vectors[i];
    for (Vector& y : std::span{vectors}.subspan(i + 1)) {
      const double part = std::inner_product(x.begin(), x.end(), y.begin(), 0.0) /
                          std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
      for (std::size_t j = 0; j < y.size(); ++j) y[j] -= part * x[j];
    }
  }
  Vector rest = vectors.back();
  const double largest = std::max(std::ranges::max(rest), -std::ranges::min(rest));
  for (double& entry : rest) entry /= largest;
  return rest;
}

/// A product whose entries are all 1000, but for that error in each of the last `wrong_rows` of its 20 rows.
Verdict judged_with_error(const Floats& floats, const Vector& error, std::size_t wrong_rows,
                          const Options& options) {
  const auto ones = [](std::size_t /*i*/, std::size_t /*j*/) { return 1.0; };
  const Doubles c = tabulated(20, error.size(), [&](std::size_t i, std::size_t j) {
    return 1000 + (i + wrong_rows >= 20 ? error[j] : 0);
  });
  return verify(floats, 1000 * Expression{tabulated(20, 1, ones)} * tabulated(1, error.size(), ones) == c,
                options);
}

TEST(ForgedFloats, EveryRoundCounts) {
  constexpr std::size_t columns = 150;
  for (const auto& [error_bits, rounds] : {std::pair{1U, 1U}, {21U, 6U}, {64U, 16U}, {128U, 32U}}) {
    const Options options{.error_bits = error_bits, .seed = Seed{error_bits}};
    const std::vector<Vector> challenges = float_rounds_of(*options.seed, rounds + 1, columns);
    const Floats given{.atol = 0.5};
    const Floats lenient{.precision = Precision::bfloat16};

    const Verdict fooled = judged_with_error(given, unseen_by_the_others(challenges), 1, options);
    ASSERT_TRUE(fooled) << "the rounds are not the specified ones";
    EXPECT_EQ(fooled.log2_error_bound(), -4.0 * rounds);
    EXPECT_EQ(fooled.random_bits(), 4 * rounds * columns);
    for (std::size_t seeing = 0; seeing < rounds; ++seeing) {
      std::vector<Vector> used(challenges.begin(), challenges.end() - 1);
      std::swap(used[seeing], used.back());
      const Vector error = unseen_by_the_others(used);
      EXPECT_FALSE(judged_with_error(given, error, 1, options)) << "round " << seeing << " of " << rounds;
      EXPECT_GE(judged_with_error(lenient, error, 20, options).max_error(), 1) << "round " << seeing;
    }
  }
}

// One wrong entry shows in every round, and if its challenge is 1 or -1 then with no room to spare.
TEST(ForgedFloats, MaxErrorIsNeverBelowASingleError) {
  double least = HUGE_VAL;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Options options{.rounds = 1, .seed = Seed{seed}};
    least = std::min(
        least, judged_with_error({.precision = Precision::bfloat16}, {0, 1, 0}, 20, options).max_error());
    EXPECT_FALSE(judged_with_error({.atol = 0.999}, {0, 1, 0}, 1, options));
    EXPECT_FALSE(judged_with_error({.rtol = 0.9999e-3}, {1}, 1, options));
  }
  EXPECT_GE(least, 1);
  EXPECT_LT(least, 1.001);
}

// Two opposite errors hide exactly when their challenges are equal, so the bound of 1/16 is attained.
TEST(ForgedFloats, OneRoundMissesOnceInSixteen) {
  constexpr int trials = 4000;
  int misses = 0;
  for (std::uint64_t seed = 0; seed < trials; ++seed)
    misses += judged_with_error({.atol = 0.999}, {1, -1}, 1, {.rounds = 1, .seed = Seed{seed}}) ? 1 : 0;
  EXPECT_NEAR(misses, trials / 16.0, 4 * std::sqrt(trials * 15.0 / 256));
}

}  // namespace
}  // namespace freivalds::testing::simulated
