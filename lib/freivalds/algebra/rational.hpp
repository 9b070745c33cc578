// The rational numbers, and matrices of them.
#pragma once

#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <utility>

#include "freivalds/algebra/integer.hpp"
#include "freivalds/algebra/matrix.hpp"
#include "freivalds/algebra/ring.hpp"

namespace freivalds {

/// The fraction of any size that the interface takes and returns.
using Rational = boost::multiprecision::mpq_rational;

/// Q, exactly. It is not a Ring: only verify() takes it.
struct Rationals {};

/// What a RationalView can point at.
template <class T>
concept RationalEntry = std::same_as<T, Rational> || std::same_as<T, boost::multiprecision::cpp_rational>;

namespace detail {

/// A matrix of fractions as two matrices of one shape. A denominator is positive, or zero to stand for 1,
/// so that a matrix of integers needs no memory for them.
struct Fractions {
  Matrix numerators;
  Matrix denominators;
  /// If the two lie in one array of fractions, the size of a fraction. The strides of a stack count those.
  std::size_t fraction_bytes = 0;

  [[nodiscard]] Fractions transposed() const {
    return {numerators.transposed(), denominators.transposed(), fraction_bytes};
  }
  /// One entry, in lowest terms.
  Rational operator()(std::size_t row, std::size_t column) const;
  /// Whether no denominator is above 1. It reads them all.
  [[nodiscard]] bool are_integers() const;
};

/// A denominator shares a factor with the modulus.
struct NoInverse : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// An integer stays as it is. Under a modulus, a/b becomes a times the inverse of b, or NoInverse is thrown.
/// Over Z a fraction throws std::invalid_argument.
Rational as_integer_in(const Ring& ring, const Rational& scalar);

/// The numerator and the denominator inside a fraction. A number of Boost's is nothing but its backend.
inline std::pair<const Integer*, const Integer*> parts_of(const Rational& x) {
  const mpq_srcptr parts = x.backend().data();
  return {reinterpret_cast<const Integer*>(mpq_numref(parts)),
          reinterpret_cast<const Integer*>(mpq_denref(parts))};
}

template <std::same_as<boost::multiprecision::cpp_rational> T>
auto parts_of(const T& x) {
  using Part = boost::multiprecision::cpp_int;
  // Boost 1.79 changed how the two are held.
  if constexpr (requires { x.backend().denom(); }) {
    return std::pair{reinterpret_cast<const Part*>(&x.backend().num()),
                     reinterpret_cast<const Part*>(&x.backend().denom())};
  } else {
    return std::pair<const Part*, const Part*>{&x.backend().data().numerator(),
                                               &x.backend().data().denominator()};
  }
}

}  // namespace detail

/// A read-only matrix of fractions. Making one copies nothing, and the memory must outlive it.
/// Any matrix of integers converts to it. The factories throw like those of MatrixView.
class RationalView {
 public:
  explicit RationalView(detail::Fractions fractions) : fractions_(std::move(fractions)) {}

  /// It keeps the memory of a Matrix alive, and takes over that of a temporary.
  RationalView(const Matrix& integers)
      : fractions_{integers,
                   {MatrixView{{.rows = integers.rows(), .columns = integers.columns()}}, nullptr}} {}
  template <std::convertible_to<MatrixView> M>
  RationalView(const M& integers) : RationalView(Matrix{integers, nullptr}) {}
  template <detail::TemporaryOwner M>
    requires(!std::same_as<std::remove_const_t<M>, Matrix>)
  RationalView(M&& integers)  // NOLINT(bugprone-forwarding-reference-overload): it takes no RationalView
      : RationalView(detail::kept_alive(std::forward<M>(integers))) {}

  /// Rows are `stride` entries apart; zero means that they follow each other.
  template <RationalEntry T>
  static RationalView row_major(const T* data, std::size_t rows, std::size_t columns,
                                std::size_t stride = 0) {
    using Parts = decltype(detail::parts_of(*data));
    const auto [numerators, denominators] =
        data != nullptr && rows != 0 && columns != 0 ? detail::parts_of(*data) : Parts{};
    // Each is laid out like an array of integers, but with the steps of an array of fractions.
    const auto view = [&](const auto* first) {
      detail::Layout layout = layout_of(MatrixView::row_major(first, rows, columns, stride));
      layout.row_stride = layout.row_stride / layout.column_stride * std::ptrdiff_t{sizeof(T)};
      layout.column_stride = sizeof(T);
      return Matrix{MatrixView{layout}, nullptr};
    };
    return RationalView{{view(numerators), view(denominators), sizeof(T)}};
  }

  [[nodiscard]] std::size_t rows() const { return fractions_.numerators.rows(); }
  [[nodiscard]] std::size_t columns() const { return fractions_.numerators.columns(); }
  [[nodiscard]] RationalView transposed() const { return RationalView{fractions_.transposed()}; }
  /// One entry, counted from 0. Throws std::out_of_range.
  Rational operator()(std::size_t row, std::size_t column) const { return fractions_(row, column); }

  friend const detail::Fractions& fractions_of(const RationalView& view) { return view.fractions_; }

 private:
  detail::Fractions fractions_;
};

}  // namespace freivalds
