#include "freivalds/io/syntax/polynomial.hpp"

#include <fmt/format.h>

#include <charconv>
#include <stdexcept>
#include <string>

#include "freivalds/io/bytes/source.hpp"
#include "freivalds/io/text/words.hpp"
#include "freivalds/verify/polynomials.hpp"

namespace freivalds::detail {
namespace {

class PolynomialParser {
 public:
  PolynomialParser(std::string_view text, std::string_view variable)
      : text_(trimmed(text)), rest_(text_), variable_(variable) {}

  std::map<std::size_t, Integer> terms() && {
    std::map<std::size_t, Integer> terms;
    do {
      const bool negative = sign(terms.empty());
      const auto [power, coefficient] = term();
      negative ? terms[power] -= coefficient : terms[power] += coefficient;
    } while (!rest_.empty());
    return terms;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw std::invalid_argument(fmt::format("{} {}", excerpt(text_), cause));
  }
  [[noreturn]] void refuse_syntax() const {
    refuse(fmt::format("is no polynomial in {0}; write it like 3*{0}^2 - 1, expanded and with integers",
                       variable_));
  }

  /// Spaces are passed over only on the way to the token.
  bool accept(std::string_view token) {
    std::string_view ahead = rest_;
    take_while(ahead, is_space);
    if (!take(ahead, token)) return false;
    rest_ = ahead;
    return true;
  }

  /// Whether the next term is subtracted.
  bool sign(bool is_first) {
    const bool follows_space = !rest_.empty() && is_space(rest_[0]);
    const bool negative = accept("-");
    if (!negative && !accept("+") && !is_first) refuse_syntax();
    if (negative && follows_space && !rest_.empty() && !is_space(rest_[0]))
      refuse("may be one entry or two: put a comma between entries, or a space after the minus sign");
    return negative;
  }

  std::pair<std::size_t, Integer> term() {
    take_while(rest_, is_space);
    const std::string_view digits = take_while(rest_, is_digit);
    Integer coefficient = 1;
    if (!digits.empty()) mpz_set_str(coefficient.backend().data(), std::string{digits}.c_str(), 10);
    const bool needs_variable = digits.empty() || accept("*");
    if (needs_variable ? accept(variable_) : take(rest_, variable_)) return {exponent(), coefficient};
    if (needs_variable) refuse_syntax();
    return {0, coefficient};
  }

  std::size_t exponent() {
    if (!accept("^") && !accept("**")) return 1;
    take_while(rest_, is_space);
    const std::string_view digits = take_while(rest_, is_digit);
    if (digits.empty()) refuse_syntax();
    std::size_t power = 0;
    if (std::from_chars(digits.data(), end_of(digits), power).ec != std::errc{} || power > max_degree)
      refuse(fmt::format("is past the limit of degree {}", max_degree));
    return power;
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view variable_;
};

}  // namespace

std::map<std::size_t, Integer> parse_polynomial(std::string_view text, std::string_view variable) {
  return PolynomialParser{text, variable}.terms();
}

}  // namespace freivalds::detail
