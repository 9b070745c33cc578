// The promises of the check of floats, on generated products, judged with exact fractions.
#include <cfenv>

#include "freivalds/verify/floats/leaves.hpp"
#include "freivalds/verify/floats/product.hpp"
#include "property.hpp"
#include "verify/floats/simulation.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace freivalds::testing::simulated {
namespace {

std::size_t one_of(std::size_t count) {
  return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, count));
}
Precision any_type() {
  return std::array{Precision::float64, Precision::float32, Precision::float16, Precision::bfloat16}.at(
      one_of(4));
}
Machine any_machine() {
  return {static_cast<Precision>(one_of(5)), static_cast<Machine::Order>(one_of(3)), one_of(2) == 0,
          one_of(2) == 0, one_of(4) == 0};
}
Options any_options() {
  return {.seed = Seed{one_of(1U << 30U)}, .isa = usable_isas()[one_of(usable_isas().size())]};
}
FloatView in_any_order(const Doubles& x, Precision type) {
  return stored(x, type, static_cast<Order>(one_of(3)));
}

/// A right product. Some have more rows than are recomputed, and more terms than a tile of the kernel.
struct RoundedProduct {
  Machine machine = any_machine();
  Precision result_type = type_of_results(machine.precision);
  /// Factors may be wider than the precision, but not beyond its range.
  Precision factor_type =
      result_type == Precision::bfloat16 && one_of(2) == 0 ? Precision::float32 : result_type;
  Spread spread = static_cast<Spread>(one_of(static_cast<std::size_t>(Spread::count)));
  std::mt19937_64 engine{one_of(1U << 30U)};
  std::size_t inner = one_of(8) == 0 ? 120 + one_of(30) : one_of(20);
  std::pair<Doubles, Doubles> ab =
      factors(1 + one_of(24), inner, 1 + one_of(10), factor_type, spread, engine);
  Doubles c = product(ab.first, ab.second, machine);
  DenseMatrix<Rational> exact = exact_product(ab.first, ab.second);

  [[nodiscard]] Rational error(std::size_t i, std::size_t j) const {
    return abs(Rational{c(i, j)} - exact(i, j));
  }
  [[nodiscard]] Rational largest_error() const {
    Rational largest;
    for (std::size_t i = 0; i < c.rows() * c.columns(); ++i)
      largest = std::max(largest, error(i / c.columns(), i % c.columns()));
    return largest;
  }
  [[nodiscard]] Identity claim() const {
    return Expression{in_any_order(ab.first, factor_type)} * in_any_order(ab.second, factor_type) ==
           in_any_order(c, result_type);
  }
  void require_true_witness(const FloatWitness& witness) const {
    RC_ASSERT(witness.found == c(witness.row, witness.column));
    const Rational& expected = exact(witness.row, witness.column);
    RC_ASSERT(abs(Rational{witness.expected} - expected) <=
              abs(expected) * Rational{0x1p-52} + Rational{0x1p-1074});
    RC_ASSERT(error(witness.row, witness.column) >= Rational{std::nextafter(witness.tolerance, 0)});
  }
};

TEST(FloatProperties, ARightProductIsAcceptedAndNoErrorPassesMaxError) {
  check_property(500, [] {
    const RoundedProduct x;
    const Verdict verdict = verify(Floats{.precision = x.machine.precision}, x.claim(), any_options());
    RC_ASSERT(verdict.equal());
    RC_ASSERT(Rational{verdict.max_error()} >= x.largest_error());
    // Truncation and long positive sums are biased, which the note may point out.
    if (!x.machine.truncates && !x.machine.flushes) RC_ASSERT(verdict.note().empty());
  });
}

