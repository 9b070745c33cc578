// Polynomial rings, their quotients, and extension fields. docs/polynomials.md has examples.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "freivalds/algebra/ring.hpp"

namespace freivalds {

/// The highest degree of a divisor, and of an entry.
inline constexpr std::size_t max_degree = std::size_t{1} << 17U;

/// R[x] or R[x]/(f), where R is Z or Z/M. It is not a Ring: only verify() takes it.
/// A polynomial is given as its coefficients, lowest first.
///
/// A matrix of polynomials is a Stack whose last axis runs over the coefficients, so that its first matrix holds
/// the constant terms. Entries need not be reduced. A matrix that is no Stack holds constants.
class Polynomials {
 public:
  /// Without a divisor it is R[x]. Throws std::invalid_argument unless the divisor is monic, and of a degree from 1
  /// to max_degree.
  explicit Polynomials(Ring coefficients, std::vector<Integer> divisor = {}, std::string variable = "x");

  /// GF(p^k). Here a matrix holds codes: integers from 0 to p^k - 1, whose digits in base p are the coefficients.
  /// It also throws unless the coefficients are a field and the divisor is irreducible, and past k = 1024 or
  /// p^k = 2^8192. That test takes about k log p products, so build the field once and keep it.
  static Polynomials field(Ring coefficients, std::vector<Integer> divisor);

  [[nodiscard]] const Ring& coefficients() const { return coefficients_; }
  /// Empty for R[x].
  [[nodiscard]] const std::vector<Integer>& divisor() const { return divisor_; }
  [[nodiscard]] const std::string& variable() const { return variable_; }
  /// Whether field() made it.
  [[nodiscard]] bool has_codes() const { return has_codes_; }

  /// As --ring takes it, such as "GF(2^8,0x11d)" or "Z[i]/(i^2+1)".
  [[nodiscard]] std::string name() const;
  /// An element as a text file holds it: its code in decimal, or else such as "3*x^2-1".
  [[nodiscard]] std::string to_text(const std::vector<Integer>& element) const;

 private:
  Ring coefficients_;
  std::vector<Integer> divisor_;
  std::string variable_;
  bool has_codes_ = false;
};

}  // namespace freivalds
