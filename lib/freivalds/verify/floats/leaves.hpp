// The matrices of a claim about floats, as the rounds see them: the bits of their entries, as in FloatBits.
#pragma once

#include <bit>
#include <optional>

#include "freivalds/verify/identities/shaped_identity.hpp"
#include "freivalds/verify/rounds/number_kind.hpp"
#include "freivalds/verify/verdict.hpp"

namespace freivalds::detail {

/// Floats stay where they are, and integers are copied as float64. It refuses what that would round.
Interpretation as_floats();

inline Precision type_of(const Node& leaf) { return leaf.source->float_type.value_or(Precision::float64); }

/// The matrix whose rows are the outputs, when a vector meets the leaf from that side.
inline Layout facing(const Node& leaf, From from) {
  return from == From::right ? leaf.layout : leaf.layout.transposed();
}

/// Calls visit(row, column, value) on the entries of the columns that `wants`: all of a dense matrix, and those
/// that a sparse one lists.
template <class Filter, class Visitor>
void for_each_float(const Layout& matrix, Precision type, Filter&& wants, Visitor&& visit) {
  if (matrix.scatter != nullptr) {
    for (auto [row, column, bits] : matrix.scatter->words) {
      if (matrix.scatter_transposed) std::swap(row, column);
      if (wants(column)) visit(row, column, std::bit_cast<double>(bits));
    }
  }
  for (std::size_t column = 0; column < matrix.columns && matrix.storage != Storage::none; ++column) {
    if (!wants(column)) continue;
    for (std::size_t row = 0; row < matrix.rows; ++row)
      visit(row, column, float_at(matrix.data + matrix.offset(row, column), type));
  }
}

/// A power of two of which every entry of the node is a multiple, or zero if none is known. Its floats must be finite.
double grain_of(const Node& node);

/// The place and the value, as `found`, of an entry that is NaN or infinite.
std::optional<FloatWitness> find_non_finite(const Node& leaf);

}  // namespace freivalds::detail
