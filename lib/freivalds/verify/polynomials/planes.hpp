// A matrix of polynomials times vectors of them.
//
// The matrix is a list of planes, one matrix over R for each power of x. A vector of constants meets each plane
// by itself, on the kernels for R.
#pragma once

#include "freivalds/projection/group_product.hpp"
#include "freivalds/verify/polynomials/arithmetic.hpp"
#include "freivalds/verify/polynomials/codes.hpp"
#include "freivalds/verify/rounds/number_kind.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {

/// The axis along which the coefficients of a leaf lie. Codes have been through unpacked_codes().
inline StackAxis coefficient_axis(const Polynomials& ring, const NamedMatrix& matrix) {
  if (ring.has_codes()) return {ring.divisor().size() - 1, 1};
  return matrix.axes.empty() ? StackAxis{1, 0} : matrix.axes.back();
}

template <class Base>
class Planes {
  using Coefficient = typename Base::Value;
  using Vectors = Block<Polynomial<Coefficient>>;

 public:
  Planes(const PolynomialArithmetic<Base>& arithmetic, const Execution& execution, const Node& leaf,
         From from)
      : arithmetic_(arithmetic),
        base_(arithmetic.base()),
        execution_(execution),
        first_(from == From::right ? leaf.layout : leaf.layout.transposed()),
        count_(coefficient_axis(arithmetic.ring(), *leaf.source).size) {
    const bool is_copy = arithmetic.ring().has_codes();
    const std::ptrdiff_t stride = coefficient_axis(arithmetic.ring(), *leaf.source).stride;
    step_ = is_copy ? entry_bytes() : moved(first_, *leaf.source, stride).data - first_.data;
  }

  void multiply(const Vectors& in, Vectors& out) const {
    out.reset(in.count(), first_.rows);
    if (first_.rows == 0 || first_.columns == 0 || count_ == 0) return;
    if (arithmetic_.ring().has_codes() && first_.storage == Storage::none) return add_listed_codes(in, out);
    std::size_t length = 0;
    for (const auto& value : in.all()) length = std::max(length, value.size());
    if (std::min(length, count_) > most_passes && first_.scatter == nullptr) return multiply_by_rows(in, out);
    for (auto& value : out.all()) value.resize(length + count_ - 1);
    Block<Coefficient> constants;
    for (std::size_t power = 0; power < length; ++power) {
      constants.reset(in.count(), in.length());
      for (std::size_t i = 0; i < in.all().size(); ++i) {
        if (power < in.all()[i].size()) constants.all()[i] = in.all()[i][power];
      }
      add_projections(constants, power, out);
    }
  }

 private:
  /// A pass for each coefficient of the vectors is quadratic in the degree, but beats substitution up to here.
  static constexpr std::size_t most_passes = 64;
  /// An entry of this many coefficients fills the kernels' lanes by itself.
  static constexpr std::size_t least_long_entry = 8;

  [[nodiscard]] std::ptrdiff_t entry_bytes() const { return static_cast<std::ptrdiff_t>(first_.entry_bytes); }
  [[nodiscard]] Layout plane(std::size_t power) const {
    Layout layout = first_;
    layout.data += static_cast<std::ptrdiff_t>(power) * step_;
    return layout;
  }

