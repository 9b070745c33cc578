// What the check of floats detects, beside the checks that people use, and whether max_error keeps its bound.
// Calibrate the others' thresholds on right products of normal matrices. Give every check fresh right products, and
// then one product with a fault at a random place. Last, count how often a few rounds report too small a max_error.
#include <cmath>

#include "floats/simulation.hpp"
#include "harness/miss_cell.hpp"

namespace freivalds::experiments::floats {
namespace {

constexpr std::array compared_checks{"ours", "allclose", "calibrated 0/1", "calibrated Gaussian",
                                     "calibrated checksums"};

struct Type {
  Precision precision;
  /// Of the fraction, and between the bits that are flipped.
  int fraction_bits;
  unsigned step;
};
constexpr std::array<Type, 4> float_types{{{Precision::float64, 52, 4},
                                           {Precision::float32, 23, 2},
                                           {Precision::float16, 10, 1},
                                           {Precision::bfloat16, 7, 1}}};

/// Twice the largest residuals of eight right products.
std::array<double, 3> calibrated_thresholds(Precision type, std::size_t n, lab::Random random) {
  std::array<double, 3> thresholds{};
  for (int sample = 0; sample < 8; ++sample) {
    const RoundedProduct product = rounded_product(type, "normal", n, random);
    const Residuals seen = residuals(product, product.c, random);
    for (std::size_t i = 0; i < thresholds.size(); ++i)
      thresholds[i] = std::max(thresholds[i], 2 * seen.largest[i]);
  }
  return thresholds;
}

/// Counts the checks that object to the claim, in the order of compared_checks.
void count_objections(const RoundedProduct& product, const TypedMatrix& claimed,
                      const std::array<double, 3>& thresholds, lab::Random& random, Counts& counts) {
  const Verdict verdict = product.verified({}, claimed, {.seed = random.seed()});
  const Residuals seen = residuals(product, claimed, random);
  const std::array objects{!verdict, !seen.is_all_close, seen.largest[0] > thresholds[0],
                           seen.largest[1] > thresholds[1], seen.largest[2] > thresholds[2]};
  for (std::size_t i = 0; i < objects.size(); ++i) counts[i] += objects[i] ? 1U : 0U;
}

void add_detection_cells(const Experiment& experiment, const Type& type, std::size_t n, Count trials,
                         std::vector<Cell>& cells) {
  const Row of_type{{"type", name(type.precision)}, {"n", n}};
  const auto thresholds = calibrated_thresholds(type.precision, n, experiment.random(of_type));
  for (const std::string_view inputs : {"normal", "positive", "scaled"}) {
    const Row labels = of_type + Row{{"inputs", inputs}};
    const auto right = [=](Count, lab::Random& random, Counts& counts) {
      const RoundedProduct fresh = rounded_product(type.precision, inputs, n, random);
      count_objections(fresh, fresh.c, thresholds, random, counts);
    };
    cells.push_back({labels + Row{{"fault", "none"}, {"size", 0}}, trials, right, compared_checks.size()});

    lab::Random for_product = experiment.random(labels);
    const auto product =
        std::make_shared<RoundedProduct>(rounded_product(type.precision, inputs, n, for_product));
    const auto add_fault = [&](const char* fault, Count size, auto corrupt) {
      const auto wrong = [=](Count, lab::Random& random, Counts& counts) {
        TypedMatrix claimed = product->c;
        corrupt(claimed, random.below(n * n));
        count_objections(*product, claimed, thresholds, random, counts);
      };
      cells.push_back(
          {labels + Row{{"fault", fault}, {"size", size}}, trials, wrong, compared_checks.size()});
    };
    const unsigned sign = product->c.bits() - 1;
    for (unsigned bit = inputs == "normal" ? type.step - 1 : sign; bit <= sign; bit += type.step)
      add_fault("flipped-bit", bit, [=](TypedMatrix& c, std::size_t place) { c.flip(place, bit); });
    const double last_place = std::ldexp(1.0, std::ilogb(static_cast<double>(n)) / 2 - type.fraction_bits);
    for (Count units = 1; units <= 1U << 16U && inputs == "normal"; units *= 4) {
      add_fault("added-error", units, [=](TypedMatrix& c, std::size_t place) {
        c.set(place, c.values()[place] + static_cast<double>(units) * last_place);
      });
    }
  }
}

Table detection_table(Experiment& experiment, std::size_t n, Count trials) {
  std::vector<Cell> cells;
  for (const Type& type : float_types) add_detection_cells(experiment, type, n, trials, cells);
  const std::vector<Counts> counts = experiment.count(cells);
  Table table;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].labels["fault"] == "none")
      experiment.require(counts[i][0] == 0, "a right product was rejected: " + describe(cells[i].labels));
    for (std::size_t check = 0; check < compared_checks.size(); ++check) {
      const double rate = static_cast<double>(counts[i][check]) / static_cast<double>(trials);
      table.add(cells[i].labels + Row{{"check", compared_checks[check]},
                                      {"trials", trials},
                                      {"objections", counts[i][check]},
                                      {"rate", decimal(rate)}});
    }
  }
  return table;
}

/// The first two entries of C are off by about 8 and -8, which is the worst case: they cancel whenever their
/// challenges are equal. The tolerance is so wide that no row is recomputed, and so only the rounds can see them.
MissCell max_error_cell(const Experiment& experiment, Precision type, Count rounds, Count trials) {
  constexpr std::size_t n = 4;
  const Row labels{{"type", name(type)}, {"n", n}, {"rounds", rounds}};
  lab::Random for_product = experiment.random(labels);
  RoundedProduct product = rounded_product(type, "normal", n, for_product);
  product.c.set(0, product.c.values()[0] + 8);
  product.c.set(1, product.c.values()[1] - 8);
  Rational error{product.c.values()[0]};
  for (std::size_t t = 0; t < n; ++t)
    error -= Rational{product.a.values()[t]} * Rational{product.b.values()[t * n]};
  const auto is_too_small = [=](lab::Random& random) {
    const Verdict verdict =
        product.verified({.atol = 1e6}, product.c, {.rounds = rounds, .seed = random.seed()});
    return Answer{Rational{verdict.max_error()} < error};
  };
  const Verdict sample = product.verified({.atol = 1e6}, product.c, {.rounds = rounds});
  return {labels,      square(n), false, trials, {.bound = std::exp2(sample.log2_error_bound().value())},
          is_too_small};
}

}  // namespace

void measure(Experiment& experiment) {
  Count n = 256;
  Count trials = 60;
  Count bound_trials = 100'000;
  experiment.read_flags("False alarms and detection on floats, for our check and for those that people use",
                        {},
                        {{"size", &n, "The side of the matrices", "32"},
                         {"trials", &trials, "For each fault", "10"},
                         {"bound-trials", &bound_trials, "For each rate of too small a max_error", "2000"}});
  if (n > 4096)
    throw std::invalid_argument("--size is at most 4096, beyond which the products overflow float16");
  experiment.publish(detection_table(experiment, n, trials));
  std::vector<MissCell> cells;
  for (const Type& type : float_types) {
    for (const Count rounds : {1U, 2U})
      cells.push_back(max_error_cell(experiment, type.precision, rounds, bound_trials));
  }
  experiment.publish(miss_table(experiment, cells), "bound");
}

}  // namespace freivalds::experiments::floats
