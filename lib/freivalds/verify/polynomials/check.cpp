// The check over R[x], R[x]/(f) and GF(p^k).
//
// A wrong product is wrong in the coefficient of some power of x, and challenges from R do not mix the powers. So
// they have the bounds that they have over R, whatever f is, and nothing is ever evaluated at a point.
// proofs/coq/PolynomialStatements.v states this.
#include "freivalds/challenge/seed_source.hpp"
#include "freivalds/verify/identities/shaped_identity.hpp"
#include "freivalds/verify/polynomials/plan.hpp"
#include "freivalds/verify/polynomials/rounds.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::detail {
namespace {

/// In R[x] the degrees of the factors add up. This is the most that a side may reach.
constexpr std::size_t max_side_degree = 8 * max_degree;

Interpretation elements_of(const Polynomials& ring, bool stay_codes) {
  const auto matrix = [&ring, stay_codes](const NamedMatrix& named) {
    const Matrix& integers = named.exact().numerators;
    if (!holds_integers(named))
      throw std::invalid_argument(named.name + " holds fractions, which " + ring.name() + " does not take");
    if (ring.has_codes()) return stay_codes ? narrow_codes(ring, named) : unpacked_codes(ring, named);
    if (coefficient_axis(ring, named).size <= max_degree + 1) return integers;
    throw std::invalid_argument(named.name + " is past the limit of degree " + std::to_string(max_degree));
  };
  const auto scalar = [&ring](const Rational& x) {
    const Integer& prime = ring.coefficients().modulus();
    if (!ring.has_codes() || (abs(numerator(x)) < prime && denominator(x) < prime))
      return as_integer_in(ring.coefficients(), x);
    throw std::invalid_argument("in " + ring.name() + " the scalar " + x.str() +
                                " could be a code or a repeated sum; multiply by a diagonal matrix instead");
  };
  return {matrix, scalar};
}

/// No entry of the node's value in R[x] has a higher degree.
std::size_t degree_of(const Polynomials& ring, const Node& node) {
  if (node.kind == Node::Kind::matrix)
    return std::max<std::size_t>(coefficient_axis(ring, *node.source).size, 1) - 1;
  std::size_t degree = 0;
  for (const Node& part : node.parts) {
    const std::size_t own = degree_of(ring, part);
    degree = node.kind == Node::Kind::sum ? std::max(degree, own) : degree + own;
  }
  return degree;
}

void refuse_long_polynomials(const Polynomials& ring, const ShapedIdentity& shaped) {
  std::size_t degree = std::max(degree_of(ring, shaped.sides().left), degree_of(ring, shaped.sides().right));
  if (!ring.divisor().empty()) degree = std::min(degree, ring.divisor().size());
  if (degree > max_side_degree) {
    throw std::invalid_argument("a side of this identity could have degree " + std::to_string(degree) +
                                ", which is past the limit of " + std::to_string(max_side_degree));
  }
  shaped.refuse_too_much_work(integer_view(ring.coefficients().modulus()).bits(), degree + 1);
}

/// The identity without the axes of its coefficients, which take no part in broadcasting.
Identity constant_terms(const Polynomials& ring, const Identity& identity) {
  return with_stacks_replaced(identity, [&](NamedMatrix stack) {
    if (!ring.has_codes()) stack.axes.pop_back();
    return stack;
  });
}

/// Like identity_at(), but each matrix keeps the axis of its coefficients.
Identity polynomials_at(const Polynomials& ring, const Identity& identity, Place place) {
  if (ring.has_codes()) return identity_at(identity, place);
  place.push_back(0);
  return with_stacks_replaced(identity, [&](const NamedMatrix& stack) {
    return NamedMatrix{stack.name, matrix_at(stack, place), stack.float_type, {stack.axes.back()}};
  });
}

/// Every place of a stack meets the same challenges, and is compared on its own.
template <class Arithmetic>
Verdict check_polynomials(const Polynomials& ring, const Arithmetic& arithmetic, const Identity& identity,
                          const Options& options) {
  const StackShape shape = stack_shape(constant_terms(ring, identity));
  const std::size_t places = count_places(shape);
  const Extent extent = infer_shapes(identity).at(&tree_of(identity.right));
  const Plan plan = make_polynomial_plan(ring, places == 0 ? 0 : extent.rows, extent.columns, options);
  const Execution execution{options.isa, options.threads};
  Outcome outcome{.equal = true,
                  .scheme = options.scheme,
                  .rounds = plan.rounds,
                  .random_bits = 0,
                  .seed = options.seed ? *options.seed : SeedSource::of_this_thread().next(),
                  .isa = execution.isa()};
  PolynomialRounds rounds{arithmetic, execution};
  for (std::size_t number = 0; number < places && plan.log2_error_bound && outcome.equal; ++number) {
    const Place place = place_number(number, shape);
    const Identity single = polynomials_at(ring, identity, place);
    const ShapedIdentity shaped{single, ring.coefficients(),
                                elements_of(ring, draws_from_field(ring, options))};
    if (number == 0) refuse_long_polynomials(ring, shaped);
    BitStream stream{outcome.seed, 64 * plan.rounds * (extent.rows + extent.columns)};
    outcome.equal = rounds.pass(shaped.sides(), plan, stream);
    outcome.random_bits = stream.bits_drawn();
    if (outcome.equal || !options.find_witness) continue;
    const auto& [row, column, expected, found] =
        outcome.polynomial_witness.emplace(rounds.find_witness(shaped.sides(), plan));
    const Integer& prime = ring.coefficients().modulus();
    if (ring.has_codes()) outcome.witness = {row, column, code_of(expected, prime), code_of(found, prime)};
    outcome.batch = place;
  }
  if (outcome.equal) outcome.log2_error_bound = plan.log2_error_bound;
  return Verdict{std::move(outcome)};
}

}  // namespace

Verdict verify_polynomials(const Polynomials& ring, const Identity& identity, const Options& options) {
  const auto check_in = [&](const auto& arithmetic) {
    return check_polynomials(ring, arithmetic, identity, options);
  };
  if (draws_from_field(ring, options)) {
    return ring.divisor().size() - 1 <= 64 ? check_in(BinaryLanes<std::uint64_t>{ring})
                                           : check_in(BinaryLanes<Uint128>{ring});
  }
  const Integer& modulus = ring.coefficients().modulus();
  if (modulus == 0 || modulus - 1 > UINT64_MAX)
    return check_in(PolynomialArithmetic{ring, WideIntegers{ring.coefficients()}});
  return check_in(PolynomialArithmetic{ring, WordResidues{integer_view(modulus).limbs[0]}});
}

}  // namespace freivalds::detail
