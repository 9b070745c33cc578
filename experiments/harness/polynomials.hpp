// Wrong products of polynomials, for the experiments that take such rings.
#pragma once

#include <vector>

#include "freivalds/verify/expression.hpp"
#include "harness/grid.hpp"
#include "harness/plans.hpp"

namespace freivalds::experiments {

/// The verifier's plan, in which set_size and outcomes are those of the field if it draws from all of that.
/// Empty, with the reason recorded, if the options are refused or the field has 2^64 elements or more.
std::optional<detail::Plan> plan_or_skip(Experiment& experiment, const Polynomials& ring,
                                         const lab::Shape& shape, const Options& options);

/// The coefficients of an entry: as many as the divisor's degree, or else three.
std::size_t entry_length(const Polynomials& ring);

/// Random A and B, and their product.
class PolynomialProduct {
 public:
  PolynomialProduct(const NamedRing& ring, const lab::Shape& shape, lab::Random& random);

  /// The claim AB = C, with an error added to C. Row i of the error has the entry_length() coefficients of entry i,
  /// in row-major order.
  [[nodiscard]] Identity with_error(const lab::IntegerMatrix& error) const;

 private:
  /// From a matrix that has a row for each entry.
  [[nodiscard]] Expression stored(const lab::IntegerMatrix& entries, std::size_t rows) const;

  Polynomials ring_;
  lab::Shape shape_;
  lab::IntegerMatrix a_;
  lab::IntegerMatrix b_;
  lab::IntegerMatrix c_;
};

}  // namespace freivalds::experiments
