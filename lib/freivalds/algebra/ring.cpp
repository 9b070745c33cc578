#include "freivalds/algebra/ring.hpp"

#include <boost/multiprecision/miller_rabin.hpp>
#include <random>
#include <stdexcept>

namespace freivalds {
namespace {

constexpr std::uint64_t trial_division_limit = 1U << 16U;
/// Past this size the primality test takes longer than the extra rounds that it would save.
constexpr unsigned optional_test_max_bits = 4096;
/// A composite survives each random base with chance at most 1/4.
constexpr unsigned miller_rabin_bases = 64;

bool is_probable_prime(const Integer& n) {
  if (n <= UINT64_MAX) return detail::is_prime(n.convert_to<std::uint64_t>());
  // Fresh bases: a composite can be built to fool any fixed ones.
  std::random_device entropy;
  return boost::multiprecision::miller_rabin_test(n, miller_rabin_bases, entropy);
}

std::uint64_t bound_by_trial_division(const Integer& n) {
  std::uint64_t divisor = 2;
  while (divisor <= trial_division_limit && mpz_divisible_ui_p(n.backend().data(), divisor) == 0) {
    divisor += divisor == 2 ? 1 : 2;
  }
  return divisor;
}

}  // namespace

Ring::Ring(const Integer& modulus, Primality primality) : modulus_(modulus) {
  if (modulus < 2) throw std::invalid_argument("a modulus must be at least 2, not " + modulus.str());
  const bool required = primality == Primality::required;
  is_field_ = (required || msb(modulus) < optional_test_max_bits) && is_probable_prime(modulus);
  if (required && !is_field_) {
    throw std::invalid_argument(modulus.str() + " is not prime; use IntegersMod for a composite modulus");
  }
  if (!is_field_) {
    least_factor_bound_ = bound_by_trial_division(modulus);
  } else if (modulus <= UINT64_MAX) {
    least_factor_bound_ = modulus.convert_to<std::uint64_t>();
  }
}

Integer Ring::reduce(const Integer& x) const {
  if (is_integers()) return x;
  Integer residue;
  mpz_mod(residue.backend().data(), x.backend().data(), modulus_.backend().data());
  return residue;
}

std::string Ring::name() const {
  if (is_integers()) return "Z";
  return is_field_ ? "GF(" + modulus_.str() + ")" : "Z/" + modulus_.str();
}

Integers::operator const Ring&() const {
  static const Ring integers;
  return integers;
}

}  // namespace freivalds
