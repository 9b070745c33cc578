// Freivalds' check over GF(2^8) on ISA-L and on M4RIE: eight rounds from the left, in one pass over each matrix.
#pragma once

#include <string>
#include <utility>

#include "peers/flint_polynomials.hpp"

namespace freivalds::bench {

/// By name, for the square A, B and C in codes of the polynomial 0x11d. The matrices must outlive the checks.
std::vector<std::pair<std::string, std::function<bool()>>> byte_rivals(
    std::span<PolynomialArray<std::uint8_t>, 3> matrices);

}  // namespace freivalds::bench
