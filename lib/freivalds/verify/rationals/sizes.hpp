// How long the numbers of an identity over Q are. The chance that a prime hides an error depends on that.
#pragma once

#include <cstddef>
#include <map>

#include "freivalds/algebra/entries.hpp"
#include "freivalds/verify/identities/shaped_identity.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {

/// Shows each matrix as its numerators, and leaves the scalars as they are. No round can run on that.
inline Interpretation numerators_only() {
  return {[](const NamedMatrix& matrix) { return matrix.exact().numerators; },
          [](const Rational& scalar) { return scalar; }};
}

class DenominatorBits {
 public:
  /// Some product of denominators makes both sides whole, and is at most 2 to this power.
  /// It is zero if there are no fractions.
  static std::size_t of(const Sides& sides) {
    DenominatorBits counter;
    return counter.of_node(sides.left) + counter.of_node(sides.right);
  }

 private:
  /// Zero for 1, and for the 0 that stands for it.
  static std::size_t of_number(const Integer& denominator) {
    return denominator > 1 ? integer_view(denominator).bits() : 0;
  }

  /// A matrix or a scalar counts as often as it is a factor.
  std::size_t of_node(const Node& node) {
    std::size_t bits = node.kind == Node::Kind::matrix ? of_matrix(*node.source) : 0;
    if (node.weight != nullptr) bits += of_number(*parts_of(*node.weight).second);
    for (const Node& part : node.parts) bits += of_node(part);
    return bits;
  }

  /// All the matrices of a stack count, since a prime that divides any of their denominators is drawn again.
  std::size_t of_matrix(const NamedMatrix& matrix) {
    if (known_.contains(&matrix)) return known_[&matrix];
    std::size_t& bits = known_[&matrix];
    for_each_matrix(matrix, [&](const Fractions& one) {
      one.denominators.for_each_nonzero([&](std::size_t /*row*/, std::size_t /*column*/,
                                            const Integer& entry) { bits += of_number(entry); });
    });
    return bits;
  }

  std::map<const NamedMatrix*, std::size_t> known_;
};

}  // namespace freivalds::detail
