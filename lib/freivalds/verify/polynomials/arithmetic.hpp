// The arithmetic of R[x] and R[x]/(f), on top of one for R: WordResidues or WideIntegers.
#pragma once

#include "freivalds/verify/polynomials.hpp"
#include "freivalds/verify/polynomials/kronecker.hpp"

namespace freivalds::detail {

/// Only shorten() divides by f. One thread may use it at a time.
template <class Base>
class PolynomialArithmetic {
 public:
  using Coefficient = typename Base::Value;
  using Value = Polynomial<Coefficient>;

  /// The ring must outlive it.
  PolynomialArithmetic(const Polynomials& ring, const Base& base)
      : ring_(&ring), base_(base), kronecker_(base) {
    if (ring.divisor().empty()) return;
    top_power_.resize(ring.divisor().size() - 1);
    for (std::size_t i = 0; i < top_power_.size(); ++i) {
      if (ring.divisor()[i] == 0) continue;
      base.add_product(top_power_[i], integer_view(ring.divisor()[i]), constant(-1));
      terms_.push_back(i);
    }
  }

  [[nodiscard]] const Polynomials& ring() const { return *ring_; }
  [[nodiscard]] const Base& base() const { return base_; }

  void assign(Value& value, int x) const { value.assign(1, constant(x)); }
  [[nodiscard]] Value element(const std::vector<Integer>& coefficients) const {
    Value value{std::vector<Coefficient>(coefficients.size())};
    for (std::size_t i = 0; i < value.size(); ++i) base_.assign(value[i], integer_view(coefficients[i]));
    return value;
  }
  /// Reduced, and without zeros at the end.
  [[nodiscard]] std::vector<Integer> lift(Value value) const {
    shorten(value);
    std::vector<Integer> coefficients;
    for (const Coefficient& coefficient : value) coefficients.push_back(base_.lift(coefficient, 0));
    return coefficients;
  }
  [[nodiscard]] bool differ(Value x, const Value& y) const {
    add_multiple(x, constant(-1), y);
    shorten(x);
    return !x.empty();
  }

  [[nodiscard]] Value product(const Value& x, const Value& y) const {
    return kronecker_.dot({&x, 1}, {&y, 1});
  }
  void dot(Value& total, std::span<const Value> x, std::span<const Value> y) const {
    total = kronecker_.dot(x, y);
  }
  void add_values(Value& sum, const Value& x, const Value& y) const {
    x.size() == 1 ? add_multiple(sum, x[0], y) : add_multiple(sum, constant(1), product(x, y));
  }

  /// Leaves the remainder by f, without zeros at the end.
  void shorten(Value& value) const {
    if (const std::size_t degree = top_power_.size(); degree != 0 && value.size() > degree) {
      const bool is_long = std::min(terms_.size(), value.size() - degree) > most_schoolbook_terms;
      is_long ? subtract_quotient(value) : substitute_top_power(value);
      value.resize(degree);
    }
    for (Coefficient& coefficient : value) base_.shorten(coefficient);
    while (!value.empty() && value.back() == 0) value.pop_back();
  }

 private:
  /// Up to so many steps for each coefficient, long division is faster than two products by substitution.
  static constexpr std::size_t most_schoolbook_terms = 48;

  [[nodiscard]] Coefficient constant(int x) const {
    Coefficient value{};
    base_.assign(value, Int128{x});
    return value;
  }

  void add_multiple(Value& sum, const Coefficient& factor, const Value& terms) const {
    sum.resize(std::max(sum.size(), terms.size()));
    for (std::size_t i = 0; i < terms.size(); ++i) base_.add_values(sum[i], factor, terms[i]);
  }

  /// Long division, which skips the zeros of f. The first deg f coefficients become the remainder.
  void substitute_top_power(Value& value) const {
    const std::size_t degree = top_power_.size();
    for (std::size_t top = value.size(); top-- != degree;) {
      base_.shorten(value[top]);
      for (const std::size_t i : terms_) base_.add_values(value[top - degree + i], value[top], top_power_[i]);
    }
  }

  /// The same by products. Read from the top, the quotient is the value divided by f as power series.
  void subtract_quotient(Value& value) const {
    const std::size_t length = value.size() - top_power_.size();
    extend_inverse(length);
    Value quotient = truncated(product(from_top(value, length), truncated(inverse_, length)), length);
    std::ranges::reverse(quotient);
    add_multiple(value, constant(1), product(quotient, top_power_));
  }

  /// Newton's iteration. Read from the top, f is 1 - x t, and if g is its inverse modulo x^n, then the next n
  /// coefficients are those of g h, where h is the part of x t g from x^n on.
  void extend_inverse(std::size_t length) const {
    if (inverse_.empty()) assign(inverse_, 1);
    while (inverse_.size() < length) {
      const std::size_t known = inverse_.size();
      Value excess = truncated(product(from_top(top_power_, 2 * known), inverse_), 2 * known - 1);
      excess.erase(excess.begin(), excess.end() - static_cast<std::ptrdiff_t>(known));
      const Value next = truncated(product(excess, inverse_), known);
      inverse_.insert(inverse_.end(), next.begin(), next.end());
    }
  }

  [[nodiscard]] static Value from_top(const Value& value, std::size_t length) {
    const auto count = static_cast<std::ptrdiff_t>(std::min(length, value.size()));
    return Value{std::vector<Coefficient>(value.rbegin(), value.rbegin() + count)};
  }
  [[nodiscard]] Value truncated(Value value, std::size_t length) const {
    value.resize(length);
    for (Coefficient& coefficient : value) base_.shorten(coefficient);
    return value;
  }

  const Polynomials* ring_;
  Base base_;
  /// What x^(deg f) equals, and the places of its non-zero coefficients. Empty in R[x].
  Value top_power_;
  std::vector<std::size_t> terms_;
  mutable Value inverse_;
  mutable Kronecker<Base> kronecker_;
};

}  // namespace freivalds::detail