TEST(FloatProperties, AnEntryThatIsWrongForItsRowAndColumnIsFoundHoweverSmallTheyAre) {
  check_property(300, [] {
    RoundedProduct x;
    const std::size_t i = one_of(x.c.rows());
    const std::size_t j = one_of(x.c.columns());
    std::vector<double> sizes(x.c.columns());
    for (std::size_t place = 0; place < x.inner * sizes.size(); ++place) {
      const auto [t, column] = std::pair{place / sizes.size(), place % sizes.size()};
      sizes[column] += std::abs(x.ab.first(i, t) * x.ab.second(t, column));
    }
    RC_PRE(x.inner > 4 && (x.spread == Spread::normal || x.spread == Spread::badly_scaled));
    // An error can hide behind the underflow of another entry in its row.
    RC_PRE(std::ilogb(std::ranges::min(sizes)) > least_exponent(x.result_type) + 10);
    x.c(i, j) = rounded(x.c(i, j) + 8 * sizes[j], x.result_type);
    const Verdict verdict = verify(Floats{.precision = x.machine.precision}, x.claim(), any_options());
    RC_ASSERT(!verdict.equal());
    RC_ASSERT(verdict.float_witness().row == i && verdict.float_witness().column == j);
    x.require_true_witness(verdict.float_witness());
  });
}

TEST(FloatProperties, AGivenToleranceIsDecidedToTheLastBit) {
  check_property(300, [] {
    const RoundedProduct x;
    const double rtol = std::array{0.0, 0x1p-60, 0x1p-24, 0x1p-8, 0.5}.at(one_of(5));
    Rational needed;
    for (std::size_t place = 0; place < x.c.rows() * x.c.columns(); ++place) {
      const auto [i, j] = std::pair{place / x.c.columns(), place % x.c.columns()};
      needed = std::max(needed, Rational{x.error(i, j) - Rational{rtol} * abs(x.exact(i, j))});
    }
    double enough = mpq_get_d(needed.backend().data());
    if (Rational{enough} < needed) enough = std::nextafter(enough, HUGE_VAL);
    const Verdict passed = verify(Floats{.atol = enough, .rtol = rtol}, x.claim(), any_options());
    RC_ASSERT(passed.equal());
    RC_ASSERT(Rational{passed.max_error()} >= x.largest_error());
    if (enough == 0) return;
    const Verdict failed =
        verify(Floats{.atol = std::nextafter(enough, 0), .rtol = rtol}, x.claim(), any_options());
    RC_ASSERT(!failed.equal());
    x.require_true_witness(failed.float_witness());
  });
}

TEST(FloatProperties, TheCallersRoundingModeAndThreadsChangeNothing) {
  check_property(60, [] {
    const RoundedProduct x;
    const Identity claim = x.claim();
    const Floats floats{.precision = x.machine.precision};
    Options options = any_options();
    const Verdict usual = verify(floats, claim, options);
    const int direction = std::array{FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}.at(one_of(3));
    options.threads = 2;
    std::fesetround(direction);
#if defined(__x86_64__)
    _mm_setcsr(_mm_getcsr() | 0x8040U);  // Subnormal results and operands become zero.
#endif
    const Verdict other = verify(floats, claim, options);
    const int afterwards = std::fegetround();
    std::fesetenv(FE_DFL_ENV);
    RC_ASSERT(afterwards == direction);
    RC_ASSERT(other.max_error() == usual.max_error() && other.typical_error() == usual.typical_error());
  });
}

