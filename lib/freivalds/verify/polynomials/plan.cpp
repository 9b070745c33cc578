#include "freivalds/verify/polynomials/plan.hpp"

#include <stdexcept>

#include "freivalds/verify/rounds/run.hpp"

namespace freivalds::detail {

bool draws_from_field(const Polynomials& ring, const Options& options) {
  return ring.has_codes() && ring.coefficients().modulus() == 2 && ring.divisor().size() - 1 <= 128 &&
         options.scheme == Scheme::automatic;
}

Plan make_polynomial_plan(const Polynomials& ring, std::size_t rows, std::size_t columns,
                          const Options& options) {
  if (options.scheme == Scheme::uniform || options.scheme == Scheme::powers) {
    throw std::invalid_argument("the " + std::string{name(options.scheme)} + " scheme cannot be used in " +
                                ring.name() + ": polynomials take auto, binary or sign");
  }
  Plan plan = make_plan(ring.coefficients(), rows, columns, plan_options_of(options));
  if (options.scheme != Scheme::automatic || plan.two_sided || !plan.log2_error_bound) return plan;
  if (draws_from_field(ring, options)) {
    const std::size_t degree = ring.divisor().size() - 1;
    plan.rounds = options.rounds.value_or(ceil_div(options.error_bits, degree));
    plan.log2_error_bound =
        -static_cast<double>(std::min<std::size_t>(plan.rounds * degree, strongest_error_bits));
    return plan;
  }
  // With one side, every entry of A would meet a polynomial. So there are two even where S is small, and the bound
  // is the sharp one: each side passes with chance at most 1/s, so the round does with 1 - (1 - 1/s)^2.
  const std::uint64_t size = plan.set_size;
  return repeat(ring.coefficients(),
                {.set_size = size, .two_sided = true, .misses = 2 * size - 1, .outcomes = size * size},
                plan_options_of(options));
}

}  // namespace freivalds::detail
