#include "freivalds/verify/floats/residuals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "freivalds/verify/floats/product.hpp"
#include "freivalds/verify/floats/workspace.hpp"

namespace freivalds::detail {
namespace {

constexpr double largest_challenge = (1U << float_bits_per_round) - 1;
constexpr double mean_square_challenge = largest_challenge * (largest_challenge + 2) / 3;

/// Runs the rounds whose odd numbers are in `draws` on challenges that are multiplied by `damping`, a power of two.
/// Leaves D r in space.expected, with the size of the computed sides. Returns whether all of it is finite.
bool run_pass(const FloatClaim& claim, const Block<double>& draws, std::span<const double> scales,
              double damping, Evaluator<Balls>& evaluator, BallWorkspace& space) {
  space.vectors.resize(draws.count(), scales.size());
  for (std::size_t t = 0; t < draws.count(); ++t) {
    for (std::size_t j = 0; j < scales.size(); ++j)
      space.vectors[t][j] = {.high = draws[t][j] * scales[j] * damping, .size = scales[j] * damping};
  }
  evaluator.apply(claim.expected, From::right, space.vectors, space.expected, space.spare.data());
  evaluator.apply(claim.found, From::right, space.vectors, space.found, space.spare.data());
  const Ball minus_one{.high = -1, .size = claim.has_result() ? 0.0 : 1.0};
  bool is_finite = true;
  for (std::size_t i = 0; i < space.found.all().size(); ++i) {
    space.expected.all()[i].add_product(minus_one, space.found.all()[i]);
    is_finite = is_finite && space.expected.all()[i].is_finite();
  }
  return is_finite;
}

/// What turns the sum of the squares of a row of D times the scales into that of the row itself, if the errors of a
/// column follow its tolerance. A column with a vast scale is most likely zero, and has no errors.
double unscaling(std::span<const double> scales) {
  double squares = 0;
  double columns = 0;
  for (const double scale : scales) {
    squares += 1 / scale / scale;
    columns += scale < 0x1p64 ? 1 : 0;
  }
  return squares / columns;
}

}  // namespace

std::size_t vectors_per_pass(const Sides& sides, std::size_t wanted) {
  // About 64 MiB of balls for each block.
  return std::clamp<std::size_t>((std::size_t{1} << 21U) / (sides.rows() + sides.inner + sides.columns()), 1,
                                 wanted);
}

std::vector<double> column_scales(const FloatClaim& claim, const RoundingModel& rounding) {
  Block<double> means;
  means.resize(1, claim.sides.rows());
  std::ranges::fill(means[0], 1 / static_cast<double>(claim.sides.rows()));
  means = rounding.allowances(means);
  const double largest = rounding.tolerance(std::ranges::max(means[0]), 0);
  std::vector<double> scales(claim.sides.columns(), 1);
  for (std::size_t j = 0; j < scales.size() && std::isfinite(largest); ++j)
    scales[j] = std::ldexp(1.0, std::clamp(std::ilogb(largest / rounding.tolerance(means[0][j], 0)), 0, 960));
  return scales;
}

std::vector<RowResidual> measure_residuals(const FloatClaim& claim, const RoundingModel& rounding,
                                           std::span<const double> scales, std::size_t rounds,
                                           BitStream& stream, const Execution& execution) {
  Evaluator evaluator{Balls{.splits = rounding.precision() == Precision::float64}, execution};
  const Recycled<BallWorkspace> space;
  space->prepare(claim.sides);
  std::vector<RowResidual> rows(claim.sides.rows());
  Block<double> draws;
  for (std::size_t done = 0; done < rounds; done += draws.count()) {
    draws.resize(std::min(rounds - done, vectors_per_pass(claim.sides, 2 * float_group)), scales.size());
    for (double& draw : draws.all())
      draw = 2 * static_cast<double>(stream.take(float_bits_per_round)) - largest_challenge;
    // Entries near the largest double overflow our sums, and then the same rounds are run on a smaller scale.
    double damping = 1;
    if (!run_pass(claim, draws, scales, damping, evaluator, *space))
      run_pass(claim, draws, scales, damping = 0x1p-512, evaluator, *space);
    for (std::size_t t = 0; t < draws.count(); ++t) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const Ball& residual = space->expected[t][i];
        rows[i].bound = std::max(rows[i].bound, residual.most() / damping);
        const long double certain = residual.least() / damping;
        rows[i].squares += certain * certain;
        rows[i].size = static_cast<long double>(residual.size) / damping;
      }
    }
  }
  const double least_size = rounding.least_size() * std::accumulate(scales.begin(), scales.end(), 0.0);
  const double to_entries = unscaling(scales) / mean_square_challenge / static_cast<double>(rounds);
  for (RowResidual& row : rows) {
    const auto suspicion = static_cast<double>(std::sqrt(row.squares) / (row.size + least_size));
    row.suspicion = std::isfinite(row.bound) && !std::isnan(suspicion) ? suspicion : infinity;
    row.squares *= to_entries;
  }
  return rows;
}

}  // namespace freivalds::detail
