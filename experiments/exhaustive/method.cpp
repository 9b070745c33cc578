// The worst miss rate of tiny shapes, without sampling.
// For every non-zero error D of a tiny shape, run the verifier's round on A, B and C = AB - D
// with every challenge. The worst D must meet the bound, and each D's count must equal the lab's exact rate.
#include <fmt/format.h>

#include <map>

#include "freivalds/algebra/matrix.hpp"
#include "freivalds/verify/polynomials/plan.hpp"
#include "freivalds/verify/verify.hpp"
#include "harness/grid.hpp"
#include "harness/polynomials.hpp"

namespace freivalds::experiments::exhaustive {
namespace {

constexpr Count most_challenges = 1024;

struct Parameters {
  Grid grid{{"Z", "GF(2)", "GF(3)", "GF(5)", "GF(7)", "Z/4", "Z/6", "Z/9", "GF(2^8,0x11d)", "GF(3^2,x^2+1)",
             "GF(2)[x]/(x^4+1)"},
            {"all"},
            {},
            {1, 2, 3, 4}};
  std::vector<Count> rows{1, 2, 3};
  Count max_errors = 20'000;
  Count max_entry = 2;
};

/// Every challenge of a round, a column each. `left` has rows only if the round is two-sided.
struct Challenges {
  Matrix left;
  Matrix right;
};

std::optional<Challenges> all_challenges(const Ring& ring, const detail::Round& round,
                                         const lab::Shape& shape) {
  const bool powers = round.draw == detail::Draw::powers;
  const std::size_t left_draws = round.two_sided ? shape.rows : 0;
  const Integer values = set_size(ring, round);
  const Integer total = pow(values, static_cast<unsigned>(powers ? 1 : left_draws + shape.columns));
  if (total > most_challenges) return std::nullopt;

  const Integer prime = ring.is_integers() ? Integer{round.powers_prime} : ring.modulus();
  lab::IntegerMatrix left(left_draws, total.convert_to<std::size_t>());
  lab::IntegerMatrix right(shape.columns, left.columns());
  for (std::size_t t = 0; t < right.columns(); ++t) {
    Integer digits = t;
    const auto draw = [&]() -> Integer {
      const Integer digit = digits % values;
      digits /= values;
      return round.draw == detail::Draw::signs ? Integer{2 * digit - 1} : digit;
    };
    for (std::size_t i = 0; i < left_draws; ++i) left(i, t) = draw();
    for (std::size_t j = 0; j < shape.columns; ++j) {
      right(j, t) = !powers ? draw() : j == 0 ? Integer{1} : Integer{right(j - 1, t) * t % prime};
    }
  }
  return Challenges{Matrix::packed(left), Matrix::packed(right)};
}

/// The entries are the digits of `number`. Over Z the upper half of the digits stand for negative entries.
lab::IntegerMatrix nth_error(const Ring& ring, const lab::Shape& shape, Count base, Count number) {
  lab::IntegerMatrix d(shape.rows, shape.columns);
  for (std::size_t place = 0; number != 0; ++place, number /= base) {
    d.data()[place] = number % base;
    if (ring.is_integers() && number % base > base / 2) d.data()[place] -= base;
  }
  return d;
}

Row shape_labels(const Setting& setting, const lab::Shape& shape, const detail::Round& round) {
  return {{"ring", setting.ring.name},
          {"scheme", name(setting.scheme)},
          {"set_size", set_size(setting.ring.ring, round).str()},
          {"sides", round.two_sided ? 2 : 1},
          {"rows", shape.rows},
          {"n", shape.columns}};
}

/// A cell with a trial for each error. Counter t is the number of errors that exactly t challenges miss. The
/// last counter is the number whose count disagrees with the lab's exact rate.
std::optional<Cell> enumeration(Experiment& experiment, const Parameters& given, const Setting& setting,
                                const lab::Shape& shape, const detail::Round& round) {
  const Ring& ring = setting.ring.ring;
  const Row labels = shape_labels(setting, shape, round);
  const Integer base = ring.is_integers() ? Integer{2 * given.max_entry + 1} : ring.modulus();
  const Integer errors =
      pow(base, static_cast<unsigned>(std::min<Count>(shape.rows * shape.columns, 64))) - 1;
  const auto challenges = errors <= given.max_errors ? all_challenges(ring, round, shape) : std::nullopt;
  if (!challenges) {
    experiment.skip(fmt::format("more than {} errors or {} challenges", given.max_errors, most_challenges));
    return std::nullopt;
  }
  lab::Random random = experiment.random(labels);
  const lab::Instance x = lab::random_product(ring, shape, setting.ring.entry_bits, random);
  const Options options = experiment.configured();
  const auto trial = [=](Count number, lab::Random&, Counts& counts) {
    const lab::IntegerMatrix d = nth_error(ring, shape, base.convert_to<Count>(), number + 1);
    lab::IntegerMatrix c = x.c;
    for (std::size_t place = 0; place < shape.rows * shape.columns; ++place)
      c.data()[place] -= d.data()[place];
    const std::vector<bool> passed =
        round.two_sided
            ? run_two_sided_rounds(ring, x.a, x.b, c, challenges->left, challenges->right, options)
            : run_rounds(ring, x.a, x.b, c, challenges->right, options);
    const auto misses = static_cast<Count>(std::ranges::count(passed, true));
    ++counts[misses];
    const auto exact = detail::miss_rate(ring, round, d);
    if (exact && *exact * passed.size() != misses) ++counts.back();
  };
  return Cell{labels, errors.convert_to<Count>(), trial, challenges->right.columns() + 2};
}

/// A seed for each outcome of a round's first draws, which are all that the round takes.
std::vector<Seed> seeds_of_all_challenges(std::uint64_t set_size, std::size_t draws, Count outcomes,
                                          lab::Random& random) {
  std::map<Count, Seed> found;
  while (found.size() < outcomes) {
    const Seed seed = random.seed();
    detail::BitStream stream{seed};
    Count number = 0;
    for (std::size_t i = 0; i < draws; ++i) number = number * set_size + stream.below(set_size);
    found.try_emplace(number, seed);
  }
  std::vector<Seed> seeds;
  seeds.reserve(outcomes);
  for (const auto& [number, seed] : found) seeds.push_back(seed);
  return seeds;
}

/// The same cell for polynomials. No call takes their challenges, so a whole run is made with a seed for each.
std::optional<Cell> polynomial_enumeration(Experiment& experiment, const Parameters& given,
                                           const Setting& setting, const lab::Shape& shape,
                                           const detail::Round& round, const Options& options) {
  const Polynomials& ring = setting.ring.polynomials.value();
  const lab::Shape coefficients{shape.rows * shape.columns, 0, entry_length(ring)};
  const Integer base =
      setting.ring.ring.is_integers() ? Integer{2 * given.max_entry + 1} : setting.ring.ring.modulus();
  const Integer errors =
      pow(base, static_cast<unsigned>(std::min<Count>(coefficients.rows * coefficients.columns, 64))) - 1;
  const std::size_t draws = detail::draws_from_field(ring, options)
                                ? std::min(shape.rows, shape.columns)
                                : shape.columns + (round.two_sided ? shape.rows : 0);
  const Integer challenges = pow(Integer{round.set_size}, static_cast<unsigned>(std::min<Count>(draws, 64)));
  if (errors * challenges > 4 * given.max_errors) {
    experiment.skip(
        fmt::format("polynomials whose errors and challenges make more than {} pairs", 4 * given.max_errors));
    return std::nullopt;
  }
  const Row labels = shape_labels(setting, shape, round);
  lab::Random random = experiment.random(labels);
  const PolynomialProduct product{setting.ring, shape, random};
  const auto seeds = seeds_of_all_challenges(round.set_size, draws, challenges.convert_to<Count>(), random);
  const auto trial = [=, configured = experiment.configured(options)](Count number, lab::Random&,
                                                                      Counts& counts) {
    const Identity claim = product.with_error(
        nth_error(ring.coefficients(), coefficients, base.convert_to<Count>(), number + 1));
    Options seeded = configured;
    ++counts[static_cast<Count>(std::ranges::count_if(seeds, [&](const Seed& seed) {
      seeded.seed = seed;
      return verify(ring, claim, seeded).equal();
    }))];
  };
  return Cell{labels, errors.convert_to<Count>(), trial, seeds.size() + 2};
}

std::vector<Options> variants_of(const Setting& setting) {
  std::vector<Options> variants{{.scheme = setting.scheme, .rounds = 1}};
  // The least set that makes `auto` two-sided, and that makes `uniform` over Z differ from `binary`.
  if (setting.scheme == Scheme::automatic ||
      (setting.scheme == Scheme::uniform && setting.ring.ring.is_integers())) {
    variants.push_back({.scheme = setting.scheme, .rounds = 1, .set_bits = 2});
  }
  return variants;
}

Row worst_error(const Cell& cell, const Counts& counts, const lab::Rational& bound) {
  const Count challenges = cell.counters - 2;
  Count worst = challenges;
  while (counts[worst] == 0) --worst;
  const lab::Rational rate{Integer{worst}, Integer{challenges}};
  const char* kept = rate == bound ? "attained" : "below";
  return {{"errors", cell.trials},
          {"challenges", challenges},
          {"worst_misses", worst},
          {"worst_errors", counts[worst]},
          {"worst_rate", decimal(rate.convert_to<double>())},
          {"bound", decimal(bound.convert_to<double>())},
          {"verdict", rate > bound         ? "violated"
                      : counts.back() != 0 ? "mismatch"
                                           : kept}};
}

}  // namespace

void measure(Experiment& experiment) {
  Parameters given;
  experiment.read_flags(
      "Every error and every challenge of tiny shapes: the worst miss rate against the bound",
      given.grid.flags({"rings", "schemes", "sizes"}),
      {{"rows", &given.rows, "Numbers of rows of C"},
       {"max-errors", &given.max_errors, "A shape with more errors than this is skipped", "300"},
       {"max-entry", &given.max_entry, "Over Z, the entries of an error lie in -N..N"}});

  std::vector<Cell> cells;
  std::vector<lab::Rational> bounds;
  for (const Setting& setting : given.grid.settings(/*takes_polynomials=*/true)) {
    const Ring& ring = setting.ring.ring;
    for (const Options& options : variants_of(setting)) {
      for (const Count rows : given.rows) {
        const lab::Shape shape{rows, 2, setting.n()};
        const auto& polynomials = setting.ring.polynomials;
        const auto plan = polynomials ? plan_or_skip(experiment, *polynomials, shape, options)
                                      : plan_or_skip(experiment, ring, shape, options);
        if (!plan) continue;
        const auto cell = polynomials
                              ? polynomial_enumeration(experiment, given, setting, shape, *plan, options)
                              : enumeration(experiment, given, setting, shape, *plan);
        if (!cell) continue;
        cells.push_back(*cell);
        bounds.push_back(round_bound(ring, *plan));
      }
    }
  }
  const std::vector<Counts> counts = experiment.count(cells);

  Table table;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Row row = cells[i].labels + worst_error(cells[i], counts[i], bounds[i]);
    experiment.require(row["verdict"] == "attained" || row["verdict"] == "below", describe(row));
    table.add(row);
  }
  experiment.publish(table);
}

}  // namespace freivalds::experiments::exhaustive