  /// Adds x^shift times the product with the constants. It cuts the coefficients into whichever matrices lie
  /// together in memory.
  void add_projections(const Block<Coefficient>& constants, std::size_t shift, Vectors& out) const {
    // Output i of the projection is coefficient power + i % width of row row + i / width.
    const auto add = [&](Block<Coefficient>& sums, std::size_t row, std::size_t power, std::size_t width) {
      const Coefficient one{1};
      for (std::size_t t = 0; t < sums.count(); ++t) {
        for (std::size_t i = 0; i * width < sums.length(); ++i) {
          Coefficient* const to = &out[t][row + i][shift + power];
          Coefficient* const from = &sums[t][i * width];
          // Both ways shorten the coefficients, which keeps the slots of a later substitution narrow.
          for (std::size_t j = 0; j < width; ++j)
            shift == 0 ? base_.shorten(to[j] = std::move(from[j])) : base_.add_values(to[j], one, from[j]);
        }
      }
    };
    // The coefficients of some rows, as the rows of one matrix.
    const auto spread = [&](std::size_t row, std::size_t rows) {
      Layout layout = first_.part({row, row + rows}, {0, first_.columns});
      layout.rows *= count_;
      layout.row_stride = step_;
      return layout;
    };
    const bool is_interleaved = count_ > 1 && step_ == entry_bytes() && step_ != 0;
    Block<Coefficient> sums;
    TableCache cache;
    if (is_interleaved && first_.row_stride == static_cast<std::ptrdiff_t>(count_) * step_) {
      project(base_, execution_, spread(0, first_.rows), constants, sums);
      add(sums, 0, 0, count_);
    } else if (is_interleaved && project_groups(base_, execution_, first_, count_, constants, sums)) {
      add(sums, 0, 0, count_);
    } else if (is_interleaved && count_ >= least_long_entry) {
      const Execution alone{execution_.isa(), 1};
      const std::size_t bytes = first_.rows * first_.columns * count_ * first_.entry_bytes;
      in_parallel(execution_.threads_for(first_.rows, bytes), first_.rows, [&](IndexRange rows) {
        Block<Coefficient> own;
        for (std::size_t row = rows.begin; row < rows.end; ++row) {
          project(base_, alone, spread(row, 1), constants, own, &cache);
          add(own, row, 0, count_);
        }
      });
    } else {
      for (std::size_t power = 0; power < count_; ++power) {
        project(base_, execution_, plane(power), constants, sums, &cache);
        add(sums, 0, power, 1);
      }
    }
  }

  /// Each entry of the product is a dot product of polynomials.
  void multiply_by_rows(const Vectors& in, Vectors& out) const {
    std::vector entries(first_.columns, Polynomial{std::vector<Coefficient>(count_)});
    for (std::size_t row = 0; row < first_.rows; ++row) {
      for (std::size_t power = 0; power < count_; ++power) {
        for_each_in_rows(plane(power), {&row, 1},
                         [&](std::size_t /*t*/, std::size_t column, const auto& entry) {
                           base_.assign(entries[column][power], operand(entry));
                         });
      }
      for (auto& entry : entries) std::ranges::for_each(entry, [&](Coefficient& x) { base_.shorten(x); });
      for (std::size_t t = 0; t < in.count(); ++t) arithmetic_.dot(out[t][row], entries, in[t]);
    }
  }

  void add_listed_codes(const Vectors& in, Vectors& out) const {
    for_each_scattered(first_, [&](std::size_t row, std::size_t column, const auto& code) {
      const auto entry = arithmetic_.element(digits_of(code, arithmetic_.ring().coefficients().modulus()));
      for (std::size_t t = 0; t < in.count(); ++t) arithmetic_.add_values(out[t][row], in[t][column], entry);
    });
  }

  const PolynomialArithmetic<Base>& arithmetic_;
  const Base& base_;
  const Execution& execution_;
  Layout first_;
  std::size_t count_;
  /// From one plane to the next, in bytes.
  std::ptrdiff_t step_;
};

template <class Base, class Vectors>
bool apply_matrix(const PolynomialArithmetic<Base>& arithmetic, const Execution& execution, const Node& leaf,
                  From from, const Vectors& in, Vectors& out) {
  Planes{arithmetic, execution, leaf, from}.multiply(in, out);
  return false;
}

template <class Base>
auto value_of(const PolynomialArithmetic<Base>& arithmetic, const Rational& weight) {
  return arithmetic.element({numerator(weight)});
}

}  // namespace freivalds::detail
