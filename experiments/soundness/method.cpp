// How often the verifier accepts a wrong product.
// For each ring, scheme, fault and shape, fix one wrong product.
// Count how many runs of the verifier, each with a fresh seed, accept it.
// Test the count against the library's bound and against the exact rate.
#include "harness/miss_cell.hpp"
#include "harness/plans.hpp"
#include "soundness/other_claims.hpp"

namespace freivalds::experiments::soundness {
namespace {

struct Parameters {
  Grid grid;
  std::vector<std::string> files;
  Count trials = 1'000'000;
  Count rounds = 1;
  Count set_bits = 3;
  Count large_size = 1024;
};

/// The trials that a cell gets, and the margin within which they are meant to confirm a bound of 1/2.
struct Effort {
  Count trials;
  double margin;
};

using CellMaker =
    std::function<std::optional<MissCell>(Experiment&, const Setting&, const Options&, Count trials)>;

struct Slice {
  Grid grid;
  Effort effort;
  CellMaker make = [](Experiment& experiment, const Setting& setting, const Options& options, Count trials) {
    return setting.ring.polynomials ? polynomial_cell(experiment, setting, options, trials)
                                    : verifier_cell(experiment, setting, options, trials);
  };
};

CellMaker key_for(bool fixes_a) {
  return [=](auto&&... arguments) { return key_cell(arguments..., fixes_a); };
}

/// Every combination would take days, so the standard table is these slices.
/// At n = 17, 130 and 201, a line ends on a partial vector, and the lines on a partial group.
std::vector<Slice> standard_slices(const Parameters& given) {
  const Effort headline{100 * given.trials, 0.0005};
  const Effort big_headline{5 * given.trials, 0.002};
  const Effort full{given.trials, 0.005};
  const Effort quarter{detail::ceil_div(given.trials, 4), 0.01};
  const Effort tenth{detail::ceil_div(given.trials, 10), 0.02};
  const Effort twentieth{detail::ceil_div(given.trials, 20), 0.025};
  const Effort hundredth{detail::ceil_div(given.trials, 100), 0.05};
  const std::vector<Count> large{given.large_size};
  const Grid keyed{{"Z", "GF(11)", "GF(2^31-1)"}, {"auto"}, {"one-entry"}, {18}};
  return {
      // One wrong entry attains the textbook's bound, so that is where it is confirmed most closely.
      // A trial on big integers costs far more, so their size is one of the least that the kernels take.
      {{{"GF(2^31-1)"}, {"binary"}, {"one-entry"}, {32}}, headline},
      {{{"Z-256bit"}, {"binary"}, {"one-entry"}, {8}}, big_headline},
      // Every scheme on its worst case: over Z and a large field, and with fewer trials where most rates repeat those.
      {{{"Z", "GF(2^31-1)"}, {"all"}, {"worst-case"}, {17}}, full},
      {{{"GF(2)", "GF(251)", "Z/2^64"}, {"all"}, {"worst-case"}, {17}}, quarter},
      // Further rings, at a size where GF(2) and long integers take the plain loops.
      {{{"Z-256bit", "GF(2)", "GF(11)", "GF(65521)", "GF(2^61-1)", "GF(2^256-189)"},
        {"all"},
        {"worst-case"},
        {4}},
       quarter},
      // Every fault under every scheme. Many of the faults end in one wrong entry, and so repeat one another.
      {{{"Z"}, {"auto", "binary", "sign"}, {"all"}, {18}}, tenth},
      {{{"GF(2)", "Z/2^64"}, {"binary"}, {"all"}, {18}}, tenth},
      {{{"GF(19)"}, {"uniform", "powers"}, {"all"}, {18}}, tenth},
      // The other widths of entry on the kernels, and long and rectangular shapes.
      {{{"Z-256bit", "GF(65521)", "GF(2^61-1)", "GF(2^256-189)"}, {"auto", "binary"}, {"last-entry"}, {17}},
       quarter},
      {{{"GF(2)"}, {"binary"}, {"last-entry"}, {130}}, quarter},
      {{{"GF(2^31-1)"}, {"auto", "binary"}, {"last-entry"}, {}, {"17x40x130", "130x17x19"}}, quarter},
      // The sums that wrap and those of bytes, the digit kernels on words, and the bands of each thin shape.
      {{{"Z/2^32", "GF(3)"}, {"auto"}, {"worst-case", "last-entry"}, {17}}, quarter},
      {{{"Z", "GF(65521)", "GF(2^31-1)", "GF(2^61-1)"}, {"auto"}, {"last-entry"}, {201}}, twentieth},
      {{{"GF(2^31-1)"}, {"auto"}, {"last-entry"}, {}, {"4099x4x4", "4x4099x4", "4x4x4099"}}, twentieth},
      // A chain of three factors, and fractions, whose trials each take a search for a prime.
      {{{"Z", "GF(2)", "GF(2^31-1)"}, {"all"}, {"worst-case"}, {18}}, twentieth, chain_cell},
      {{{"Z"}, {"all"}, {"worst-case"}, {18}}, twentieth, fractions_cell},
      // Extension fields, a divisor with a repeated factor over a ring with zero divisors, and a lattice's ring.
      {{{"GF(2^8,0x11d)", "GF(3^5,x^5+2*x+1)", "Z/4[x]/(x^4+1)"}, {"auto", "binary"}, {"worst-case"}, {4}},
       twentieth},
      {{{"Z/3329[x]/(x^256+1)"}, {"auto", "binary"}, {"worst-case"}, {2}}, hundredth},
      // Keys, each of which is shown several wrong products.
      {keyed, twentieth, key_for(true)},
      {keyed, twentieth, key_for(false)},
      // Each scheme once on a large product.
      {{{"GF(2^31-1)"}, {"auto"}, {"worst-case"}, large}, hundredth},
      {{{"GF(2)"}, {"binary"}, {"worst-case"}, large}, hundredth},
      {{{"Z"}, {"sign"}, {"worst-case"}, large}, hundredth},
      {{{"GF(11)"}, {"uniform"}, {"worst-case"}, large}, hundredth},
      {{{"GF(1543)"}, {"powers"}, {"worst-case"}, large}, hundredth}};
}

/// The user's files, in each ring in which they are a wrong product.
Slice own_slice(Experiment& experiment, const Parameters& given, const Effort& effort) {
  if (given.grid != Grid{given.grid.rings, given.grid.schemes})
    throw std::invalid_argument("--files fixes the product, so it takes no --faults, --sizes or --shapes");
  const Grid grid = given.grid.completed_by({{"Z"}, {"all"}});
  const auto make = [products = own_products(experiment, given.files, grid.rings)](
                        Experiment& own, const Setting& setting, const Options& options,
                        Count trials) -> std::optional<MissCell> {
    if (!products.contains(setting.ring.name)) return std::nullopt;
    const lab::Problem& product = products.at(setting.ring.name);
    if (!plan_or_skip(own, product.ring, product.shape(), options)) return std::nullopt;
    const WrongProduct wrong{product, affordable_miss_rate(product, options)};
    return verifier_cell(own, {setting.ring, setting.scheme, "files", product.shape()}, options, trials,
                         &wrong);
  };
  return {grid, effort, make};
}

std::vector<Slice> chosen_slices(Experiment& experiment, const Parameters& given) {
  const Effort as_given{given.trials, 0.005};
  if (!given.files.empty()) return {own_slice(experiment, given, as_given)};
  if (given.grid == Grid{}) return standard_slices(given);
  return {{given.grid.completed_by({standard_rings(), {"all"}, {"worst-case"}, {4}}), as_given}};
}

}  // namespace

void measure(Experiment& experiment) {
  Parameters given;
  experiment.read_flags(
      "How often the verifier accepts a wrong product, against its bound and the exact rate.\n"
      "Any of the first five flags replaces the standard slices by every combination of their values;\n"
      "those not given are then the standard rings, all schemes, worst-case and n = 4.",
      given.grid.flags(),
      {{"files", &given.files, "A, B and C of a wrong product of your own; over Z unless --rings is given"},
       {"trials", &given.trials, "For each cell; the standard slices have from 1/100 to 100 times as many",
        "2000"},
       {"rounds", &given.rounds, "In each trial"},
       set_bits_flag(given.set_bits),
       large_size_flag(given.large_size)});

  std::vector<MissCell> cells;
  for (const Slice& slice : chosen_slices(experiment, given)) {
    for (const Setting& setting : slice.grid.settings(/*takes_polynomials=*/true)) {
      const Options options = with_visible_misses(
          setting.ring.ring, {.scheme = setting.scheme, .rounds = given.rounds}, given.set_bits);
      std::optional<MissCell> cell = slice.make(experiment, setting, options, slice.effort.trials);
      if (!cell) continue;
      cell->claim.margin = std::min(slice.effort.margin, cell->claim.bound / 4);
      cells.push_back(std::move(*cell));
    }
  }
  experiment.publish(miss_table(experiment, cells));
}

}  // namespace freivalds::experiments::soundness
