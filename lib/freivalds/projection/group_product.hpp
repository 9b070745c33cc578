// Several matrices whose entries lie side by side in memory, as the coefficients of short polynomials do, times one
// block of vectors. The dot kernel keeps the digits of a long entry apart, and here it keeps the matrices apart.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "freivalds/projection/digit_product.hpp"

namespace freivalds::detail {

/// Matrix g is `first` moved by g entries, and its row i gives out[v][i * group + g].
/// Returns false, and does nothing, unless the rows are contiguous and a group of words tiles a vector.
template <class Arithmetic, class Value>
bool project_groups(const Arithmetic& arithmetic, const Execution& execution, const Layout& first,
                    std::size_t group, const Block<Value>& in, Block<Value>& out) {
  const std::size_t group_bytes = group * first.entry_bytes;
  if (first.entry_bytes < 4 || first.storage == Storage::mpz || first.storage == Storage::cpp_int ||
      std::cmp_not_equal(first.column_stride, group_bytes) || !std::has_single_bit(group_bytes) ||
      group_bytes > execution.kernels().vector_bytes) {
    return false;
  }
  const CoefficientRange range = range_of(in);
  if (range.pieces(budget::word_coefficient_bits) > DigitTotals::max_pieces) return false;
  const DigitFormat format = DigitSource{first}.format();
  const std::vector<std::uint64_t> flips = format.flips(1);
  const std::size_t period = group * format.digits();
  const PieceTable table{in, range, {{0, in.count()}, true, period}};
  const std::size_t line_bytes = first.columns * group_bytes;
  out.resize(in.count(), first.rows * group);
  in_parallel(execution.threads_for(first.rows, first.rows * line_bytes), first.rows, [&](IndexRange part) {
    // So many lines at a time that their totals stay in the cache.
    const std::size_t most_lines = round_up(ceil_div(8192, table.rows() * period), 16);
    DigitTotals totals{format, table};
    std::vector<Int128> by_lines;
    for (std::size_t line = part.begin; line < part.end; line += most_lines) {
      const Panel panel{first.data + first.offset(line, 0), std::min(most_lines, part.end - line), line_bytes,
                        first.row_stride};
      by_lines.assign(panel.lines * table.rows() * period, 0);
      execution.kernels().digits.dot(panel, {format.digit_bytes, flips.data()}, table.from(0), period,
                                     by_lines.data());
      totals.reset({line * group, (line + panel.lines) * group}, DigitTotals::Order::by_rows);
      for (std::size_t i = 0; i < panel.lines * table.rows(); ++i)
        std::copy_n(&by_lines[i * period], period,
                    totals.at((line + i / table.rows()) * group, i % table.rows()));
      totals.write(arithmetic, out, first.columns);
    }
  });
  return true;
}

}  // namespace freivalds::detail
