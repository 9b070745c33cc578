#include "freivalds/io/number.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace freivalds::detail {
namespace {

bool is_zero_digit(char c) { return c == '0'; }

/// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) { return !take(text, "+") && take(text, "-"); }

std::string_view why_no_number(std::string_view token) {
  for (const std::string_view ellipsis : {"...", "\u2026", "\u22EE", "\u22EF", "<<", "+++"}) {
    if (token.find(ellipsis) != std::string_view::npos) {
      return "shows that the matrix was abbreviated; print or save it in full";
    }
  }
  const auto may_group = [](char c) { return is_digit(c) || !is_ascii(c) || is_one_of(c, "-.,'_ "); };
  if (token.size() >= 5 && is_digit(token.back()) && std::ranges::all_of(token, may_group)) {
    return "is not a number; if its digits are grouped, save the file without thousands separators";
  }
  return "is not a number";
}

}  // namespace

/// whole.fraction times ten to the exponent.
struct NumberReader::Decimal {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::int64_t exponent = 0;
  /// It has a decimal mark or an exponent.
  bool is_float = false;
};

void NumberReader::refuse(std::string_view cause) const {
  source_->refuse(place_, fmt::format("{} {}", excerpt(token_), cause));
}

NumberReader::Decimal NumberReader::split(std::string_view text) const {
  Decimal decimal;
  decimal.negative = take_sign(text);
  decimal.whole = take_while(text, is_digit);
  decimal.is_float = !text.empty();
  if (take(text, ".") || (decimal_comma_ && take(text, ","))) decimal.fraction = take_while(text, is_digit);
  if (decimal.whole.empty() && decimal.fraction.empty()) refuse(why_no_number(token_));
  // Fortran writes D for E, and Mathematica *^.
  if (take(text, "e") || take(text, "E") || take(text, "D") || take(text, "*^")) {
    const bool negative = take_sign(text);
    const std::string_view digits = take_while(text, is_digit);
    if (digits.empty()) refuse(why_no_number(token_));
    for (const char digit : digits) {
      decimal.exponent = std::min(10 * decimal.exponent + (digit - '0'), max_exponent + 1);
    }
    if (negative) decimal.exponent = -decimal.exponent;
  }
  if (!text.empty()) refuse(why_no_number(token_));
  if (std::abs(decimal.exponent) > max_exponent) {
    refuse(fmt::format("has an exponent past the limit of {}", max_exponent));
  }
  if (decimal.whole.size() + decimal.fraction.size() > max_digits) {
    refuse(fmt::format("is past the limit of {} digits", max_digits));
  }
  return decimal;
}

Number NumberReader::evaluate(const Decimal& decimal) {
  digits_.assign(decimal.whole).append(decimal.fraction);
  const std::int64_t scale = decimal.exponent - std::ssize(decimal.fraction);
  if (scale >= 0) {
    digits_.append(static_cast<std::size_t>(scale), '0');
  } else {
    const std::size_t kept = digits_.size() - std::min(digits_.size(), static_cast<std::size_t>(-scale));
    if (digits_.find_first_not_of('0', kept) != std::string::npos) {
      const bool may_group = decimal.fraction.size() == 3 && decimal.exponent == 0;
      refuse(may_group
                 ? "is not an integer; if its digits are grouped, save the file without thousands separators"
                 : "is not an integer");
    }
    digits_.resize(kept);
  }
  std::string_view digits = digits_;
  take_while(digits, is_zero_digit);

  constexpr std::size_t digits_in_two_words = 38;
  const mpz_ptr longer = longer_.backend().data();
  if (digits.size() <= digits_in_two_words) {
    Uint128 magnitude = 0;
    for (; digits.size() >= 8; digits.remove_prefix(8)) {
      magnitude = magnitude * 100'000'000 + scan_digits(digits.data()).value;
    }
    for (const char digit : digits) magnitude = magnitude * 10 + static_cast<unsigned>(digit - '0');
    if (magnitude <= INT64_MAX) {
      const auto word = static_cast<std::int64_t>(magnitude);
      return {decimal.negative ? -word : word};
    }
    const std::array<mp_limb_t, 2> limbs{low_word(magnitude), high_word(magnitude)};
    assign(longer_, Borrowed::trimmed(limbs.data(), limbs.size(), false));
  } else {
    mpz_set_str(longer, digits_.c_str(), 10);
  }
  if (decimal.negative) mpz_neg(longer, longer);
  return {.longer = &longer_};
}

void NumberReader::note_if_rounded(const Decimal& decimal, Number number) {
  constexpr std::int64_t exact_doubles = std::int64_t{1} << 53U;
  std::string_view reason;
  if (number.longer != nullptr || std::abs(number.word) >= exact_doubles) {
    reason = "it is written as a float, and is 2^53 or more";
  } else if (decimal.exponent > std::ssize(decimal.fraction) && decimal.fraction.size() >= 2 &&
             decimal.fraction.back() != '0') {
    // As in 1.23457E+11, which is what a spreadsheet makes of a long integer.
    reason = "its last digits are not written";
  } else {
    return;
  }
  noted_rounding_ = true;
  source_->note(place_, fmt::format("{} may have been rounded, like any such value after it: {}",
                                    excerpt(token_), reason));
}

Number NumberReader::read_fraction(std::size_t slash) {
  const Decimal top = split(token_.substr(0, slash));
  const Decimal bottom = split(token_.substr(slash + 1));
  if (top.is_float || bottom.is_float) refuse("is not a fraction of two integers");
  const Ring& ring = source_->options().ring;
  if (ring.is_integers()) refuse("is a fraction, which has a value only under a modulus (--mod)");
  const auto value_of = [this](const Decimal& decimal) {
    const Number number = evaluate(decimal);
    return number.longer != nullptr ? *number.longer : Integer{number.word};
  };
  Integer inverse = value_of(bottom);
  if (mpz_invert(inverse.backend().data(), inverse.backend().data(), ring.modulus().backend().data()) == 0) {
    refuse("has a denominator with no inverse under the modulus");
  }
  inverse *= value_of(top);
  longer_ = ring.reduce(inverse);
  return {.longer = &longer_};
}

Number NumberReader::read(std::string_view token, const char* place) {
  token_ = token;
  place_ = place;
  if (const std::size_t slash = token.find('/'); slash != std::string_view::npos) return read_fraction(slash);
  const Decimal decimal = split(token);
  const Number number = evaluate(decimal);
  if (decimal.is_float && !noted_rounding_) note_if_rounded(decimal, number);
  return number;
}

Number NumberReader::negated(Number number) {
  // The least std::int64_t is never read as a word, so this cannot overflow.
  if (number.longer == nullptr) return {-number.word};
  mpz_neg(longer_.backend().data(), number.longer->backend().data());
  return {.longer = &longer_};
}

}  // namespace freivalds::detail
