// The rounds of a check of floats. They do not compare D r with a threshold, but measure it.
//
// Entry j of a challenge is s_j q_j, where q_j is one of the 16 odd numbers from -15 to 15, and the scale s_j >= 1
// is fixed beforehand. Two values of q_j move (D r)_i by at least 2 |D_ij|, so at most one of them can leave
// |(D r)_i| below |D_ij|. All of t rounds do that with chance at most 16^-t.
#pragma once

#include <vector>

#include "freivalds/challenge/bit_stream.hpp"
#include "freivalds/verify/floats/ball.hpp"
#include "freivalds/verify/floats/rounding.hpp"

namespace freivalds::detail {

inline constexpr unsigned float_bits_per_round = 4;

/// What the rounds say about one row of D.
struct RowResidual {
  /// At least |(D r)_i| in every round. It is infinite if that cannot be computed.
  double bound = 0;
  /// An estimate of the sum of the squares of the row's entries.
  long double squares = 0;
  /// About the row's M times the scales, and how large its residuals are for that size.
  long double size = 0;
  double suspicion = 0;
};

/// Powers of two that make the tolerances of all columns alike, so that an error in a small column does not hide
/// under the rounding of a large one.
std::vector<double> column_scales(const FloatClaim& claim, const RoundingModel& rounding);

/// Draws the rounds from the stream, one after the other, and runs them.
std::vector<RowResidual> measure_residuals(const FloatClaim& claim, const RoundingModel& rounding,
                                           std::span<const double> scales, std::size_t rounds,
                                           BitStream& stream, const Execution& execution);

/// How many vectors of balls may meet the claim at once: as many as are wanted, unless they are very long.
std::size_t vectors_per_pass(const Sides& sides, std::size_t wanted);

}  // namespace freivalds::detail
