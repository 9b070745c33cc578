#include "freivalds/verify/floats/exact_entries.hpp"

#include <cmath>

#include "freivalds/verify/floats/leaves.hpp"
#include "freivalds/verify/rounds/evaluator.hpp"

namespace freivalds::detail {
namespace {

/// It serves one vector at a time.
struct ExactFloats {
  using Value = Rational;

  static void assign(Value& value, int x) { value = x; }
  static void add_values(Value& sum, const Value& x, const Value& y) { sum += x * y; }
  static void shorten(Value& /*value*/) {}
  static void dot(Value& total, std::span<const Value> x, std::span<const Value> y) {
    total = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!x[i].is_zero() && !y[i].is_zero()) total += x[i] * y[i];
    }
  }
};

/// The sums are of integers over one denominator, which spares a greatest common divisor for each entry.
bool apply_matrix(const ExactFloats& /*arithmetic*/, const Execution& /*execution*/, const Node& leaf,
                  From from, const Block<Rational>& in, Block<Rational>& out) {
  // Every double is an integer of 53 bits, times a power of two that is at least 2 to minus this.
  constexpr int fraction_bits = 1074 + 52;
  const Layout matrix = facing(leaf, from);
  Integer common = 1;
  for (const Rational& x : in[0]) {
    if (!x.is_zero()) common = lcm(common, denominator(x));
  }
  std::vector<Integer> factors(in.length());
  for (std::size_t t = 0; t < in.length(); ++t) {
    if (!in[0][t].is_zero()) factors[t] = numerator(in[0][t]) * (common / denominator(in[0][t]));
  }
  std::vector<Integer> sums(matrix.rows);
  Integer term;
  for_each_float(
      matrix, type_of(leaf), [&](std::size_t column) { return !factors[column].is_zero(); },
      [&](std::size_t row, std::size_t column, double entry) {
        if (entry == 0) return;
        int exponent = 0;
        term = factors[column] * static_cast<std::int64_t>(0x1p53 * std::frexp(entry, &exponent));
        term <<= exponent - 53 + fraction_bits;
        sums[row] += term;
      });
  common <<= fraction_bits;
  out.reset(1, matrix.rows);
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    if (!sums[i].is_zero()) out[0][i] = Rational{sums[i], common};
  }
  return false;
}

Rational value_of(const ExactFloats& /*arithmetic*/, const Rational& weight) { return weight; }

}  // namespace

std::vector<Rational> exact_entries(const Node& side, std::size_t depth, std::size_t row,
                                    std::span<const std::size_t> columns) {
  const auto unit_vector = [](std::size_t length, std::size_t place) {
    Block<Rational> block;
    block.reset(1, length);
    block[0][place] = 1;
    return block;
  };
  const Execution unused{Isa::scalar, 1};
  Evaluator evaluator{ExactFloats{}, unused};
  std::vector<Block<Rational>> spare(Evaluator<ExactFloats>::spare_blocks(depth));
  const Block<Rational> picks_row = unit_vector(side.layout.rows, row);
  // One entry of AB takes linear time, and a whole row quadratic time, but the fractions of an entry are slower.
  const bool takes_whole_row = columns.size() > 1 + side.layout.columns / 64;
  Block<Rational> found;
  if (takes_whole_row) evaluator.apply(side, From::left, picks_row, found, spare.data());
  std::vector<Rational> entries;
  for (const std::size_t column : columns) {
    if (!takes_whole_row)
      evaluator.sandwich(side, picks_row, unit_vector(side.layout.columns, column), found, spare.data());
    entries.push_back(found[0][takes_whole_row ? column : 0]);
  }
  return entries;
}

double nearest_double(const Rational& x) {
  const double inner = mpq_get_d(x.backend().data());
  const double outer = std::nextafter(inner, x < 0 ? -HUGE_VAL : HUGE_VAL);
  if (!std::isfinite(outer)) return inner;
  return abs(Rational{outer} - x) < abs(x - Rational{inner}) ? outer : inner;
}

}  // namespace freivalds::detail
