// The check of floats: the rounds bound the error of every row, and some rows are then recomputed.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

#include "freivalds/challenge/plan.hpp"
#include "freivalds/challenge/seed_source.hpp"
#include "freivalds/verify/floats/leaves.hpp"
#include "freivalds/verify/floats/recomputation.hpp"
#include "freivalds/verify/floats/stacks.hpp"
#include "freivalds/verify/rounds/compaction.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::detail {
namespace {

/// The default tolerance recomputes this many rows, which is one group of the kernel.
constexpr std::size_t worst_rows = float_group;
/// Later passes take this many, so that the multiplications and not the reading set their pace.
constexpr std::size_t rows_per_pass = 8 * float_group;

std::size_t float_rounds(const Floats& floats, const Options& options) {
  for (const std::optional<double>& tolerance : {floats.atol, floats.rtol}) {
    if (tolerance && !(std::isfinite(*tolerance) && *tolerance >= 0))
      throw std::invalid_argument("a tolerance must be a finite number that is not negative");
  }
  if (options.scheme != Scheme::automatic || options.set_bits)
    throw std::invalid_argument(
        "floats have rounds of their own, and take no other scheme than auto and no set_bits");
  const std::size_t rounds = options.rounds.value_or(ceil_div(options.error_bits, float_bits_per_round));
  if (rounds == 0 || rounds > max_rounds)
    throw std::invalid_argument("the number of rounds must be from 1 to " + std::to_string(max_rounds));
  return rounds;
}

void refuse_non_finite(const Node& side, const Compaction& compaction) {
  for_each_leaf(side, [&](const Node& leaf) {
    const std::optional<FloatWitness> entry = find_non_finite(leaf);
    if (!entry) return;
    Witness place{entry->row, entry->column, 0, 0};
    compaction.restore(place);
    if (leaf.is_transposed) std::swap(place.row, place.column);
    throw NonFiniteFactor(leaf.source->name + " holds " + (std::isnan(entry->found) ? "NaN" : "an infinity") +
                          " in row " + std::to_string(place.row + 1) + ", column " +
                          std::to_string(place.column + 1) +
                          ", counted from 1. A factor must have no NaN and no infinity");
  });
}

/// Whether an error of at most `bound` is within the given tolerance for every entry of the row.
bool is_settled(const FloatClaim& claim, const Floats& floats, std::size_t row, double bound) {
  const double atol = floats.atol.value_or(0);
  const double rtol = floats.rtol.value_or(0);
  if (bound <= atol) return true;
  const Layout& result = claim.found.layout;
  if (rtol == 0 || !claim.has_result() || result.storage == Storage::none) return false;
  // An entry c of the result with an error of e has the tolerance atol + rtol (|c| - e) at least.
  const double least_entry = above(above(bound - atol) / rtol + bound);
  for (std::size_t j = 0; j < result.columns; ++j) {
    if (std::abs(float_at(result.data + result.offset(row, j), type_of(claim.found))) < least_entry)
      return false;
  }
  return true;
}

/// The most suspicious first, so that a rejection comes early.
std::vector<std::size_t> rows_to_recompute(const FloatClaim& claim, const Floats& floats,
                                           std::span<const RowResidual> rows) {
  const bool is_given = floats.atol || floats.rtol;
  std::vector<std::size_t> chosen;
  std::size_t unbounded = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!is_given || !is_settled(claim, floats, i, rows[i].bound)) chosen.push_back(i);
    if (rows[i].suspicion == infinity) ++unbounded;
  }
  const std::size_t count =
      is_given ? chosen.size() : std::min(chosen.size(), std::max(worst_rows, unbounded));
  std::ranges::partial_sort(chosen, chosen.begin() + static_cast<std::ptrdiff_t>(count), {},
                            [&](std::size_t i) { return std::pair{-rows[i].suspicion, i}; });
  chosen.resize(count);
  return chosen;
}

/// Fills in what an acceptance reports. The rows and columns that a compaction left out have no errors.
void sum_up(const Sides& sides, std::span<const RowResidual> rows, std::size_t recomputed_rows,
            Outcome& outcome) {
  FloatOutcome& result = *outcome.floats;
  long double squares = 0;
  for (const RowResidual& row : rows) {
    result.max_error = std::max(result.max_error, row.bound);
    squares += row.squares;
  }
  const std::size_t all_rows = sides.kept != nullptr ? sides.kept->rows : sides.rows();
  const std::size_t all_columns = sides.kept != nullptr ? sides.kept->columns : sides.columns();
  result.typical_error = static_cast<double>(std::sqrt(squares / all_rows / all_columns));
  result.recomputed = (recomputed_rows == rows.size() ? all_rows : recomputed_rows) * all_columns;
  if (recomputed_rows != rows.size()) {
    outcome.log2_error_bound = -static_cast<double>(
        std::min<std::size_t>(outcome.rounds * float_bits_per_round, strongest_error_bits));
  }
}

