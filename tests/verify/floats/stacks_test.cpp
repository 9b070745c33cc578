// Stacks of floats. Small integers make every product exact, so each error is the one that a test plants.
#include <gmock/gmock.h>

#include <cmath>
#include <vector>

#include "freivalds/freivalds.hpp"

namespace freivalds::testing {
namespace {

using Batch = std::vector<std::size_t>;

/// A stack of 2 x 3 matrices, each of rows x columns, with `gap` NaNs after each matrix.
struct FloatStack {
  FloatStack(std::size_t height, std::size_t width, std::size_t gap)
      : rows(height), columns(width), pitch(height * width + gap), memory(6 * pitch, NAN) {}

  float& at(std::size_t place, std::size_t i, std::size_t j) {
    return memory[place * pitch + i * columns + j];
  }
  [[nodiscard]] Expression whole(const std::string& name) const {
    const auto stride = static_cast<std::ptrdiff_t>(pitch);
    return {Stack{FloatView::row_major(memory.data(), rows, columns), {{2, 3 * stride}, {3, stride}}}, name};
  }

  std::size_t rows;
  std::size_t columns;
  std::size_t pitch;
  std::vector<float> memory;
};

/// The ways in which a claim is checked: place by place, and as a tall claim, in place or copied, or transposed.
enum class Sharing { nothing, right, right_with_gaps, left, right_with_bias };

/// X[b] W = Y[b], where X is 10 x 12 and W is 12 x 24.
class FloatStacks : public ::testing::TestWithParam<Sharing> {
 protected:
  FloatStacks() {
    for (std::size_t place = 0; place < 6; ++place) {
      for (std::size_t i = 0; i < 12 * 24; ++i)
        w_.at(place, i / 24, i % 24) =
            static_cast<float>((i * i + (is(Sharing::nothing) ? place : 0)) % 7) - 3;
      for (std::size_t i = 0; i < 10 * 12; ++i)
        x_.at(place, i / 12, i % 12) = static_cast<float>((i + 3 * place) % 11);
      for (std::size_t i = 0; i < 10 * 24; ++i) {
        float& sum = y_.at(place, i / 24, i % 24) = is(Sharing::right_with_bias) ? w_.at(0, 0, i % 24) : 0;
        for (std::size_t t = 0; t < 12; ++t) sum += x_.at(place, i / 24, t) * w_.at(place, t, i % 24);
      }
    }
  }

  static bool is(Sharing sharing) { return GetParam() == sharing; }

  [[nodiscard]] Verdict judged(const Floats& floats = {}) const {
    const Expression x = x_.whole("X");
    const Expression y = y_.whole("Y");
    const Expression w =
        is(Sharing::nothing) ? w_.whole("W") : FloatView::row_major(w_.memory.data(), 12, 24);
    const Expression bias = Expression::ones() * FloatView::row_major(w_.memory.data(), 1, 24);
    return verify(floats,
                  is(Sharing::left)              ? transposed(w) * transposed(x) == transposed(y)
                  : is(Sharing::right_with_bias) ? x * w + bias == y
                                                 : x * w == y,
                  {.seed = Seed{1}});
  }

