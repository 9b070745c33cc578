// Entries of a side as exact fractions, for a witness and for the rare entry that no ball can decide.
#pragma once

#include <vector>

#include "freivalds/verify/rounds/sides.hpp"

namespace freivalds::detail {

/// The side's entries in that row and those columns. Its matrices must be finite, and `depth` that of its Sides.
std::vector<Rational> exact_entries(const Node& side, std::size_t depth, std::size_t row,
                                    std::span<const std::size_t> columns);

/// The double that is nearest to x, or an infinity.
double nearest_double(const Rational& x);

}  // namespace freivalds::detail
