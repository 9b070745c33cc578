// One round of Freivalds' algorithm as it is stated in proofs/coq/Statements.v. It shares no code with the
// kernels, which are tested against it.
//
// A matrix is a C array, nested std::arrays, or anything with rows(), columns() and operator()(i, j). A
// challenge is anything with a size and operator[]. Entries may be negative or unreduced.
//
// With Integers, IntegersMod<M> or PrimeField<P>, and arrays of machine integers, every function is a
// constant expression. Such arrays are multiplied over Integers in 128 bits: an overflow does not compile, or
// throws std::overflow_error at run time. Nothing else can overflow. Shapes that do not fit fail to compile
// where they are static, and throw std::invalid_argument otherwise.
#pragma once

#include <cstddef>
#include <iterator>
#include <stdexcept>

#include "freivalds/verify/static_arithmetic.hpp"
#include "freivalds/verify/static_shape.hpp"

namespace freivalds::detail {

template <class Arithmetic, class M, class Vector>
constexpr auto matrix_times_vector(const Arithmetic& ring, const M& matrix, const Vector& vector) {
  auto product = zero_per_row<typename Arithmetic::Value>(matrix);
  const std::size_t columns = columns_of(matrix);
  for (std::size_t i = 0; i < product.size(); ++i) {
    typename Arithmetic::Value sum{};
    for (std::size_t j = 0; j < columns; ++j) {
      sum = ring.multiply_add(sum, ring.from(entry_of(matrix, i, j)), ring.from(vector[j]));
    }
    product[i] = sum;
  }
  return product;
}

template <class Arithmetic, class A, class B, class C, class Challenge>
constexpr auto residual_in(const Arithmetic& ring, const A& a, const B& b, const C& c, const Challenge& r) {
  require_static_shapes_fit<A, B, C>();
  if (columns_of(a) != rows_of(b) || rows_of(a) != rows_of(c) || columns_of(b) != columns_of(c)) {
    throw std::invalid_argument("the shapes do not fit: A must be m x k, B k x n, and C m x n");
  }
  if (std::size(r) != columns_of(c)) throw std::invalid_argument("r needs one entry for each column of C");

  auto residual = matrix_times_vector(ring, a, matrix_times_vector(ring, b, r));
  const auto cr = matrix_times_vector(ring, c, r);
  for (std::size_t i = 0; i < residual.size(); ++i) residual[i] = ring.subtract(residual[i], cr[i]);
  return residual;
}

}  // namespace freivalds::detail

namespace freivalds::textbook {

/// The vector A (B r) - C r; under a modulus its entries are in 0..M-1. They are Integer with a run-time
/// ring, std::uint64_t with a static modulus, and over Integers either __int128 (see above) or Integer.
template <class R, class A, class B, class C, class Challenge>
[[nodiscard]] constexpr auto residual(const R& ring, const A& a, const B& b, const C& c, const Challenge& r) {
  return detail::residual_in(detail::arithmetic_for<A, B, C, Challenge>(ring), a, b, c, r);
}

/// Whether A (B r) = C r.
template <class R, class A, class B, class C, class Challenge>
[[nodiscard]] constexpr bool passes(const R& ring, const A& a, const B& b, const C& c, const Challenge& r) {
  bool all_zero = true;
  for (const auto& entry : residual(ring, a, b, c, r)) all_zero = all_zero && entry == 0;
  return all_zero;
}

/// Whether (u^T A)(B r) = u^T (C r), computed as u^T (A (B r) - C r) = 0.
template <class R, class A, class B, class C, class Left, class Right>
[[nodiscard]] constexpr bool passes(const R& ring, const A& a, const B& b, const C& c, const Left& u,
                                    const Right& r) {
  const auto arithmetic = detail::arithmetic_for<A, B, C, Left, Right>(ring);
  const auto difference = detail::residual_in(arithmetic, a, b, c, r);
  if (std::size(u) != difference.size()) throw std::invalid_argument("u needs one entry for each row of C");
  typename decltype(arithmetic)::Value sum{};
  for (std::size_t i = 0; i < difference.size(); ++i) {
    sum = arithmetic.multiply_add(sum, arithmetic.from(u[i]), difference[i]);
  }
  return sum == 0;
}

}  // namespace freivalds::textbook
