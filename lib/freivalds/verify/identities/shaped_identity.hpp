// An Identity goes through three stages on its way to a verdict:
//
//   Identity        two Expressions as the caller wrote them, each an ExpressionTree
//   ShapedIdentity  the same once every shape is known, and its numbers are those of one ring
//   Sides           the view of that which the rounds evaluate, and which AB = C has without the other two
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "freivalds/verify/expression.hpp"
#include "freivalds/verify/identities/shapes.hpp"
#include "freivalds/verify/rounds/sides.hpp"

namespace freivalds::detail {

/// What the rounds should see in place of the caller's matrices and scalars. Each kind of number says that for
/// itself. Either function may throw, to refuse one.
struct Interpretation {
  std::function<Matrix(const NamedMatrix&)> matrix;
  std::function<Rational(const Rational&)> scalar;
};

class ShapedIdentity {
 public:
  /// The identity and the ring must outlive it. Throws std::invalid_argument on shapes that do not fit.
  ShapedIdentity(const Identity& identity, const Ring& ring, Interpretation interpretation);
  ShapedIdentity(const ShapedIdentity&) = delete;
  ShapedIdentity& operator=(const ShapedIdentity&) = delete;

  [[nodiscard]] const Sides& sides() const { return sides_; }
  /// No entry of either side is above 2 to this power in magnitude. It reads each matrix once.
  [[nodiscard]] std::size_t value_bits() const;

  /// Throws std::invalid_argument if a round would take too long, on vectors whose entries have that many bits.
  /// Zero stands for integers, which grow with every factor. An entry may be several such numbers.
  void refuse_too_much_work(std::size_t vector_bits, std::size_t numbers_per_entry = 1) const;

 private:
  /// The node of the subexpression, or of its transpose.
  Node build(const ExpressionTree& tree, bool transposed);
  Node build_matrix(const NamedMatrix& source, bool transposed);
  std::vector<Node> build_terms(const ExpressionTree& tree, bool transposed);
  std::vector<Node> build_factors(const ExpressionTree& tree, bool transposed);

  Interpretation interpretation_;
  std::unordered_map<const ExpressionTree*, Extent> shapes_;
  std::size_t factors_;
  /// What the nodes point at.
  std::map<const NamedMatrix*, Matrix> matrices_;
  std::deque<Rational> weights_;
  std::deque<std::vector<Node>> parts_;
  Sides sides_;
};

}  // namespace freivalds::detail