TEST(FloatProperties, AnIdentityThatWasEvaluatedAsWrittenIsAccepted) {
  check_property(200, [] {
    const Machine machine = any_machine();
    const Precision type = type_of_results(machine.precision);
    const std::size_t n = 1 + one_of(12);
    // Three factors of the other spreads would overflow float16.
    const Spread spread =
        std::array{Spread::normal, Spread::positive, Spread::cancelling, Spread::subnormal}.at(one_of(4));
    std::mt19937_64 engine{one_of(1U << 30U)};
    const auto [a, b] = factors(n, n, n, type, spread, engine);
    const auto [c, d] = factors(n, n, n, type, Spread::normal, engine);
    const Doubles chain = one_of(2) == 0 ? product(product(a, b, machine), c, machine)
                                         : product(a, product(b, c, machine), machine);
    const auto added = [&](const Doubles& x, long double weight, const Doubles& y) {
      return tabulated(n, n, [&](std::size_t i, std::size_t j) {
        return rounded(x(i, j) + static_cast<long double>(rounded(weight * y(i, j), type, machine)), type,
                       machine);
      });
    };
    const auto named = [&](const Doubles& x) { return Expression{in_any_order(x, type)}; };
    const Floats floats{.precision = machine.precision};
    RC_ASSERT(verify(floats, named(a) * named(b) * named(c) == named(chain), any_options()).equal());
    const Doubles affine = added(product(a, b, machine), rounded(-1.0L / 3, type), d);
    RC_ASSERT(verify(floats, named(affine) == named(a) * named(b) - Rational{1, 3} * named(d), any_options())
                  .equal());
    const Doubles scaled_first = product(added(Doubles(n, n), rounded(0.01L, type), a), b, machine);
    RC_ASSERT(verify(floats, Rational{1, 100} * (named(a) * named(b)) == named(scaled_first), any_options())
                  .equal());
    const Doubles distributed = product(added(a, 1, c), b, machine);
    RC_ASSERT(verify(floats, (named(a) + named(c)) * named(b) - named(distributed) == Expression::zero(),
                     any_options())
                  .equal());
  });
}

// Every bound above rests on this.
TEST(FloatProperties, TheBallsOfAProductContainItsExactEntries) {
  check_property(200, [] {
    const Precision type = any_type();
    std::mt19937_64 engine{one_of(1U << 30U)};
    const auto spread = static_cast<Spread>(one_of(static_cast<std::size_t>(Spread::count)));
    const std::size_t terms = 1 + one_of(300);
    const Doubles matrix = factors(1 + one_of(14), terms, 0, type, spread, engine).first;
    const Doubles highs = factors(0, terms, 1 + one_of(9), Precision::float64, spread, engine).second;
    // Each ball stands for the number at one of its ends.
    const double width = std::array{0.0, 0x1p-70, 0x1p-40}.at(one_of(3));
    const Doubles lows = tabulated(terms, highs.columns(), [&](std::size_t t, std::size_t v) {
      return width == 0 ? 0 : highs(t, v) * 0x1.3p-54;
    });
    const Doubles radii = tabulated(
        terms, highs.columns(), [&](std::size_t t, std::size_t v) { return std::abs(highs(t, v)) * width; });
    detail::Block<detail::Ball> in;
    in.resize(highs.columns(), terms);
    for (std::size_t v = 0; v < in.count(); ++v) {
      for (std::size_t t = 0; t < terms; ++t) in[v][t] = {highs(t, v), lows(t, v), radii(t, v)};
    }
    const Expression leaf = in_any_order(matrix, type);
    const detail::ShapedIdentity shaped{leaf == leaf, Integers{}, detail::as_floats()};
    detail::Block<detail::Ball> out;
    apply_matrix(detail::Balls{.splits = one_of(2) == 0, .skips_zeros = one_of(2) == 0},
                 detail::Execution{any_options().isa, 1}, shaped.sides().left, detail::From::right, in, out);
    const std::array parts{exact_product(matrix, highs), exact_product(matrix, lows),
                           exact_product(matrix, radii)};
    for (std::size_t place = 0; place < out.all().size(); ++place) {
      const auto [v, i] = std::pair{place / out.length(), place % out.length()};
      const Rational exact = parts[0](i, v) + parts[1](i, v) + parts[2](i, v);
      RC_ASSERT(abs(exact - Rational{out[v][i].high} - Rational{out[v][i].low}) <=
                Rational{out[v][i].radius});
    }
  });
}

}  // namespace
}  // namespace freivalds::testing::simulated
