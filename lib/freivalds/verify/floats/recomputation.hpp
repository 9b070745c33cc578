// Recomputes rows of a claim about floats, and decides for each entry whether it is within its tolerance.
// Balls decide nearly all of them, and exact fractions the rest, so both answers are certain.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "freivalds/verify/floats.hpp"
#include "freivalds/verify/floats/residuals.hpp"
#include "freivalds/verify/floats/workspace.hpp"
#include "freivalds/verify/verdict.hpp"

namespace freivalds::detail {

class Recomputation {
 public:
  /// All four must outlive it.
  Recomputation(const FloatClaim& claim, const Floats& floats, const RoundingModel& rounding,
                const Execution& execution);

  /// Returns an entry of the `chosen` rows that is beyond its tolerance. If there is none, their bounds and squares
  /// become those of their true errors. Every matrix must be finite.
  std::optional<FloatWitness> find_wrong_entry(std::span<const std::size_t> chosen,
                                               std::span<RowResidual> rows);

  /// Completes the witness of an entry of the result that is not finite. Returns whether overflow can explain it.
  bool explain(FloatWitness& witness) const;

  /// With the default tolerance: about how many times larger than usual the errors so far are, if that is striking.
  [[nodiscard]] std::optional<double> unusual_by() const;

 private:
  /// Fills the workspace with those rows of the expected side and of D, and term_sizes_.
  void evaluate(std::span<const std::size_t> chosen, std::span<const RowResidual> rows);
  void add_side(const Node& side, double sign, std::span<const double> scales, Block<Ball>& sums);
  /// The same for one evaluated row, which is vector `v` of the blocks.
  std::optional<FloatWitness> judge_row(std::size_t v, std::size_t row, RowResidual& residual);
  std::optional<FloatWitness> judge_exactly(std::size_t v, std::size_t row,
                                            std::span<const std::size_t> columns,
                                            std::span<double> errors) const;
  [[nodiscard]] Rational given_tolerance(const Rational& expected) const;

  const FloatClaim& claim_;
  const RoundingModel& rounding_;
  bool is_given_;
  double atol_;
  double rtol_;
  Evaluator<Balls> evaluator_;
  Recycled<BallWorkspace> space_;
  /// For the rows in hand. Only a given tolerance needs the support, and only when a ball leaves a doubt.
  Block<double> unit_vectors_;
  Block<double> allowances_;
  Block<double> term_sizes_;
  std::optional<Block<double>> support_;
  /// Of each error over its usual size.
  double ratio_squares_ = 0;
  double largest_ratio_ = 0;
  double ratios_ = 0;
};

}  // namespace freivalds::detail
