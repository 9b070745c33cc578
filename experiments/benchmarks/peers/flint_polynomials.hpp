// Matrices of polynomials in FLINT: their product, and Freivalds' check.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace freivalds::bench {

/// Row-major, with the `length` coefficients of each entry together, lowest first.
template <class T>
struct PolynomialArray {
  std::size_t rows;
  std::size_t columns;
  std::size_t length;
  std::vector<T> all = std::vector<T>(rows * columns * length);

  T* at(std::size_t row, std::size_t column) { return &all[(row * columns + column) * length]; }
  [[nodiscard]] const T* at(std::size_t row, std::size_t column) const {
    return &all[(row * columns + column) * length];
  }
};

/// Modulo the monic divisor unless that is empty, and modulo the modulus unless that is zero.
PolynomialArray<mpz_class> flint_polynomial_product(const PolynomialArray<mpz_class>& a,
                                                    const PolynomialArray<mpz_class>& b,
                                                    const mpz_class& modulus,
                                                    const std::vector<mpz_class>& divisor);

/// A check of the square A, B and C, with our own rounds: two-sided ones, with challenges from GF(p).
/// It keeps copies, on which it makes one product of matrices, or else one product with each challenge.
std::function<bool()> flint_polynomial_check(std::span<const PolynomialArray<std::uint32_t>, 3> matrices,
                                             std::uint64_t prime, const std::vector<mpz_class>& divisor,
                                             bool multiplies_matrices);

/// One product of two polynomials of that length modulo a prime.
std::function<bool()> flint_polynomial_multiplication(std::size_t length, std::uint64_t prime);

}  // namespace freivalds::bench
