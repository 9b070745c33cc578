#include "freivalds/verify/floats/leaves.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {
namespace {

Matrix bits_of_floats(const NamedMatrix& matrix) {
  const Matrix& entries = matrix.entries.numerators;
  if (matrix.float_type) return entries;
  if (!is_shared(matrix))
    throw std::invalid_argument(matrix.name +
                                " is a stack of integers; convert it to floats for a check of floats");
  if (!matrix.entries.are_integers())
    throw std::invalid_argument(matrix.name + " holds fractions, which a check of floats does not take");
  std::vector<Cell<double>> cells;
  std::vector<double> dense(entries.is_sparse() ? 0 : entries.rows() * entries.columns());
  entries.for_each_nonzero([&](std::size_t row, std::size_t column, const Integer& entry) {
    const auto value = entry.convert_to<double>();
    if (!std::isfinite(value) || Integer{value} != entry)
      throw std::invalid_argument(matrix.name + " holds an integer that no float64 equals");
    if (entries.is_sparse()) {
      cells.push_back({static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(column), value});
    } else {
      dense[row * entries.columns() + column] = value;
    }
  });
  return entries.is_sparse()
             ? sparse_floats(cells, entries.rows(), entries.columns(), Precision::float64).bits
             : dense_floats(std::move(dense), entries.rows(), entries.columns()).bits;
}

}  // namespace

Interpretation as_floats() {
  return {bits_of_floats, [](const Rational& scalar) { return scalar; }};
}

double grain_of(const Node& node) {
  // The limit keeps products finite. One that underflows becomes zero.
  constexpr double coarsest = 0x1p256;
  double grain = node.kind == Node::Kind::matrix || node.kind == Node::Kind::sum ? coarsest : 1;
  if (node.kind == Node::Kind::matrix) {
    for_each_float(
        node.layout.is_row_major() ? node.layout.transposed() : node.layout, type_of(node),
        [](std::size_t /*line*/) { return true; },
        [&](std::size_t /*place*/, std::size_t /*line*/, double value) {
          // An entry far below the grain may give a quotient of zero.
          while (value != 0 && (std::abs(value) < grain || std::trunc(value / grain) != value / grain))
            grain /= 2;
        });
  }
  for (const Node& part : node.parts) {
    if (node.kind == Node::Kind::product) {
      grain = std::min(coarsest, grain * grain_of(part));
    } else {
      grain = denominator(*part.weight) == 1 ? std::min(grain, grain_of(part)) : 0;
    }
  }
  return grain;
}

std::optional<FloatWitness> find_non_finite(const Node& leaf) {
  std::optional<FloatWitness> first;
  if (leaf.kind != Node::Kind::matrix) return first;
  // The walk goes down columns, so a row-major matrix is turned.
  const bool turns = leaf.layout.is_row_major();
  for_each_float(
      turns ? leaf.layout.transposed() : leaf.layout, type_of(leaf),
      [&](std::size_t /*line*/) { return !first; },
      [&](std::size_t place, std::size_t line, double value) {
        if (!first && !std::isfinite(value))
          first = {.row = turns ? line : place, .column = turns ? place : line, .found = value};
      });
  return first;
}

}  // namespace freivalds::detail
