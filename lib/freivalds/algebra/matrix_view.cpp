#include "freivalds/algebra/matrix_view.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "freivalds/algebra/entries.hpp"

namespace freivalds {
namespace {

template <class Value>
void add_if_listed(Integer& sum, const std::vector<detail::Cell<Value>>& cells, std::size_t row,
                   std::size_t column) {
  const auto position = [](const detail::Cell<Value>& cell) {
    return std::pair<std::size_t, std::size_t>{cell.row, cell.column};
  };
  const auto found = std::ranges::lower_bound(cells, std::pair{row, column}, {}, position);
  if (found != cells.end() && position(*found) == std::pair{row, column}) sum += found->value;
}

void add_scattered(Integer& sum, const detail::Layout& matrix, std::size_t row, std::size_t column) {
  if (matrix.scatter == nullptr) return;
  if (matrix.scatter_transposed) std::swap(row, column);
  add_if_listed(sum, matrix.scatter->words, row, column);
  add_if_listed(sum, matrix.scatter->longer, row, column);
}

}  // namespace

MatrixView::MatrixView(const detail::Layout& layout) : layout_(layout) {
  if (rows() > max_dimension || columns() > max_dimension) {
    throw std::invalid_argument("a matrix of " + std::to_string(rows()) + " x " + std::to_string(columns()) +
                                " is past the limit of " + std::to_string(max_dimension) +
                                " rows and columns");
  }
  if (layout.data == nullptr && !is_sparse() && rows() != 0 && columns() != 0) {
    throw std::invalid_argument("a matrix with entries needs data, but the pointer is null");
  }
}

std::ptrdiff_t MatrixView::checked_stride(std::size_t stride, std::size_t line) {
  if (stride != 0 && stride < line) {
    throw std::invalid_argument("a stride of " + std::to_string(stride) + " is shorter than a line of " +
                                std::to_string(line));
  }
  return static_cast<std::ptrdiff_t>(std::max(stride, line));
}

MatrixView MatrixView::bits(const std::uint64_t* words, std::size_t rows, std::size_t columns,
                            std::size_t stride) {
  return MatrixView{{.rows = rows,
                     .columns = columns,
                     .data = reinterpret_cast<const std::byte*>(words),
                     .row_stride = 64 * checked_stride(stride, detail::ceil_div(columns, 64)),
                     .column_stride = 1,
                     .storage = detail::Storage::bits}};
}

MatrixView MatrixView::limbs(const std::uint64_t* words, std::size_t rows, std::size_t columns,
                             std::size_t limbs, Limbs encoding, std::size_t stride) {
  if (limbs == 0) throw std::invalid_argument("an entry needs at least one limb");
  const bool is_signed = encoding == Limbs::twos_complement;
  if (limbs == 1) {
    return is_signed ? row_major(reinterpret_cast<const std::int64_t*>(words), rows, columns, stride)
                     : row_major(words, rows, columns, stride);
  }
  const auto bytes = static_cast<std::ptrdiff_t>(8 * limbs);
  return MatrixView{{.rows = rows,
                     .columns = columns,
                     .data = reinterpret_cast<const std::byte*>(words),
                     .row_stride = bytes * checked_stride(stride, columns),
                     .column_stride = bytes,
                     .entry_bytes = 8 * limbs,
                     .storage = is_signed ? detail::Storage::signed_limbs : detail::Storage::unsigned_limbs}};
}

Integer MatrixView::operator()(std::size_t row, std::size_t column) const {
  if (row >= rows() || column >= columns()) {
    throw std::out_of_range("entry (" + std::to_string(row) + ", " + std::to_string(column) +
                            ") is outside a matrix of " + std::to_string(rows()) + " x " +
                            std::to_string(columns()));
  }
  Integer value;
  detail::with_reader(layout_,
                      [&](const auto& read) { detail::assign(value, read(layout_.offset(row, column))); });
  add_scattered(value, layout_, row, column);
  return value;
}

void MatrixView::for_each_nonzero(
    const std::function<void(std::size_t, std::size_t, const Integer&)>& visit) const {
  Integer value;
  if (is_sparse()) {
    detail::for_each_scattered(layout_, [&](std::size_t row, std::size_t column, const auto& entry) {
      value = entry;
      visit(row, column, value);
    });
    return;
  }
  detail::for_each_dense(layout_, [&](std::size_t row, std::size_t column, auto entry) {
    detail::assign(value, entry);
    add_scattered(value, layout_, row, column);
    if (!value.is_zero()) visit(row, column, value);
  });
}

}  // namespace freivalds
