// What rounding can do to the two sides of a claim, which is the default tolerance. docs/floats.md states the model,
// and proofs/ shows that a product within the model is within the tolerance.
//
// An operation may multiply its result by 1 + d, where |d| is at most a whole unit in the last place. If the units
// of all the operations that a term passes add up to g, the side is off by at most K M, where K = e^g - 1 and M is
// the side with every number replaced by its absolute value. Underflow is paid for by making M larger.
#pragma once

#include <optional>
#include <span>

#include "freivalds/algebra/block.hpp"
#include "freivalds/algebra/float_view.hpp"
#include "freivalds/projection/execution.hpp"
#include "freivalds/verify/rounds/sides.hpp"

namespace freivalds::detail {

/// The sides by their roles. A side that is one matrix is the result, which is compared and not computed.
struct FloatClaim {
  explicit FloatClaim(const Sides& given)
      : sides(given),
        is_reversed(given.left.kind == Node::Kind::matrix && given.right.kind != Node::Kind::matrix),
        expected(is_reversed ? given.right : given.left),
        found(is_reversed ? given.left : given.right) {}

  [[nodiscard]] bool has_result() const { return found.kind == Node::Kind::matrix; }

  const Sides& sides;
  bool is_reversed;
  const Node& expected;
  const Node& found;
};

/// The terms of a side that is a sum, or else the side itself.
inline std::span<const Node> terms_of(const Node& side) {
  return side.kind == Node::Kind::sum ? side.parts : std::span{&side, 1};
}

class RoundingModel {
 public:
  /// Without a precision it takes the type of the result, or else the coarsest type in the claim.
  RoundingModel(const FloatClaim& claim, std::optional<Precision> precision, const Execution& execution);

  [[nodiscard]] Precision precision() const { return precision_; }

  /// For each vector v, an upper bound on v^T (K M), over the sides that are computed.
  [[nodiscard]] Block<double> allowances(const Block<double>& vectors) const;
  /// An entry's tolerance, from its allowance and the sum of the absolute values of its terms.
  [[nodiscard]] double tolerance(double allowance, double terms) const;
  /// A generous estimate of its error where the roundings are as good as random.
  [[nodiscard]] double usual_error(double allowance, double terms) const;
  /// Whether a sum on the way to that entry could pass the largest finite number.
  [[nodiscard]] bool may_overflow(double allowance) const { return !(allowance < relative_ * largest_); }
  /// The M of an entry below which underflow can do more than rounding.
  [[nodiscard]] double least_size() const {
    return (underflow_ + result_tiny_) / (relative_ + last_relative_);
  }

  /// For each vector v, a number that is zero only where every term of v^T times either side is.
  [[nodiscard]] Block<double> support(const Block<double>& vectors) const;

 private:
  void count(const Node& node, bool is_outermost);
  /// An upper bound on v^T M. Without a `boost` it leaves underflow out.
  /// A `scalar` is the size of one that may be applied to any factor of the node.
  [[nodiscard]] Block<double> absolute(const Node& node, Block<double> vectors, double boost,
                                       double scalar = 0) const;

  const FloatClaim& claim_;
  const Execution& execution_;
  Precision precision_;
  /// The unit in the last place, and the least normal number, of the sums and of a stored result.
  double sum_unit_;
  double result_unit_;
  double result_tiny_;
  double largest_;
  /// The two parts of g: from the sums, and from rounding factors and storing intermediate results.
  double summing_ = 0;
  double storing_ = 0;
  /// How often the outermost terms are stored. That rounding is relative to their values, and not to M.
  double last_stores_ = 0;
  double longest_sum_ = 1;
  /// K, and the same for the last stores.
  double relative_;
  double last_relative_;
  /// What underflow can do to an entry of one product.
  double underflow_;
};

}  // namespace freivalds::detail
