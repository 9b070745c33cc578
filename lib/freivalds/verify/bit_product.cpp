#include "freivalds/verify/bit_product.hpp"

#include <algorithm>
#include <mutex>
#include <vector>

#include "freivalds/algebra/word.hpp"

namespace freivalds::detail {

void multiply_bits(const Layout& matrix, std::span<const std::uint64_t> in, std::span<std::uint64_t> out,
                   const Execution& execution) {
  const BitKernels& kernels = *execution.kernels().bits;
  const bool by_rows = matrix.column_stride == 1;
  const Layout lines = by_rows ? matrix : matrix.transposed();
  const std::size_t words = ceil_div(lines.columns, 64);
  const std::size_t blocks = ceil_div(lines.rows, 64);

  // The zeros that pad the coefficients cancel whatever follows a line's last bit.
  std::vector<std::uint64_t> padded(round_up(in.size(), 64));
  std::ranges::copy(in, padded.begin());
  std::vector<std::uint64_t> table(padded.size() * kernels.table_words);
  kernels.tabulate(padded.data(), padded.size(), table.data());

  std::ranges::fill(out, 0);
  std::mutex merging;
  in_parallel(execution.threads_for(blocks, 16 * words * lines.rows), blocks, [&](Share share) {
    const std::size_t first = 64 * share.begin;
    const Panel panel{lines.data + lines.offset(first, 0) / 8, std::min(64 * share.end, lines.rows) - first,
                      8 * words, lines.row_stride / 8};
    if (by_rows) {
      std::vector<std::uint64_t> sums(round_up(panel.lines, 64));
      kernels.dot(panel, table.data(), sums.data());
      std::copy_n(sums.begin(), panel.lines, out.subspan(first).begin());
      return;
    }
    constexpr std::size_t lanes = widest_vector_bytes / 8;
    const std::size_t pitch = (ceil_div(words, lanes) | 1U) * lanes;
    std::vector<std::uint64_t> sums(64 * pitch);
    kernels.combine(panel, &table[first * kernels.table_words], sums.data(), pitch);
    const std::scoped_lock lock{merging};
    for (std::size_t j = 0; j < out.size(); ++j) out[j] ^= sums[j % 64 * pitch + j / 64];
  });
}

}  // namespace freivalds::detail
