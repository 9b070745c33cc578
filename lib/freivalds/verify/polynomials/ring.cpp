// Builds and names a ring of polynomials.
#include <stdexcept>

#include "freivalds/verify/polynomials/arithmetic.hpp"
#include "freivalds/verify/polynomials/codes.hpp"

namespace freivalds {
namespace detail {
namespace {

/// The test of irreducibility takes about a second at either limit.
constexpr std::size_t max_field_degree = 1024;
constexpr std::size_t max_field_bits = 8192;

std::string polynomial_text(const std::vector<Integer>& coefficients, const std::string& variable) {
  std::string text;
  for (std::size_t power = coefficients.size(); power-- != 0;) {
    const Integer size = abs(coefficients[power]);
    if (size == 0) continue;
    if (coefficients[power] < 0 || !text.empty()) text += coefficients[power] < 0 ? '-' : '+';
    if (size != 1 || power == 0) text += size.str() + (power == 0 ? "" : "*");
    if (power != 0) text += variable + (power == 1 ? "" : "^" + std::to_string(power));
  }
  return text.empty() ? "0" : text;
}

/// Rabin's test. If x^(p^k) = x, then the ring is a product of fields whose degrees divide k. One of those degrees
/// divides k / l, for a prime l, exactly if x^(p^(k/l)) - x is no unit, and the units are the roots of y^(p^k-1) = 1.
bool is_irreducible(const Polynomials& ring) {
  using Element = Polynomial<Integer>;
  const PolynomialArithmetic arithmetic{ring, WideIntegers{ring.coefficients()}};
  const auto element = [&](std::vector<Integer> coefficients) {
    Element value{std::move(coefficients)};
    arithmetic.shorten(value);
    return value;
  };
  const auto raised = [&](const Element& base, const Integer& exponent) {
    Element result = base;
    for (auto bit = static_cast<unsigned>(msb(exponent)); bit-- != 0;) {
      result = element(arithmetic.product(result, result));
      if (bit_test(exponent, bit)) result = element(arithmetic.product(result, base));
    }
    return result;
  };
  const auto degree = static_cast<unsigned>(ring.divisor().size() - 1);
  const Element x = element({0, 1});
  Element power = x;
  for (unsigned done = 1; done <= degree; ++done) {
    power = raised(power, ring.coefficients().modulus());
    if (degree % done != 0 || !is_prime(degree / done)) continue;
    Element difference = power;
    arithmetic.add_values(difference, element({-1}), x);
    if (arithmetic.differ(raised(difference, largest_code(ring)), element({1}))) return false;
  }
  return !arithmetic.differ(power, x);
}

}  // namespace
}  // namespace detail

Polynomials::Polynomials(Ring coefficients, std::vector<Integer> divisor, std::string variable)
    : coefficients_(std::move(coefficients)), divisor_(std::move(divisor)), variable_(std::move(variable)) {
  if (divisor_.empty()) return;
  // The remainders keep their signs, so that x^4 - 11 keeps its name.
  for (Integer& coefficient : divisor_) detail::WideIntegers{coefficients_}.shorten(coefficient);
  while (!divisor_.empty() && divisor_.back() == 0) divisor_.pop_back();
  if (divisor_.size() < 2 || divisor_.size() > max_degree + 1) {
    throw std::invalid_argument("a divisor must be monic, and of a degree from 1 to the limit of " +
                                std::to_string(max_degree));
  }
  if (coefficients_.reduce(divisor_.back()) != 1) {
    throw std::invalid_argument("a divisor must be monic, but this one has the leading coefficient " +
                                divisor_.back().str());
  }
  divisor_.back() = 1;
}

Polynomials Polynomials::field(Ring coefficients, std::vector<Integer> divisor) {
  if (!coefficients.is_field() || divisor.empty())
    throw std::invalid_argument("GF(p^k) needs a prime p, and a polynomial of degree k");
  for (Integer& coefficient : divisor) coefficient = coefficients.reduce(coefficient);
  Polynomials ring{std::move(coefficients), std::move(divisor)};
  const std::size_t degree = ring.divisor_.size() - 1;
  if (degree > detail::max_field_degree ||
      degree * msb(ring.coefficients_.modulus()) > detail::max_field_bits) {
    throw std::invalid_argument(
        "GF(p^k) is past the limit of k = " + std::to_string(detail::max_field_degree) + " or p^k = 2^" +
        std::to_string(detail::max_field_bits) + "; use GF(p)[x]/(f)");
  }
  if (!detail::is_irreducible(ring))
    throw std::invalid_argument(ring.name() + " is no field, since its polynomial is not irreducible");
  ring.has_codes_ = true;
  return ring;
}

std::string Polynomials::name() const {
  const std::string divisor = detail::polynomial_text(divisor_, variable_);
  if (!has_codes_)
    return coefficients_.name() + "[" + variable_ + "]" + (divisor_.empty() ? "" : "/(" + divisor + ")");
  const Integer& prime = coefficients_.modulus();
  const bool is_short_binary = prime == 2 && divisor_.size() <= 33;
  return "GF(" + prime.str() + "^" + std::to_string(divisor_.size() - 1) + "," +
         (is_short_binary ? "0x" + detail::code_of(divisor_, prime).str(0, std::ios::hex) : divisor) + ")";
}

std::string Polynomials::to_text(const std::vector<Integer>& element) const {
  return has_codes_ ? detail::code_of(element, coefficients_.modulus()).str()
                    : detail::polynomial_text(element, variable_);
}

}  // namespace freivalds
