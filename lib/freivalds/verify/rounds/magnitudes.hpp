// How long the numbers of a run can get, and so which arithmetic is exact for it.
#pragma once

#include <algorithm>
#include <cstddef>

#include "freivalds/algebra/arithmetic.hpp"
#include "freivalds/verify/rounds/sides.hpp"

namespace freivalds::detail {

/// Every entry is below 2 to this power in magnitude. It reads them all.
std::size_t measured_bits(const Layout& matrix);
/// The same for the numerators of a matrix, or of a whole stack.
std::size_t measured_bits(const NamedMatrix& stack);
/// The same, but a large dense part is judged by its type, and not read.
std::size_t entry_bits(const Layout& matrix);

/// No entry of the node's value is above 2 to this power in magnitude, given bits_of(leaf) for each matrix.
/// It holds with every sign made positive, and so for each partial sum and partial product too.
template <class BitsOf>
std::size_t value_bits(const Node& node, BitsOf&& bits_of) {
  if (node.kind == Node::Kind::matrix) return bits_of(node);
  std::size_t bits = 0;
  for (const Node& part : node.parts) {
    const std::size_t own = value_bits(part, bits_of);
    if (node.kind == Node::Kind::sum) {
      bits = std::max(bits, own + integer_view(*parts_of(*part.weight).first).bits());
    } else {
      bits += own + (&part == node.parts.data() ? 0 : ceil_log2(part.layout.rows));
    }
  }
  return bits + (node.kind == Node::Kind::sum ? ceil_log2(node.parts.size()) : 0);
}

/// Whether every vector of a run over Z fits NarrowIntegers, if the entries of r and u have that many bits.
/// Pass left_bits = 0 for a one-sided round.
bool is_narrow(const Sides& sides, std::size_t right_bits, std::size_t left_bits);

/// Returns use(arithmetic), with the cheapest arithmetic that is exact for the sides and such challenges.
template <class Use>
auto with_arithmetic(const Sides& sides, std::size_t right_bits, std::size_t left_bits, Use&& use) {
  const IntegerView modulus = integer_view(sides.ring.modulus());
  if (modulus.size == 0 && is_narrow(sides, right_bits, left_bits)) return use(NarrowIntegers{});
  if (modulus.size == 1 && modulus.limbs[0] == 2) return use(BitLanes{});
  if (modulus.size == 1 || (modulus.size == 2 && modulus.limbs[0] == 0 && modulus.limbs[1] == 1)) {
    return use(WordResidues{modulus.limbs[0]});
  }
  return use(WideIntegers{sides.ring});
}

}  // namespace freivalds::detail
