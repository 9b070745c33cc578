// Reads a polynomial as algebra systems print it.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>

#include "freivalds/algebra/integer.hpp"

namespace freivalds::detail {

/// The coefficient of each power that a sum such as 3*x^2 - 1, 3*x**2 or 3x^2 names.
/// Throws std::invalid_argument, also past max_degree.
std::map<std::size_t, Integer> parse_polynomial(std::string_view text, std::string_view variable);

}  // namespace freivalds::detail