  FloatStack x_{10, 12, is(Sharing::right_with_gaps) ? 5U : 0U};
  FloatStack w_{12, 24, 0};
  FloatStack y_{10, 24, 0};
};

INSTANTIATE_TEST_SUITE_P(EveryWay, FloatStacks,
                         ::testing::Values(Sharing::nothing, Sharing::right, Sharing::right_with_gaps,
                                           Sharing::left, Sharing::right_with_bias));

TEST_P(FloatStacks, HaveTheBoundOfOneProduct) {
  const Verdict verdict = judged();
  ASSERT_TRUE(verdict);
  EXPECT_EQ(verdict.log2_error_bound(), -64);
  EXPECT_EQ(verdict.random_bits(), 64U * 24);
  EXPECT_LT(verdict.max_error(), 1e-6);
  // A tall claim has its eight worst rows recomputed, where each place would have its own.
  EXPECT_EQ(verdict.recomputed(), (is(Sharing::nothing) ? 6U : 1U) * 8 * 24);
}

TEST_P(FloatStacks, NameAWrongEntryAtEveryPlaceThoughTheNextWouldCancelIt) {
  for (std::size_t place = 0; place < 6; ++place) {
    const float right = y_.at(place, 9, 4)++;
    for (const Floats& floats : {Floats{}, Floats{.atol = 0.5}}) {
      const Verdict verdict = judged(floats);
      EXPECT_EQ(verdict.batch(), (Batch{place / 3, place % 3}));
      const FloatWitness& witness = verdict.float_witness();
      EXPECT_EQ((Batch{witness.row, witness.column}), is(Sharing::left) ? (Batch{4, 9}) : (Batch{9, 4}));
      EXPECT_EQ(witness.expected, right);
      EXPECT_EQ(witness.found, right + 1);
      --y_.at((place + 1) % 6, 9, 4);
      EXPECT_FALSE(judged(floats));
      ++y_.at((place + 1) % 6, 9, 4);
    }
    --y_.at(place, 9, 4);
  }
}

TEST_P(FloatStacks, ReportTheLargestErrorOfAnyPlace) {
  for (std::size_t place = 0; place < 6; ++place) {
    y_.at(place, 2, 3) += 0.25F;
    const Verdict verdict = judged({.atol = 0.5});
    EXPECT_NEAR(verdict.max_error(), 0.25, 1e-6);
    EXPECT_NEAR(verdict.typical_error(), 0.25 / std::sqrt(6 * 10 * 24), 1e-6);
    EXPECT_GE(judged({.atol = 100}).max_error(), 0.25);
    y_.at(place, 2, 3) -= 0.25F;
  }
}

TEST_P(FloatStacks, NameThePlaceOfANaN) {
  y_.at(4, 0, 0) = NAN;
  EXPECT_EQ(judged().batch(), (Batch{1, 1}));
  x_.at(3, 1, 2) = NAN;
  EXPECT_THAT([&] { return judged(); },
              ::testing::ThrowsMessage<std::invalid_argument>(
                  ::testing::HasSubstr("in matrix (2, 1) of the stack, X holds NaN in row 2, column 3")));
}

TEST(StackOfFloats, IsCertainOnlyIfEveryPlaceIsAndReportsTheProgressOfAll) {
  const std::vector<double> ones{1, 1};
  const std::vector<double> claimed{1.25, 1};
  const auto stack = [](const double* first, std::ptrdiff_t stride) {
    return Stack{FloatView::row_major(first, 1, 1), {{2, stride}}};
  };
  std::vector<double> parts;
  const Floats watched{.progress = [&](double part) { parts.push_back(part); }};
  const Stack one = stack(ones.data(), 1);
  EXPECT_EQ(verify(watched, one, one, one).log2_error_bound(), std::nullopt);
  EXPECT_EQ(parts, (std::vector{0.5, 0.5, 1.0}));
  // The wrong place is recomputed, and the rounds settle the other.
  for (const Stack<FloatView>& c : {stack(claimed.data(), 1), stack(&claimed[1], -1)})
    EXPECT_EQ(verify(Floats{.atol = 0.25}, one, one, c, {.seed = Seed{1}}).log2_error_bound(), -64);
}

TEST(StackOfFloats, MayBeEmptyButMustHoldFloats) {
  const DenseMatrix<float> nan{{NAN}};
  const Stack none{FloatView{nan}, {{0, 1}}};
  EXPECT_EQ(verify(Floats{}, none, nan, none).max_error(), 0);
  const std::vector<int> integers{1, 2};
  const Stack counted{MatrixView::row_major(integers.data(), 1, 1), {{2, 1}}};
  EXPECT_THAT(
      [&] { return verify(Floats{}, counted, DenseMatrix<float>{{1}}, counted); },
      ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr("A is a stack of integers")));
}

}  // namespace
}  // namespace freivalds::testing
