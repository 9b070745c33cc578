// Products of floats that are the same on every machine, and the checks that people use on them.
#pragma once

#include <array>
#include <vector>

#include "freivalds/lab/random.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::experiments::floats {

/// A square matrix of one type.
class TypedMatrix {
 public:
  TypedMatrix(Precision type, std::size_t n);

  [[nodiscard]] std::size_t n() const { return n_; }
  [[nodiscard]] unsigned bits() const { return 8 * static_cast<unsigned>(bytes_); }
  [[nodiscard]] FloatView view() const;
  /// The entries, row after row. A place counts them in that order.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// Rounds x to the type.
  void set(std::size_t place, double x);
  void flip(std::size_t place, unsigned bit);

 private:
  Precision type_;
  std::size_t n_;
  std::size_t bytes_;
  std::vector<std::uint64_t> memory_;
  std::vector<double> values_;
};

struct RoundedProduct {
  TypedMatrix a, b, c;

  /// On the scalar kernel, since the last digits of the others depend on the instruction set.
  [[nodiscard]] Verdict verified(const Floats& floats, const TypedMatrix& claimed, Options options) const;
};

/// `inputs` is "normal", "positive", or "scaled" for rows of A and columns of B that vary by a factor of 2^6.
/// Each sum runs from left to right, in float32 or for float64 in that, and the result is rounded to the type.
RoundedProduct rounded_product(Precision type, std::string_view inputs, std::size_t n, lab::Random& random);

/// What the other checks compare with their thresholds. They sum in doubles, which is the best case for them.
struct Residuals {
  /// The largest |A(Br) - Cr| of ten 0/1 vectors, of one Gaussian vector, and of the vector of ones.
  std::array<double, 3> largest{};
  /// Whether the 0/1 vectors pass numpy.allclose with its defaults.
  bool is_all_close = true;
};
Residuals residuals(const RoundedProduct& product, const TypedMatrix& claimed, lab::Random& random);

}  // namespace freivalds::experiments::floats
