#include "freivalds/io/syntax/ring.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>
#include <string>

#include "freivalds/io/bytes/source.hpp"
#include "freivalds/io/syntax/identity.hpp"
#include "freivalds/io/syntax/polynomial.hpp"
#include "freivalds/io/text/words.hpp"
#include "freivalds/verify/polynomials/codes.hpp"

namespace freivalds::detail {
namespace {

constexpr std::size_t max_modulus_bits = std::size_t{1} << 20U;
constexpr int max_modulus_depth = 64;

struct NamedPrime {
  std::string_view name;
  std::string_view value;
};

/// A curve stands for its scalar field, the one that proof systems compute in.
constexpr std::array named_primes{
    NamedPrime{"babybear", "2^31-2^27+1"},
    NamedPrime{"koalabear", "2^31-2^24+1"},
    NamedPrime{"mersenne31", "2^31-1"},
    NamedPrime{"goldilocks", "2^64-2^32+1"},
    NamedPrime{"bn254", "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"},
    NamedPrime{"bls12_381", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"}};

std::size_t bits_of(const Integer& x) { return mpz_sizeinbase(x.backend().data(), 2); }

class ModulusParser {
 public:
  explicit ModulusParser(std::string_view text) : text_(text), rest_(text) {}

  Integer evaluate() && {
    Integer value = sum();
    if (!trimmed(rest_).empty()) refuse_syntax();
    return value;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw std::invalid_argument(fmt::format("{} {}", excerpt(text_), cause));
  }

  [[noreturn]] void refuse_syntax() const {
    std::string names;
    for (const NamedPrime& prime : named_primes) names += fmt::format(", {}", prime.name);
    refuse(fmt::format("is no modulus; write it like 65521, 0xfff1, 2^61-1 or 1e9+7, or use a name: {}",
                       names.substr(2)));
  }

  [[noreturn]] void refuse_size() const {
    refuse(fmt::format("is past the limit of {} bits", max_modulus_bits));
  }

  [[nodiscard]] Integer bounded(Integer value) const {
    if (bits_of(value) > max_modulus_bits) refuse_size();
    return value;
  }

  bool accept(std::string_view token) {
    take_while(rest_, is_blank);
    return take(rest_, token);
  }

  Integer sum() {
    for (Integer value = product();;) {
      if (accept("+")) {
        value += product();
      } else if (accept("-")) {
        value -= product();
      } else {
        return bounded(value);
      }
    }
  }

  Integer product() {
    Integer value = power();
    while (accept("*")) value = bounded(value * power());
    return value;
  }

  Integer power() {
    if (++depth_ > max_modulus_depth)
      refuse(fmt::format("is nested past the limit of {}", max_modulus_depth));
    Integer value = atom();
    if (accept("^") || accept("**")) value = raised(value, power());
    --depth_;
    return value;
  }

  [[nodiscard]] Integer raised(const Integer& base, const Integer& exponent) const {
    if (exponent < 0) refuse("has a negative exponent");
    if (exponent > max_modulus_bits || (bits_of(base) - 1) * exponent > max_modulus_bits) refuse_size();
    return bounded(pow(base, exponent.convert_to<unsigned>()));
  }

  Integer atom() {
    if (accept("(")) {
      Integer value = sum();
      if (!accept(")")) refuse_syntax();
      return value;
    }
    const std::string lower =
        lower_case(take_while(rest_, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; }));
    std::string_view word = lower;
    for (const NamedPrime& prime : named_primes) {
      if (prime.name == word) return ModulusParser{prime.value}.evaluate();
    }
    if (take(word, "0x")) return number(word, 16);
    const std::size_t e = word.find('e');
    if (e == std::string_view::npos) return number(word, 10);
    return bounded(number(word.substr(0, e), 10) * raised(10, number(word.substr(e + 1), 10)));
  }

  [[nodiscard]] Integer number(std::string_view digits, int base) const {
    Integer value;
    if (mpz_set_str(value.backend().data(), std::string{digits}.c_str(), base) != 0) refuse_syntax();
    return bounded(value);
  }

  std::string_view text_;
  std::string_view rest_;
  int depth_ = 0;
};

/// The p and k of p^k. The ring is no field if the number is no power of a prime, or is past any field's limit.
std::pair<Ring, std::size_t> as_prime_power(Integer number) {
  constexpr std::size_t most_bits = std::size_t{1} << 14U;
  if (number < 2 || bits_of(number) > most_bits) return {};
  std::size_t exponent = 1;
  Integer root;
  for (unsigned long k = 2; mpz_perfect_power_p(number.backend().data()) != 0; exponent *= k, number = root) {
    while (mpz_root(root.backend().data(), number.backend().data(), k) == 0) ++k;
  }
  return {IntegersMod{number}, exponent};
}

std::vector<Integer> parse_divisor(std::string_view text, std::string_view variable) {
  const auto terms = parse_polynomial(text, variable);
  std::vector<Integer> divisor(terms.rbegin()->first + 1);
  for (const auto& [power, coefficient] : terms) divisor[power] = coefficient;
  return divisor;
}

/// The two arguments of GF(p^k,f). The polynomial is in any one letter, or is a code.
Polynomials parse_field(std::string_view order, std::string_view polynomial) {
  const auto [prime_field, degree] = as_prime_power(parse_modulus(order));
  if (!prime_field.is_field())
    throw std::invalid_argument(excerpt(order) + " is no power of a prime, or is past the limit of a field");
  const auto* const letter = std::ranges::find_if(polynomial, is_letter);
  const std::vector<Integer> divisor = letter == end_of(polynomial) || is_hexadecimal(polynomial)
                                           ? digits_of(parse_modulus(polynomial), prime_field.modulus())
                                           : parse_divisor(polynomial, {letter, 1});
  if (divisor.size() != degree + 1 || prime_field.reduce(divisor.back()) == 0) {
    throw std::invalid_argument(
        fmt::format("GF({}) needs a polynomial of degree {}, with its leading term, and {} is none", order,
                    degree, excerpt(polynomial)));
  }
  return Polynomials::field(prime_field, divisor);
}

/// R[x] or R[x]/(f).
Polynomials parse_quotient(std::string_view text) {
  std::string_view rest = text;
  std::string_view base = take_while(rest, [](char c) { return c != '['; });
  if (base.ends_with(')') && take(base, "(")) base.remove_suffix(1);
  take(rest, "[");
  const std::string variable{take_while(rest, [](char c) { return c != ']'; })};
  if (base == "Q" || base.find(',') != std::string_view::npos)
    throw std::invalid_argument("the coefficients of polynomials must be in Z, GF(p) or Z/M");
  const bool has_divisor = rest.ends_with(')') && take(rest, "]/(");
  if (!is_name(variable) || !is_letter(variable[0]) || (!has_divisor && rest != "]")) {
    throw std::invalid_argument(excerpt(text) +
                                " is no ring in one variable; write it like GF(7)[x] or Z/3329[x]/(x^256+1)");
  }
  rest.remove_suffix(1);
  return Polynomials{parse_ring(base).ring,
                     has_divisor ? parse_divisor(rest, variable) : std::vector<Integer>{}, variable};
}

}  // namespace

std::string advice_on_field(const Integer& modulus) {
  const auto [prime_field, degree] = as_prime_power(modulus);
  if (degree < 2 || !prime_field.is_field()) return {};
  if (modulus == 256) return "GF(2^8,0x11d) for most erasure codes, or GF(2^8,0x11b) for AES";
  return fmt::format("GF({0}^{1},f), where f is its polynomial of degree {1}", prime_field.modulus().str(),
                     degree);
}

std::variant<Ring, Rationals, Polynomials> parse_any_ring(std::string_view text) {
  // Spaces may stand anywhere but between two words or numbers.
  std::string compact;
  const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c); };
  for (text = trimmed(text); !text.empty();) {
    if (!compact.empty() && is_in_word(compact.back()) && is_in_word(text[0])) compact += ' ';
    compact += take_while(text, [](char c) { return !is_space(c); });
    take_while(text, is_space);
  }
  text = compact;
  if (text == "Q") return Rationals{};
  if (text.find('[') != std::string_view::npos) return parse_quotient(text);
  if (text.find(',') == std::string_view::npos || !text.ends_with(')') || !take(text, "GF("))
    return parse_ring(text).ring;
  const std::size_t comma = text.find(',');
  return parse_field(text.substr(0, comma), text.substr(comma + 1, text.size() - comma - 2));
}

Integer parse_modulus(std::string_view text) { return ModulusParser{text}.evaluate(); }

SpeltRing parse_ring(std::string_view text) {
  if (text == "Z") return {"Z", Ring{}};
  std::string_view modulus = text;
  const bool says_field = modulus.ends_with(')') && take(modulus, "GF(");
  if (says_field) {
    modulus.remove_suffix(1);
  } else {
    take(modulus, "Z/");
  }
  const Ring ring = IntegersMod{parse_modulus(modulus)};
  if (ring.is_field()) return {fmt::format("GF({})", modulus), ring};
  if (const std::string advice = says_field ? advice_on_field(ring.modulus()) : ""; !advice.empty())
    throw std::invalid_argument(fmt::format("GF({}) needs its polynomial: write {}", modulus, advice));
  if (says_field)
    throw std::invalid_argument(fmt::format("{0} is not known to be prime; write Z/{0}", modulus));
  return {fmt::format("Z/{}", modulus), ring};
}

}  // namespace freivalds::detail
