#include "harness/polynomials.hpp"

#include <stdexcept>

#include "freivalds/verify/polynomials/arithmetic.hpp"
#include "freivalds/verify/polynomials/codes.hpp"
#include "freivalds/verify/polynomials/plan.hpp"

namespace freivalds::experiments {

std::optional<detail::Plan> plan_or_skip(Experiment& experiment, const Polynomials& ring,
                                         const lab::Shape& shape, const Options& options) {
  try {
    detail::Plan plan = detail::make_polynomial_plan(ring, shape.rows, shape.columns, options);
    if (!detail::draws_from_field(ring, options)) return plan;
    if (entry_length(ring) >= 64) throw std::invalid_argument("no trial would miss in so large a field");
    plan.outcomes = plan.set_size = std::uint64_t{1} << entry_length(ring);
    return plan;
  } catch (const std::invalid_argument& refusal) {
    experiment.skip(refusal.what());
    return std::nullopt;
  }
}

std::size_t entry_length(const Polynomials& ring) {
  return ring.divisor().empty() ? 3 : ring.divisor().size() - 1;
}

PolynomialProduct::PolynomialProduct(const NamedRing& ring, const lab::Shape& shape, lab::Random& random)
    : ring_(ring.polynomials.value()),
      shape_(shape),
      a_(lab::random_matrix(ring.ring, shape.rows * shape.inner, entry_length(ring_), ring.entry_bits,
                            random)),
      b_(lab::random_matrix(ring.ring, shape.inner * shape.columns, entry_length(ring_), ring.entry_bits,
                            random)),
      c_(shape.rows * shape.columns,
         ring_.divisor().empty() ? 2 * entry_length(ring_) - 1 : entry_length(ring_)) {
  const detail::PolynomialArithmetic arithmetic{ring_, detail::WideIntegers{ring.ring}};
  const auto entry = [&](const lab::IntegerMatrix& factor, std::size_t index) {
    return arithmetic.element({&factor(index, 0), &factor(index, 0) + factor.columns()});
  };
  for (std::size_t i = 0; i < c_.rows(); ++i) {
    detail::Polynomial<Integer> sum;
    for (std::size_t k = 0; k < shape.inner; ++k)
      arithmetic.add_values(sum, entry(a_, i / shape.columns * shape.inner + k),
                            entry(b_, k * shape.columns + i % shape.columns));
    std::ranges::copy(arithmetic.lift(sum), &c_(i, 0));
  }
}

Identity PolynomialProduct::with_error(const lab::IntegerMatrix& error) const {
  lab::IntegerMatrix c = c_;
  for (std::size_t i = 0; i < error.rows(); ++i) {
    for (std::size_t power = 0; power < error.columns(); ++power)
      c(i, power) = ring_.coefficients().reduce(c(i, power) + error(i, power));
  }
  return stored(a_, shape_.rows) * stored(b_, shape_.inner) == stored(c, shape_.rows);
}

Expression PolynomialProduct::stored(const lab::IntegerMatrix& entries, std::size_t rows) const {
  const std::size_t columns = entries.rows() / rows;
  if (ring_.has_codes()) {
    lab::IntegerMatrix codes(rows, columns);
    for (std::size_t i = 0; i < entries.rows(); ++i)
      codes.data()[i] = detail::code_of({&entries(i, 0), &entries(i, 0) + entries.columns()},
                                        ring_.coefficients().modulus());
    return Matrix::packed(codes);
  }
  // A stack must be one array, and packing may list the longest coefficients apart.
  Matrix all = Matrix::packed(entries);
  if (layout_of(all).scatter != nullptr || layout_of(all).entry_bytes == 0)
    all = detail::kept_alive(lab::IntegerMatrix{entries});
  detail::Layout first = layout_of(all);
  first.rows = rows;
  first.columns = columns;
  first.column_stride =
      std::exchange(first.row_stride, first.row_stride * static_cast<std::ptrdiff_t>(columns));
  return Stack{Matrix{MatrixView{first}, std::make_shared<const Matrix>(all)}, {{entries.columns(), 1}}};
}

}  // namespace freivalds::experiments
