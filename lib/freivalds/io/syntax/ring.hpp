// Reads a modulus or a ring as people type it.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "freivalds/algebra/rational.hpp"
#include "freivalds/algebra/ring.hpp"
#include "freivalds/verify/polynomials.hpp"

namespace freivalds::detail {

/// Evaluates decimal and 0x numbers, 1e9 and the names of well-known primes, joined by + - * ^ and
/// parentheses. Throws std::invalid_argument, also before any value would pass 2^20 bits.
Integer parse_modulus(std::string_view text);

struct SpeltRing {
  /// Such as "GF(2^61-1)", where Ring::name() would write the modulus out in decimal.
  std::string name;
  Ring ring;
};

/// Takes Z, GF(p), Z/M or a bare modulus. Throws std::invalid_argument.
SpeltRing parse_ring(std::string_view text);

/// Also takes Q, GF(p^k,f), R[x] and R[x]/(f), as docs/polynomials.md spells them.
std::variant<Ring, Rationals, Polynomials> parse_any_ring(std::string_view text);

/// If the modulus is p^k with k > 1: how to name the field of as many elements. Otherwise it is empty.
std::string advice_on_field(const Integer& modulus);

}  // namespace freivalds::detail
