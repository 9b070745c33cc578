// Cells that estimate how often a verifier accepts one wrong product.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "freivalds/algebra/matrix.hpp"
#include "freivalds/lab/instance.hpp"
#include "freivalds/lab/miss_rate.hpp"
#include "freivalds/lab/statistics.hpp"
#include "harness/experiment.hpp"
#include "harness/grid.hpp"

namespace freivalds::experiments {

/// An instance in the storage that verifies fastest.
struct Packed {
  explicit Packed(const lab::Instance& instance);

  /// The shipped verifier's outcome, with a fresh seed.
  [[nodiscard]] bool accepted(Options options, lab::Random& random) const;

  Ring ring;
  Matrix a;
  Matrix b;
  Matrix c;
};

/// The plan that the library makes, or nothing, with the reason recorded, if the scheme is unsound in the
/// ring.
std::optional<detail::Plan> plan_or_skip(Experiment& experiment, const Ring& ring, const lab::Shape& shape,
                                         const Options& options);
/// The number of values of one draw.
Integer set_size(const Ring& ring, const detail::Round& round);
/// The plan's bound on one round.
lab::Rational round_bound(const Ring& ring, const detail::Round& round);

/// `options`, with `set_bits` added if the library would otherwise choose a set so large that no miss is
/// seen.
Options with_visible_misses(const Ring& ring, Options options, Count set_bits);
Flag set_bits_flag(Count& set_bits);

struct WrongProduct {
  /// The columns ring, scheme, set_size, fault, n and rounds.
  Row labels;
  Packed matrices;
  /// The library's bound, and the exact rate, for the options that it was made for.
  lab::Claim claim;
};

/// Nothing, with the reason recorded, where the scheme or the fault does not apply.
std::optional<WrongProduct> wrong_product(Experiment& experiment, const Setting& setting,
                                          const lab::Shape& shape, const Options& options);

struct MissCell {
  Row labels;
  Count trials = 0;
  lab::Claim claim;
  std::function<bool(lab::Random&)> misses;
};

/// Adds a cell for the shipped verifier on a wrong_product(), and returns whether there was one.
bool add_verifier_cell(std::vector<MissCell>& cells, Experiment& experiment, const Setting& setting,
                       const lab::Shape& shape, const Options& options, Count trials);

/// Runs the cells and assesses them as one table.
std::vector<lab::Assessment> assess_cells(Experiment& experiment, const std::vector<MissCell>& cells);

/// The columns ci_low and ci_high, rounded outwards.
Row interval_fields(const lab::Interval& interval);
/// The columns from `trials` to `verdict`.
Row assessment_fields(const lab::Assessment& assessment);

/// A row for each cell. Any alarm fails the experiment.
Table miss_table(Experiment& experiment, const std::vector<MissCell>& cells);

}  // namespace freivalds::experiments
