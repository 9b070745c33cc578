#include "freivalds/verify/floats/rounding.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "freivalds/verify/floats/leaves.hpp"
#include "freivalds/verify/floats/product.hpp"

namespace freivalds::detail {
namespace {

struct FloatFormat {
  /// The distance from 1 to the next number, the least normal number, and about the largest finite one.
  double unit;
  double tiny;
  double largest;

  [[nodiscard]] bool holds(const FloatFormat& other) const {
    return unit <= other.unit && tiny <= other.tiny;
  }
};

FloatFormat format_of(Precision precision) {
  static constexpr std::array<FloatFormat, 5> formats{{{0x1p-52, 0x1p-1022, 0x1.fep1023},
                                                       {0x1p-23, 0x1p-126, 0x1.fep127},
                                                       {0x1p-10, 0x1p-126, 0x1.fep127},
                                                       {0x1p-10, 0x1p-14, 0x1.fep15},
                                                       {0x1p-7, 0x1p-126, 0x1.fep127}}};
  return formats.at(static_cast<std::size_t>(precision));
}

Precision default_precision(const FloatClaim& claim) {
  if (claim.has_result() && claim.found.source->float_type) return type_of(claim.found);
  Precision coarsest = Precision::float64;
  for (const Node* side : {&claim.expected, &claim.found}) {
    for_each_leaf(*side, [&](const Node& leaf) {
      if (leaf.kind == Node::Kind::matrix && format_of(type_of(leaf)).unit > format_of(coarsest).unit)
        coarsest = type_of(leaf);
    });
  }
  return coarsest;
}

/// At least the number of non-zero entries in any row.
std::size_t longest_row(const Layout& matrix) {
  if (matrix.scatter == nullptr) return matrix.columns;
  return std::min(matrix.columns, matrix.scatter_transposed ? matrix.scatter->most_in_a_column
                                                            : matrix.scatter->most_in_a_row);
}

bool is_sign(const Rational& weight) { return weight == 1 || weight == -1; }

/// NumPy takes 0.1 * A @ B as (0.1 * A) @ B, which stores the scaled factor.
bool may_scale_a_factor(const Node& term) {
  return term.kind == Node::Kind::product && !is_sign(*term.weight) && *term.weight != 0;
}

std::vector<double> totals_of(const Block<double>& vectors) {
  std::vector<double> totals(vectors.count());
  for (std::size_t v = 0; v < totals.size(); ++v)
    totals[v] = std::accumulate(vectors[v].begin(), vectors[v].end(), 0.0);
  return totals;
}

void add_to_every_entry(Block<double>& vectors, double factor, std::span<const double> amounts) {
  for (std::size_t v = 0; v < vectors.count(); ++v) {
    for (double& entry : vectors[v]) entry += factor * amounts[v];
  }
}

void add_bounds(Block<double>& sums, double factor, const Block<double>& terms) {
  for (std::size_t i = 0; i < sums.all().size(); ++i) sums.all()[i] += factor * terms.all()[i];
}

}  // namespace

RoundingModel::RoundingModel(const FloatClaim& claim, std::optional<Precision> precision,
                             const Execution& execution)
    : claim_(claim), execution_(execution), precision_(precision ? *precision : default_precision(claim)) {
  const FloatFormat sums = format_of(precision_ == Precision::float64 ? precision_ : Precision::float32);
  const FloatFormat stored = precision_ == Precision::tf32 ? sums : format_of(precision_);
  // A result may have been rounded once more, to fit its matrix.
  const FloatFormat saved = claim.has_result() ? format_of(type_of(claim.found)) : stored;
  sum_unit_ = sums.unit;
  result_unit_ = stored.unit + (saved.holds(stored) ? 0 : saved.unit);
  result_tiny_ = std::max(stored.tiny, saved.tiny);
  largest_ = std::min(stored.largest, saved.largest);

  count(claim.expected, true);
  if (!claim.has_result()) count(claim.found, true);
  summing_ = std::max(summing_, sum_unit_);
  // The slack covers the rounding of these lines. From e^500 on, the tolerance passes every finite error anyway.
  constexpr double slack = 1 + 0x1p-20;
  relative_ = std::expm1(std::min(500.0, (summing_ + storing_) * slack));
  last_relative_ = std::expm1(last_stores_ * result_unit_ * slack);
  underflow_ = 2 * longest_sum_ * sums.tiny;
}

void RoundingModel::count(const Node& node, bool is_outermost) {
  const bool is_sum = node.kind == Node::Kind::sum;
  if (node.kind == Node::Kind::matrix && !format_of(precision_).holds(format_of(type_of(node))))
    storing_ += format_of(precision_).unit;
  // The units of a sum's terms are added up, since one term may start the running sum of another.
  double stores = is_sum ? static_cast<double>(node.parts.size()) : 1;
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const Node& part = node.parts[i];
    count(part, false);
    if (is_sum) {
      // A scalar is rounded, and so is the product with it.
      summing_ += (is_sign(*part.weight) ? 1 : 3) * sum_unit_;
      stores += is_sign(*part.weight) ? 0 : 2;
      if (may_scale_a_factor(part)) storing_ += std::max(result_unit_, format_of(precision_).unit);
    } else if (i != 0) {
      // However the chain is bracketed, the rows of its first factor and the columns of its last are not filled in.
      std::size_t terms = part.layout.rows;
      if (i == 1) terms = std::min(terms, longest_row(node.parts[0].layout));
      if (i + 1 == node.parts.size()) terms = std::min(terms, longest_row(part.layout.transposed()));
      summing_ += static_cast<double>(terms) * sum_unit_;
      longest_sum_ = std::max(longest_sum_, static_cast<double>(terms));
      // An intermediate product is stored, and then rounded as a factor.
      if (i > 1) storing_ += std::max(result_unit_, format_of(precision_).unit);
    }
  }
  if (is_outermost) {
    last_stores_ += stores;
  } else if (is_sum) {
    storing_ += stores * result_unit_ + format_of(precision_).unit;
  }
}

