// The sparse matrices of SciPy and MATLAB, which are lists of positions and of values.
#include <fmt/format.h>

#include "freivalds/io/bytes/arrays.hpp"
#include "freivalds/io/float_code.hpp"
#include "freivalds/io/text/triples.hpp"

namespace freivalds::detail {
namespace {

/// Whether the type of the array holds this integer and, if it is a float, all that are smaller.
bool holds_exactly(const NumberArray& type, const Integer& x) {
  if (type.kind == 'f') return x <= std::uint64_t{1} << significant_bits(type.float_type());
  const std::uint64_t most = type.kind == 'b' ? 1 : UINT64_MAX >> (64 - 8 * type.entry_bytes);
  return type.kind == 'i' ? x <= most / 2 && ~x <= most / 2 : x <= most;
}

}  // namespace

std::size_t index_below(const Source& source, const Integer& index, std::size_t limit) {
  if (index < 0 || index >= limit) {
    source.refuse(nullptr, fmt::format("the sparse matrix has {} where an index or size below {} belongs",
                                       excerpt(index.str()), limit));
  }
  return index.convert_to<std::size_t>();
}

Matrix read_sparse_values(Source& source, std::size_t rows, std::size_t columns, const NumberArray& values,
                          const PositionOfValue& position_of) {
  source.require_unpackable(Uint128{values.size()} * sparse_entry_bytes);
  const Matrix list = read_entries(source, values);
  const auto value = [&](std::size_t k) {
    if (!source.reads_floats()) return list(k, 0);
    const Layout& bits = layout_of(list);
    return Integer{
        code_of_float(float_at(bits.data + bits.offset(k, 0), source.result().float_type.value()))};
  };
  const auto for_each_value = [&](auto visit) {
    for (std::size_t k = 0; k < list.rows(); ++k) {
      const auto [row, column] = position_of(k);
      visit(index_below(source, row, rows), index_below(source, column, columns), value(k));
    }
  };
  SparseBuilder builder;
  for_each_value([&](std::size_t i, std::size_t j, const Integer& x) { builder.add(i, j, x); });
  Matrix matrix = finish_sparse(source, builder, rows, columns);
  if (builder.repeats() == 0) return matrix;

  // SciPy sums in the type of the values. Integers that wrap on the way still end right if their sum fits,
  // but floats are sure not to round only if the sum of their magnitudes fits.
  const bool is_float = values.kind == 'f';
  SparseBuilder magnitudes;
  if (is_float)
    for_each_value([&](auto i, auto j, const Integer& x) { magnitudes.add(i, j, Integer{abs(x)}); });
  const Matrix sums = is_float ? std::move(magnitudes).finish(rows, columns) : matrix;
  for_each_value([&](std::size_t i, std::size_t j, const Integer& x) {
    const Integer sum = sums(i, j);
    if (holds_exactly(values, sum) || (is_float && sum == abs(x))) return;
    source.refuse(nullptr,
                  "the sparse matrix repeats a position, and the sum there may wrap or round in its "
                  "type; save it after .sum_duplicates(), or in a wider type");
  });
  return matrix;
}

Matrix read_compressed_rows(Source& source, std::size_t rows, std::size_t columns,
                            const CompressedRows& lists) {
  const auto require = [&](bool holds) {
    if (!holds)
      source.refuse(nullptr, "the arrays of the sparse matrix do not agree with each other and its shape");
  };
  require(lists.starts.size() == rows + 1);
  const Matrix starts = read_array(source, lists.starts.slice(0, rows + 1));
  const std::size_t count = index_below(source, starts(rows, 0), max_dimension + 1);
  require(starts(0, 0) == 0);
  for (const std::size_t length : {lists.column_indices.size(), lists.values.size()}) {
    require(lists.has_spare_room ? length >= count : length == count);
  }
  for (std::size_t i = 0; i < rows; ++i) {
    if (starts(i, 0) > starts(i + 1, 0))
      source.refuse(nullptr, "the rows or columns of the sparse matrix overlap");
  }
  const Matrix indices = read_array(source, lists.column_indices.slice(0, count));
  std::size_t row = 0;
  return read_sparse_values(source, rows, columns, lists.values.slice(0, count), [&](std::size_t k) {
    if (k == 0) row = 0;
    while (starts(row + 1, 0) <= k) ++row;
    return std::pair{Integer{row}, indices(k, 0)};
  });
}

}  // namespace freivalds::detail
