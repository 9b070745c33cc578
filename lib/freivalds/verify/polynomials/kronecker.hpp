// Dot products of polynomials by Kronecker's substitution: with x = 2^slot they are dot products of integers,
// which GMP multiplies in nearly linear time. The slots are wide enough to hold every coefficient of the result.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "freivalds/algebra/arithmetic.hpp"

namespace freivalds::detail {

/// Coefficients, lowest first. It may end in zeros.
template <class Coefficient>
struct Polynomial : std::vector<Coefficient> {
  Polynomial() = default;
  explicit Polynomial(std::vector<Coefficient> coefficients)
      : std::vector<Coefficient>(std::move(coefficients)) {}
  /// A Block makes its values zero by assigning 0U.
  Polynomial& operator=(unsigned /*zero*/) {
    this->clear();
    return *this;
  }
};

/// Base is WordResidues or WideIntegers. It keeps its memory between calls.
template <class Base>
class Kronecker {
  using Coefficient = typename Base::Value;
  using Polynomials = std::span<const Polynomial<Coefficient>>;

 public:
  explicit Kronecker(const Base& base) : base_(base) {}

  /// The sum of all x[i] y[i] in R[x].
  Polynomial<Coefficient> dot(Polynomials x, Polynomials y) {
    const auto [x_length, x_bits] = measure(x);
    const auto [y_length, y_bits] = measure(y);
    if (x_length == 0 || y_length == 0) return {};
    // A coefficient of the result is a sum of this many products. One more bit holds its sign.
    const std::size_t terms = x.size() * std::min(x_length, y_length);
    slot_ = x_bits + y_bits + ceil_log2(terms) + 1;
    total_ = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i].empty() || y[i].empty()) continue;
      WideIntegers::add_values(total_, pack(x[i], left_), pack(y[i], right_));
    }
    return unpack(x_length + y_length - 1);
  }

 private:
  /// The most coefficients of any polynomial, and the most bits of any coefficient.
  static std::pair<std::size_t, std::size_t> measure(Polynomials all) {
    std::size_t length = 0;
    std::size_t bits = 0;
    std::uint64_t words = 0;
    for (const auto& polynomial : all) {
      length = std::max(length, polynomial.size());
      for (const Coefficient& coefficient : polynomial) {
        if constexpr (WordArithmetic<Base>) {
          words |= coefficient;
        } else {
          bits = std::max(bits, integer_view(coefficient).bits());
        }
      }
    }
    return {length, std::max<std::size_t>(bits, bit_length(words))};
  }

  /// The value at 2^slot_: that of the positive coefficients, less that of the negative ones.
  const Integer& pack(const Polynomial<Coefficient>& polynomial, Integer& value) {
    pack_sign(polynomial, false, value);
    if constexpr (!WordArithmetic<Base>) {
      pack_sign(polynomial, true, scratch_);
      value -= scratch_;
    }
    return value;
  }

  void pack_sign(const Polynomial<Coefficient>& polynomial, bool negative, Integer& value) const {
    const auto size = static_cast<mp_size_t>(polynomial.size() * slot_ / 64 + 2);
    mp_limb_t* const limbs = mpz_limbs_write(value.backend().data(), size);
    std::fill_n(limbs, size, 0);
    const auto put = [limbs](std::uint64_t word, std::size_t bit) {
      limbs[bit / 64] |= word << (bit % 64);
      limbs[bit / 64 + 1] |= word >> 1U >> (63 - bit % 64);
    };
    for (std::size_t i = 0, slot = slot_; i < polynomial.size(); ++i) {
      if constexpr (WordArithmetic<Base>) {
        put(polynomial[i], i * slot);
      } else if (const IntegerView view = integer_view(polynomial[i]); view.negative == negative) {
        for (std::size_t limb = 0; limb < view.size; ++limb) put(view.limbs[limb], i * slot + 64 * limb);
      }
    }
    mpz_limbs_finish(value.backend().data(), size);
  }

  /// Reads the magnitude of the total as signed digits: one of 2^(slot_ - 1) or more has borrowed from the next.
  Polynomial<Coefficient> unpack(std::size_t length) {
    Polynomial<Coefficient> result{std::vector<Coefficient>(length)};
    const IntegerView total = integer_view(total_);
    mpz_ptr digit = scratch_.backend().data();
    bool borrowed = false;
    for (std::size_t i = 0; i < length; ++i) {
      const std::size_t first = std::min(i * slot_ / 64, total.size);
      const __mpz_struct window =
          IntegerView::trimmed(total.limbs + first, std::min(slot_ / 64 + 2, total.size - first), false)
              .gmp();
      mpz_tdiv_q_2exp(digit, &window, i * slot_ % 64);
      mpz_tdiv_r_2exp(digit, digit, slot_);
      const bool borrows = mpz_tstbit(digit, slot_ - 1) != 0;
      if (borrows) mpz_cdiv_r_2exp(digit, digit, slot_);
      if (std::exchange(borrowed, borrows)) ++scratch_;
      if (total.negative) mpz_neg(digit, digit);
      base_.assign(result[i], integer_view(scratch_));
    }
    return result;
  }

  Base base_;
  std::size_t slot_ = 0;
  Integer left_;
  Integer right_;
  Integer total_;
  Integer scratch_;
};

}  // namespace freivalds::detail
