// A matrix of floats times a block of vectors: of balls, or of upper bounds on absolute values.
#pragma once

#include "freivalds/verify/floats/ball.hpp"
#include "freivalds/verify/rounds/number_kind.hpp"

namespace freivalds::detail {

/// These two make Balls a NumberKind.
bool apply_matrix(const Balls& arithmetic, const Execution& execution, const Node& leaf, From from,
                  const Block<Ball>& in, Block<Ball>& out);
Ball value_of(const Balls& arithmetic, const Rational& weight);

/// Sets each vector of `out` to v^T |M| for that of `in`, which has no negative entry. An entry of M below `tiny`
/// counts `boost` times. It rounds upward, so a result is zero only if every one of its terms is.
void apply_absolute(const Execution& execution, const Node& leaf, double tiny, double boost,
                    const Block<double>& in, Block<double>& out);

}  // namespace freivalds::detail
