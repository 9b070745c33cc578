#include "freivalds/io/text/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "freivalds/io/float_code.hpp"
#include "freivalds/io/text/cells.hpp"

namespace freivalds::detail {
namespace {

constexpr std::string_view grouping_hint =
    "; if its digits are grouped, save the file without thousands separators";

/// The number written as `start` and then the digits.
Uint128 with_digits(Uint128 start, std::string_view digits) {
  for (std::uint64_t unused = 0; digits.size() >= 8; digits.remove_prefix(8)) {
    start = start * 100'000'000 + parse_digits(digits.data(), 8, unused);
  }
  for (const char digit : digits) start = start * 10 + static_cast<unsigned>(digit - '0');
  return start;
}

/// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) { return !take(text, "+") && take(text, "-"); }

std::string why_no_number(std::string_view token) {
  for (const std::string_view ellipsis : {"...", "\u2026", "\u22EE", "\u22EF", "<<", "+++"}) {
    if (token.find(ellipsis) != std::string_view::npos) {
      return "shows that the matrix was abbreviated; print or save it in full";
    }
  }
  const auto may_group = [](char c) { return is_digit(c) || !is_ascii(c) || is_one_of(c, "-.,'_ "); };
  const bool grouped = token.size() >= 5 && is_digit(token.back()) && std::ranges::all_of(token, may_group);
  return fmt::format("is not a number{}", grouped ? grouping_hint : "");
}

}  // namespace

/// The parts of a number as it is written. Its value is whole.fraction times ten to the exponent.
struct NumberReader::Decimal {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::int64_t exponent = 0;
  /// It has a decimal mark or an exponent.
  bool is_float = false;
  /// It is an integer after 0x, and `whole` holds its digits in base 16.
  bool is_hex = false;
};

void NumberReader::refuse(std::string_view cause) const {
  source_->refuse(place_, fmt::format("{} {}", excerpt(token_), cause));
}

NumberReader::Decimal NumberReader::split(std::string_view text) const {
  Decimal decimal;
  decimal.negative = take_sign(text);
  decimal.is_hex = is_hexadecimal(text);
  decimal.whole = decimal.is_hex ? std::exchange(text, {}).substr(2) : take_while(text, is_digit);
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
  std::string_view whole = decimal.whole;
  std::string_view fraction = decimal.fraction;
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  // The value is the digits of the two parts, and then this many zeros.
  std::int64_t zeros = decimal.exponent - std::ssize(fraction);
  for (; zeros < 0 && fraction.empty() && whole.ends_with('0'); ++zeros) whole.remove_suffix(1);
  if (whole.empty() && fraction.empty()) return {};
  if (zeros < 0) {
    const bool may_group = decimal.fraction.size() == 3 && decimal.exponent == 0;
    if (!source_->reads_fractions()) {
      refuse(fmt::format("is not an integer{}{}", source_->hint_for_non_integer(),
                         may_group ? grouping_hint : ""));
    }
    source_->result().has_decimals = true;
    const Rational digits{evaluate({decimal.negative, whole, fraction, std::ssize(fraction)}).value()};
    longer_ = source_->stand_in_for(digits / Integer{pow(Integer{10}, static_cast<unsigned>(-zeros))});
    return {.longer = &longer_};
  }

  constexpr std::int64_t digits_in_two_words = 38;
  mpz_ptr longer = longer_.backend().data();
  if (!decimal.is_hex && std::ssize(whole) + std::ssize(fraction) + zeros <= digits_in_two_words) {
    Uint128 magnitude = with_digits(with_digits(0, whole), fraction);
    for (; zeros > 0; --zeros) magnitude *= 10;
    if (magnitude <= INT64_MAX) {
      const auto word = static_cast<std::int64_t>(magnitude);
      return {decimal.negative ? -word : word};
    }
    const std::array<mp_limb_t, 2> limbs{low_word(magnitude), high_word(magnitude)};
    assign(longer_, IntegerView::trimmed(limbs.data(), limbs.size(), false));
  } else {
    digits_.assign(whole).append(fraction).append(static_cast<std::size_t>(zeros), '0');
    mpz_set_str(longer, digits_.c_str(), decimal.is_hex ? 16 : 10);
  }
  if (decimal.negative) mpz_neg(longer, longer);
  return {.longer = &longer_};
}

Number NumberReader::account_for_rounding(const Decimal& decimal, Number number) {
  constexpr std::int64_t exact_doubles = std::int64_t{1} << 53U;
  // 1.23457E+11 leaves out six digits. But 1e+06 comes from a program that drops final zeros, and those show
  // at least five digits, so it leaves out at most two.
  const bool drops_zeros = decimal.fraction.size() < 2;
  const std::int64_t unwritten = number.sign() == 0 ? 0
                                 : drops_zeros ? std::min(decimal.exponent - std::ssize(decimal.fraction),
                                                          decimal.exponent + std::ssize(decimal.whole) - 5)
                                               : decimal.exponent - std::ssize(decimal.fraction);
  const bool is_past_doubles = number.longer != nullptr
                                   ? mpz_cmpabs_ui(number.longer->backend().data(), exact_doubles) >= 0
                                   : std::abs(number.word) >= exact_doubles;
  if (!noted_rounding_ && (is_past_doubles || (unwritten > 0 && !drops_zeros))) {
    noted_rounding_ = true;
    source_->note(place_,
                  fmt::format("{} may have been rounded, like any such value after it: {}", excerpt(token_),
                              is_past_doubles ? "it is written as a float, and is 2^53 or more"
                                              : "its last digits are not written"));
  }
  if (unwritten <= 0) return number;
  std::string& first = source_->result().first_rounded;
  if (first.empty())
    first = fmt::format("{} at {}:{}", excerpt(token_), source_->name(), source_->line_of(place_));
  if (source_->reading() != Reading::at_most) return number;
  longer_ = number.value() + 5 * pow(Integer{10}, static_cast<unsigned>(unwritten - 1));
  return {.longer = &longer_};
}

double NumberReader::read_float() {
  std::string_view name = token_;
  const double sign = take_sign(name) ? -1 : 1;
  if (is_not_finite(name)) return lower_case(name[0]) == 'i' ? sign * HUGE_VAL : std::nan("");
  const Decimal decimal = split(token_);
  if (!decimal.is_float) {
    const Integer integer = evaluate(decimal).value();
    const std::size_t length = mpz_sizeinbase(integer.backend().data(), 2);
    if (integer != 0 && (length > 1024 || length - mpz_scan1(integer.backend().data(), 0) > 53))
      refuse("is an integer that no float64 equals; to have it rounded, write it with a decimal point");
    return mpz_get_d(integer.backend().data());
  }
  // Without a decimal mark, strtod() reads the same in every locale.
  digits_.assign(decimal.whole).append(decimal.fraction).append("e");
  digits_ += std::to_string(decimal.exponent - std::ssize(decimal.fraction));
  const double magnitude = std::strtod(digits_.c_str(), nullptr);
  if (std::isinf(magnitude)) refuse("is past the largest float64");
  return sign * magnitude;
}

Number NumberReader::read_fraction(std::size_t slash) {
  const Decimal top = split(token_.substr(0, slash));
  std::string_view denominator = token_.substr(slash + 1);
  // Julia and OSCAR write a//b.
  take(denominator, "/");
  const Decimal bottom = split(denominator);
  if (top.is_float || bottom.is_float) refuse("is not a fraction of two integers");
  const Ring& ring = source_->options().ring;
  Integer inverse = evaluate(bottom).value();
  if (source_->reads_fractions()) {
    if (inverse.is_zero()) refuse("divides by zero");
    longer_ = source_->stand_in_for(Rational{evaluate(top).value()} / inverse);
    return {.longer = &longer_};
  }
  if (ring.is_integers())
    refuse("is a fraction, which has a value only with --rational or under a modulus (--mod)");
  if (mpz_invert(inverse.backend().data(), inverse.backend().data(), ring.modulus().backend().data()) == 0) {
    refuse("has a denominator with no inverse under the modulus");
  }
  inverse *= evaluate(top).value();
  longer_ = ring.reduce(inverse);
  return {.longer = &longer_};
}

Number NumberReader::read(std::string_view token, const char* place) {
  token_ = token;
  place_ = place;
  if (is_one_of(token, {"true", "false"})) {
    ++truth_values_;
    return {lower_case(token[0]) == 't' ? 1 : 0};
  }
  if (const std::size_t slash = token.find('/'); slash != std::string_view::npos) return read_fraction(slash);
  if (source_->reads_floats()) return {code_of_float(read_float())};
  const Decimal decimal = split(token);
  const Number number = evaluate(decimal);
  // A long numerator is no sign of rounding.
  const bool may_be_numerator =
      source_->result().has_decimals && decimal.exponent < std::ssize(decimal.fraction);
  return decimal.is_float && !may_be_numerator ? account_for_rounding(decimal, number) : number;
}

void note_stated_ring(Source& source, std::string_view ring) {
  if (is_one_of(ring, {"zz", "qq", "integers()", "integerring()", "rationals()", "rationalfield()"})) return;
  if (source.reads_floats()) {
    if (is_one_of(ring, {"rr", "rdf", "realfield()"})) return;
    return source.note(
        ring.data(),
        fmt::format("the file names the ring {}, but its entries are read as floats", excerpt(ring)));
  }
  const std::string used = source.options().ring.name();
  const bool has_same_size = ring.ends_with(fmt::format("({})", source.options().ring.modulus().str()));
  // GF(8) has the size of Z/8, but is another ring.
  if (has_same_size && (used.starts_with("GF") || !is_one_of('F', ring))) return;
  source.note(
      ring.data(),
      fmt::format("the file names the ring {}, but its entries are read as integers and checked over {}",
                  excerpt(ring), used));
}

}  // namespace freivalds::detail