Block<double> RoundingModel::absolute(const Node& node, Block<double> vectors, double boost,
                                      double scalar) const {
  // An absolute error e in an intermediate result grows by at most 1 + K, so e (1 + K) / K more of M pays for it.
  const double lost = boost * (underflow_ + result_tiny_);
  std::vector<double> totals = totals_of(vectors);
  Block<double> out;
  if (node.kind == Node::Kind::matrix) {
    const double tiny = std::max(format_of(type_of(node)).tiny, format_of(precision_).tiny);
    apply_absolute(execution_, node, tiny, std::max(1.0, 2 * boost), vectors, out);
  } else if (node.kind == Node::Kind::product) {
    // Any run of two or more factors may be an intermediate result. Its error meets the factors before and after it.
    out = std::move(vectors);
    for (std::size_t i = 0; i < node.parts.size(); ++i) {
      const std::vector<double> own = totals_of(out);
      out = absolute(node.parts[i], std::move(out), boost);
      // Each factor or run may also have been scaled and then stored, which the scalar does not make smaller.
      const double lost_in_scaling = scalar == 0 ? 0 : lost / scalar;
      add_to_every_entry(out, lost_in_scaling, own);
      if (i == 0) continue;
      add_to_every_entry(out, lost + 2 * lost_in_scaling, totals);
      std::ranges::transform(totals, own, totals.begin(), std::plus{});
    }
  } else {
    out.reset(vectors.count(), node.layout.columns);
    if (node.kind == Node::Kind::ones) add_to_every_entry(out, 1, totals);
    for (const Node& term : node.parts) {
      // A scalar may be subnormal too.
      const double weight = std::nextafter(std::abs(mpq_get_d(term.weight->backend().data())), infinity);
      add_bounds(out, weight * (weight < result_tiny_ ? std::max(1.0, 2 * boost) : 1),
                 absolute(term, vectors, boost, may_scale_a_factor(term) ? weight : 0));
      add_to_every_entry(out, 2 * lost, totals);
    }
  }
  return out;
}

Block<double> RoundingModel::allowances(const Block<double>& vectors) const {
  const FloatMode mode{FE_UPWARD};
  // K goes in first, so that K M overflows only if it must.
  Block<double> scaled = vectors;
  for (double& entry : scaled.all()) entry *= relative_;
  // A subnormal factor may be flushed to zero, or rounded to twice its size. Counting it 2 (1 + K) / K times pays
  // for both.
  const double boost = (1 + relative_) / relative_;
  Block<double> out = absolute(claim_.expected, scaled, boost);
  if (!claim_.has_result()) add_bounds(out, 1, absolute(claim_.found, scaled, boost));
  // NaN comes from an overflow that met a zero.
  std::ranges::replace_if(out.all(), [](double x) { return std::isnan(x); }, infinity);
  return out;
}

Block<double> RoundingModel::support(const Block<double>& vectors) const {
  const FloatMode mode{FE_UPWARD};
  Block<double> out = absolute(claim_.expected, vectors, 0);
  add_bounds(out, 1, absolute(claim_.found, vectors, 0));
  return out;
}

double RoundingModel::tolerance(double allowance, double terms) const {
  // M bounds the terms too, which helps where computing them overflowed.
  const double last = std::fmin(last_relative_ * terms, last_relative_ / relative_ * allowance);
  return above((1 + last_relative_) * allowance + last + result_tiny_);
}

double RoundingModel::usual_error(double allowance, double terms) const {
  // k errors of random sign add up to about sqrt(k) of them. A running sum is about M / sqrt(k) if the signs of its
  // terms are random, and otherwise about its final value.
  const double root = std::sqrt(longest_sum_);
  const double relative = summing_ / root + storing_;
  return relative / relative_ * allowance / root + (relative + last_relative_) * terms + underflow_ +
         result_tiny_;
}

}  // namespace freivalds::detail
