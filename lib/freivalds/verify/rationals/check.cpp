// The check over Q.
//
// Exact vectors would gather every denominator of a row, and the second factor would then take cubic time.
// So the rounds are drawn as over Z, and computed modulo a few random primes.
// A difference modulo a prime is a difference over Q. A true difference hides only if every prime divides it,
// and the plan's bound includes that chance.
#include "freivalds/verify/stacks/check.hpp"
#include "freivalds/challenge/bit_stream.hpp"
#include "freivalds/verify/rationals/exact_witness.hpp"
#include "freivalds/verify/rationals/plan.hpp"
#include "freivalds/verify/rationals/residues.hpp"
#include "freivalds/verify/rationals/sizes.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::detail {
namespace {

/// Both of its functions throw NoInverse if the prime divides a denominator.
Interpretation modulo(const Ring& field) {
  return {[&field](const NamedMatrix& matrix) {
            return holds_integers(matrix) ? matrix.entries.numerators : residues_of(matrix.entries, field);
          },
          [&field](const Rational& scalar) { return as_integer_in(field, scalar); }};
}

/// Runs the plan modulo the stream's next prime that divides no denominator.
Outcome run_modulo_a_prime(const Identity& identity, const Plan& plan, BitStream& stream,
                           const Options& options) {
  for (;;) {
    const PrimeField<> field{Integer{stream.prime(rational_prime_bits)}};
    try {
      const Identity reduced = with_stacks_replaced(identity, [&](const NamedMatrix& stack) {
        return holds_integers(stack) ? stack : residues_of(stack, field);
      });
      const ShapedIdentity residues{reduced, field, modulo(field)};
      return run_plan(residues.sides(), stack_shape(identity), plan, Integers{}, options);
    } catch (const NoInverse&) {
      // The bound counts only the other primes.
    }
  }
}

}  // namespace

Verdict verify_over_rationals(const Identity& identity, Options options) {
  const ShapedIdentity exact{identity, Integers{}, numerators_only()};
  const Sides& sides = exact.sides();
  const StackShape shape = stack_shape(identity);
  const std::size_t denominator_bits = DenominatorBits::of(sides);
  exact.refuse_too_much_work(denominator_bits == 0 ? 0 : rational_prime_bits);
  if (denominator_bits == 0 || count_places(shape) == 0) return check(sides, shape, options);

  const auto [plan, primes] = make_rational_plan(sides.rows(), sides.columns(), plan_options_of(options),
                                                 denominator_bits + exact.value_bits());
  if (!options.seed) options.seed = Seed::fresh();
  BitStream stream{options.seed->derive("primes")};
  Outcome outcome = run_modulo_a_prime(identity, plan, stream, options);
  for (std::size_t done = 1; done < primes && outcome.equal; ++done) {
    outcome = run_modulo_a_prime(identity, plan, stream, options);
  }
  outcome.random_bits += stream.bits_drawn();
  if (outcome.witness) {
    const Identity wrong = identity_at(identity, outcome.batch);
    make_witness_exact(ShapedIdentity{wrong, Integers{}, numerators_only()}.sides(), outcome);
  }
  return Verdict{std::move(outcome)};
}

}  // namespace freivalds::detail
