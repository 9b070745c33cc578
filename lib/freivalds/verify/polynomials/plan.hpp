// The rounds of a check of polynomials, and their bound.
#pragma once

#include "freivalds/challenge/plan.hpp"
#include "freivalds/verify/options.hpp"
#include "freivalds/verify/polynomials.hpp"

namespace freivalds::detail {

/// Whether the challenges come from all of GF(2^k), which needs k times fewer rounds than GF(2).
/// Of the plan, only the number of rounds and the bound then apply.
bool draws_from_field(const Polynomials& ring, const Options& options);

/// Throws like make_plan().
Plan make_polynomial_plan(const Polynomials& ring, std::size_t rows, std::size_t columns,
                          const Options& options);

}  // namespace freivalds::detail
