#include "freivalds/verify/floats/recomputation.hpp"

#include <algorithm>
#include <cmath>

#include "freivalds/verify/floats/exact_entries.hpp"

namespace freivalds::detail {
namespace {

Block<double> picking(std::span<const std::size_t> rows, std::size_t length) {
  Block<double> vectors;
  vectors.reset(rows.size(), length);
  for (std::size_t v = 0; v < rows.size(); ++v) vectors[v][rows[v]] = 1;
  return vectors;
}

}  // namespace

Recomputation::Recomputation(const FloatClaim& claim, const Floats& floats, const RoundingModel& rounding,
                             const Execution& execution)
    : claim_(claim),
      rounding_(rounding),
      is_given_(floats.atol || floats.rtol),
      atol_(floats.atol.value_or(0)),
      rtol_(floats.rtol.value_or(0)),
      evaluator_(Balls{.splits = rounding.precision() == Precision::float64, .skips_zeros = true},
                 execution) {
  space_->prepare(claim.sides);
}

void Recomputation::add_side(const Node& side, double sign, std::span<const double> scales,
                             Block<Ball>& sums) {
  Block<Ball>& values = space_->spare.back();
  const bool is_computed = &side == &claim_.expected || !claim_.has_result();
  for (const Node& term : terms_of(side)) {
    evaluator_.apply(term, From::left, space_->vectors, values, space_->spare.data());
    const Ball weight = &term == &side ? Ball::exactly(1) : value_of(Balls{}, *term.weight);
    for (std::size_t v = 0; v < values.count(); ++v) {
      Ball factor;
      factor.add_product(weight, Ball::exactly(sign / scales[v]));
      for (std::size_t j = 0; j < values.length(); ++j) sums[v][j].add_product(factor, values[v][j]);
      for (std::size_t j = 0; j < values.length() && is_computed && !is_given_; ++j)
        term_sizes_[v][j] = above(term_sizes_[v][j] + factor.most() * values[v][j].most());
    }
  }
}

void Recomputation::evaluate(std::span<const std::size_t> chosen, std::span<const RowResidual> rows) {
  // The vectors of a pass share their radii, so each row is scaled to the size of the largest.
  long double largest = 0;
  for (const std::size_t row : chosen) largest = std::max(largest, rows[row].size);
  std::vector<double> scales;
  space_->vectors.reset(chosen.size(), rows.size());
  for (const std::size_t row : chosen) {
    const long double ratio = largest / rows[row].size;
    const double scale = std::isfinite(ratio) ? std::ldexp(1.0, std::clamp(std::ilogb(ratio), 0, 512)) : 1;
    space_->vectors[scales.size()][row] = Ball::exactly(scale);
    scales.push_back(scale);
  }
  term_sizes_.reset(is_given_ ? 0 : chosen.size(), claim_.sides.columns());
  space_->expected.reset(chosen.size(), claim_.sides.columns());
  add_side(claim_.expected, 1, scales, space_->expected);
  space_->found.resize(chosen.size(), claim_.sides.columns());
  std::ranges::copy(space_->expected.all(), space_->found.all().begin());
  add_side(claim_.found, -1, scales, space_->found);
}

std::optional<FloatWitness> Recomputation::find_wrong_entry(std::span<const std::size_t> chosen,
                                                            std::span<RowResidual> rows) {
  evaluate(chosen, rows);
  unit_vectors_ = picking(chosen, rows.size());
  if (!is_given_) allowances_ = rounding_.allowances(unit_vectors_);
  support_.reset();
  for (std::size_t v = 0; v < chosen.size(); ++v) {
    if (auto witness = judge_row(v, chosen[v], rows[chosen[v]])) return witness;
  }
  return std::nullopt;
}

std::optional<FloatWitness> Recomputation::judge_row(std::size_t v, std::size_t row, RowResidual& residual) {
  const std::span<const Ball> differences = space_->found[v];
  std::vector<double> errors(differences.size());
  std::vector<std::size_t> in_doubt;
  // The entry that is furthest beyond its tolerance makes the best witness.
  std::size_t worst = 0;
  double worst_excess = 0;
  for (std::size_t j = 0; j < errors.size(); ++j) {
    const double tolerance = is_given_ ? below(atol_ + rtol_ * space_->expected[v][j].least())
                                       : rounding_.tolerance(allowances_[v][j], term_sizes_[v][j]);
    errors[j] = differences[j].most();
    if (errors[j] <= tolerance && errors[j] != infinity) continue;
    if (is_given_ && differences[j].high == 0) {
      if (!support_) support_ = rounding_.support(unit_vectors_);
      if ((*support_)[v][j] == 0) errors[j] = 0;
      if (errors[j] == 0) continue;
    }
    in_doubt.push_back(j);
    if (const double excess = differences[j].least() - tolerance; excess > worst_excess) {
      worst = j;
      worst_excess = excess;
    }
  }
  if (worst_excess > 0) {
    if (auto witness = judge_exactly(v, row, std::span{&worst, 1}, errors)) return witness;
  }
  if (auto witness = judge_exactly(v, row, in_doubt, errors)) return witness;

  residual.bound = std::ranges::max(errors);
  residual.squares = 0;
  for (std::size_t j = 0; j < errors.size(); ++j) {
    const double error =
        differences[j].is_finite() ? std::min(errors[j], std::abs(differences[j].high)) : errors[j];
    residual.squares += static_cast<long double>(error) * error;
    if (is_given_) continue;
    const double ratio = differences[j].least() / rounding_.usual_error(allowances_[v][j], term_sizes_[v][j]);
    ratio_squares_ += ratio * ratio;
    largest_ratio_ = std::max(largest_ratio_, ratio);
    ++ratios_;
  }
  return std::nullopt;
}

Rational Recomputation::given_tolerance(const Rational& expected) const {
  return Rational{atol_} + Rational{rtol_} * abs(expected);
}

std::optional<FloatWitness> Recomputation::judge_exactly(std::size_t v, std::size_t row,
                                                         std::span<const std::size_t> columns,
                                                         std::span<double> errors) const {
  if (columns.empty()) return std::nullopt;
  const std::size_t depth = claim_.sides.depth;
  const std::vector<Rational> expected = exact_entries(claim_.expected, depth, row, columns);
  const std::vector<Rational> found = exact_entries(claim_.found, depth, row, columns);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::size_t j = columns[i];
    const Rational error = abs(found[i] - expected[i]);
    errors[j] = error.is_zero() ? 0 : above(nearest_double(error));
    const double allowed = is_given_ ? 0 : rounding_.tolerance(allowances_[v][j], term_sizes_[v][j]);
    if (!std::isfinite(allowed)) continue;
    const Rational tolerance = is_given_ ? given_tolerance(expected[i]) : Rational{allowed};
    if (error > tolerance)
      return FloatWitness{row, j, nearest_double(expected[i]), nearest_double(found[i]),
                          nearest_double(tolerance)};
  }
  return std::nullopt;
}

bool Recomputation::explain(FloatWitness& witness) const {
  const Rational expected =
      exact_entries(claim_.expected, claim_.sides.depth, witness.row, std::span{&witness.column, 1})[0];
  const double allowance =
      rounding_.allowances(picking(std::span{&witness.row, 1}, claim_.sides.rows()))[0][witness.column];
  witness.expected = nearest_double(expected);
  witness.tolerance = is_given_ ? nearest_double(given_tolerance(expected))
                                : rounding_.tolerance(allowance, std::abs(witness.expected));
  return rounding_.may_overflow(allowance);
}

std::optional<double> Recomputation::unusual_by() const {
  // The usual error is itself generous: right products stay below 1 on average, and their worst entry below 16.
  const double mean = std::sqrt(ratio_squares_ / ratios_);
  if (mean > 4) return mean;
  return largest_ratio_ > 64 ? std::optional{largest_ratio_} : std::nullopt;
}

}  // namespace freivalds::detail
