// How the library looks at a matrix in the caller's memory, whatever the entries' type and order.
#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <vector>

#include "freivalds/algebra/integer.hpp"
#include "freivalds/algebra/layout.hpp"

namespace freivalds {

/// What a view can point at: an integer type of up to 64 bits, mpz_int or cpp_int.
template <class T>
concept Entry = (std::integral<T> && sizeof(T) <= 8) || std::same_as<T, Integer> ||
                std::same_as<T, boost::multiprecision::cpp_int>;

/// The most rows or columns that a matrix can have.
inline constexpr std::size_t max_dimension = UINT32_MAX;

enum class Limbs { unsigned_value, twos_complement };

/// A read-only matrix of integers in memory that someone else owns. Making one copies nothing.
/// The factories throw std::invalid_argument on null data, on a stride shorter than a line,
/// and on a dimension past max_dimension.
class MatrixView {
 public:
  /// The 0 x 0 matrix.
  MatrixView() = default;
  explicit MatrixView(const detail::Layout& layout);

  template <class T, std::size_t Rows, std::size_t Columns>
  MatrixView(const T (&entries)[Rows][Columns])  // NOLINT(modernize-avoid-c-arrays): the caller's array
      : MatrixView(row_major(&entries[0][0], Rows, Columns)) {}

  template <class T, std::size_t Rows, std::size_t Columns>
  MatrixView(const std::array<std::array<T, Columns>, Rows>& entries)
      : MatrixView(row_major(Rows == 0 ? nullptr : entries.data()->data(), Rows, Columns)) {}

  /// This one only explains a mistake.
  template <class T>
  MatrixView(const std::vector<std::vector<T>>& /*rows*/) {
    static_assert(
        sizeof(T) == 0,
        "freivalds: nested vectors are not one block of memory: copy them into a freivalds::DenseMatrix");
  }

  /// Entry (i, j) is data[i * row_stride + j * column_stride]. Strides may be zero or negative.
  template <class T>
  static MatrixView strided(const T* data, std::size_t rows, std::size_t columns, std::ptrdiff_t row_stride,
                            std::ptrdiff_t column_stride) {
    constexpr auto size = static_cast<std::ptrdiff_t>(sizeof(T));
    return MatrixView{{.rows = rows,
                       .columns = columns,
                       .data = reinterpret_cast<const std::byte*>(data),
                       .row_stride = row_stride * size,
                       .column_stride = column_stride * size,
                       .entry_bytes = sizeof(T),
                       .storage = storage_of<T>()}};
  }

  /// Rows are `stride` entries apart; zero means that they follow each other.
  template <class T>
  static MatrixView row_major(const T* data, std::size_t rows, std::size_t columns, std::size_t stride = 0) {
    return strided(data, rows, columns, checked_stride(stride, columns), 1);
  }

  template <class T>
  static MatrixView column_major(const T* data, std::size_t rows, std::size_t columns,
                                 std::size_t stride = 0) {
    return strided(data, rows, columns, 1, checked_stride(stride, rows));
  }

  /// Entry (i, j) is bit j % 64 of words[i * stride + j / 64]. Bits past the last column are ignored.
  static MatrixView bits(const std::uint64_t* words, std::size_t rows, std::size_t columns,
                         std::size_t stride = 0);

  /// Row-major entries of `limbs` words each, least significant first. Rows are `stride` entries apart.
  static MatrixView limbs(const std::uint64_t* words, std::size_t rows, std::size_t columns,
                          std::size_t limbs, Limbs encoding, std::size_t stride = 0);

  [[nodiscard]] std::size_t rows() const { return layout_.rows; }
  [[nodiscard]] std::size_t columns() const { return layout_.columns; }
  [[nodiscard]] bool is_sparse() const { return layout_.storage == detail::Storage::none; }
  [[nodiscard]] MatrixView transposed() const { return MatrixView{layout_.transposed()}; }

  /// One entry, counted from 0. Throws std::out_of_range.
  Integer operator()(std::size_t row, std::size_t column) const;

  /// Calls visit(row, column, value) once for each non-zero entry, in no promised order.
  /// On a sparse matrix the time follows the entries.
  void for_each_nonzero(const std::function<void(std::size_t, std::size_t, const Integer&)>& visit) const;

  friend const detail::Layout& layout_of(const MatrixView& view) { return view.layout_; }

 private:
  template <class T>
  static constexpr detail::Storage storage_of() {
    static_assert(
        Entry<T>,
        "freivalds: an exact check takes integers of up to 64 bits, mpz_int or cpp_int, and not "
        "other types. Floats take verify(freivalds::Floats{}, a, b, c), and have no keys and no repair");
    using enum detail::Storage;
    if constexpr (std::integral<T>) {
      constexpr auto size = static_cast<std::size_t>(std::countr_zero(sizeof(T)));
      return std::is_signed_v<T> ? std::array{int8, int16, int32, int64}[size]
                                 : std::array{uint8, uint16, uint32, uint64}[size];
    } else {
      return std::same_as<T, Integer> ? mpz : cpp_int;
    }
  }

  static std::ptrdiff_t checked_stride(std::size_t stride, std::size_t line);

  detail::Layout layout_;
};

}  // namespace freivalds