/// Leaves the witness in the terms of the claim: numbered by the compaction, and with the result as `found`.
void check_claim(const FloatClaim& claim, const Compaction& compaction, const Floats& floats,
                 const Execution& execution, Outcome& outcome) {
  const RoundingModel rounding{claim, floats.precision, execution};
  FloatOutcome& result = outcome.floats.emplace(FloatOutcome{rounding.precision()});
  const Sides& sides = claim.sides;
  if (sides.rows() == 0 || sides.columns() == 0) return;

  const std::vector<double> scales =
      floats.atol || floats.rtol ? std::vector<double>(sides.columns(), 1) : column_scales(claim, rounding);
  BitStream stream{outcome.seed, outcome.rounds * sides.columns() * float_bits_per_round};
  std::vector<RowResidual> rows =
      measure_residuals(claim, rounding, scales, outcome.rounds, stream, execution);
  outcome.random_bits = stream.bits_drawn();

  Recomputation recomputation{claim, floats, rounding, execution};
  if (std::ranges::any_of(rows, [](const RowResidual& row) { return row.bound == infinity; })) {
    refuse_non_finite(claim.expected, compaction);
    if (!claim.has_result()) refuse_non_finite(claim.found, compaction);
    if (claim.has_result()) result.witness = find_non_finite(claim.found);
    if (result.witness && recomputation.explain(*result.witness))
      result.note = "overflow can explain that entry: its terms add up to more than the type can hold";
    if (result.witness) return;
  }

  if ((floats.atol || floats.rtol) && floats.atol.value_or(0) + floats.rtol.value_or(0) == 0) {
    // Our own rounding keeps every bound above zero. But among whole numbers, say, an error below 1 is no error.
    const double grain = std::min(grain_of(sides.left), grain_of(sides.right));
    for (RowResidual& row : rows) row.bound = row.bound < grain ? 0 : row.bound;
  }

  const std::vector<std::size_t> chosen = rows_to_recompute(claim, floats, rows);
  for (std::size_t done = 0; done < chosen.size();) {
    const std::size_t count =
        std::min(chosen.size() - done, vectors_per_pass(sides, done == 0 ? worst_rows : rows_per_pass));
    result.witness = recomputation.find_wrong_entry(std::span{chosen}.subspan(done, count), rows);
    if (result.witness) return;
    done += count;
    if (floats.progress) floats.progress(static_cast<double>(done) / static_cast<double>(chosen.size()));
  }

  sum_up(sides, rows, chosen.size(), outcome);
  if (const std::optional<double> ratio = recomputation.unusual_by()) {
    result.note = "some errors are within the tolerance, but at least " +
                  std::to_string(std::llround(*ratio)) + " times what " +
                  std::string{name(rounding.precision())} +
                  " usually gives: a lower precision, such as TF32, or a small fault can do that";
  }
}

/// Completes the outcome for a claim about single matrices.
Outcome check_matrices(const Sides& sides, const Floats& floats, const Execution& execution,
                       Outcome outcome) {
  const Compaction compaction{sides};
  const FloatClaim claim{compaction.sides()};
  check_claim(claim, compaction, floats, execution, outcome);
  if (std::optional<FloatWitness>& witness = outcome.floats->witness) {
    outcome.equal = false;
    Witness place{witness->row, witness->column, 0, 0};
    compaction.restore(place);
    witness->row = place.row;
    witness->column = place.column;
    if (claim.is_reversed) std::swap(witness->expected, witness->found);
  }
  return outcome;
}

}  // namespace

Verdict verify_floats(const Floats& floats, const Identity& identity, const Options& options) {
  const FloatMode mode;
  const Execution execution{options.isa, options.threads};
  const Outcome outcome{.equal = true,
                        .scheme = options.scheme,
                        .rounds = float_rounds(floats, options),
                        .random_bits = 0,
                        .seed = options.seed ? *options.seed : SeedSource::of_this_thread().next(),
                        .isa = execution.isa()};
  const Integers no_modulus;
  const ShapedIdentity shaped{identity, no_modulus, as_floats()};
  shaped.refuse_too_much_work(64);
  const auto check = [&](const Sides& sides, const Floats& own) {
    return check_matrices(sides, own, execution, outcome);
  };
  return Verdict{check_float_stack(shaped.sides(), stack_shape(identity), floats, check)};
}

}  // namespace freivalds::detail
