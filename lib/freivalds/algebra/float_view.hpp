// Floating-point numbers, and how the library looks at a matrix of them in the caller's memory.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "freivalds/algebra/dense_matrix.hpp"
#include "freivalds/algebra/matrix.hpp"

namespace freivalds {

/// What a product was computed in. All but tf32 are also types that a matrix can hold.
enum class Precision { float64, float32, tf32, float16, bfloat16 };

std::string_view name(Precision precision);
/// Throws std::invalid_argument, with the names, on any other text.
Precision parse_precision(std::string_view text);

/// The bits of a 16-bit float. Cast a pointer to your own type, such as __half, to one of these.
struct Float16 {
  std::uint16_t bits;
};
struct BFloat16 {
  std::uint16_t bits;
};

/// What a FloatView can point at.
template <class T>
concept FloatEntry = std::same_as<T, double> || std::same_as<T, float> || std::same_as<T, Float16> ||
                     std::same_as<T, BFloat16>;

namespace detail {

/// A matrix of floats is held as the matrix of their bits, so that shapes, transposes and owners work as they do
/// for integers. It is either dense, with entries of `type`, or a list whose words are the bits of doubles.
struct FloatBits {
  Matrix bits;
  Precision type = Precision::float64;
};

/// The value of one dense entry of that type, wherever it is aligned.
double float_at(const std::byte* entry, Precision type);

/// Row-major entries as a matrix that owns them.
FloatBits dense_floats(std::vector<double> entries, std::size_t rows, std::size_t columns);
/// A sparse matrix whose file gave its values that type. No position may occur twice, and zeros are dropped.
FloatBits sparse_floats(const std::vector<Cell<double>>& cells, std::size_t rows, std::size_t columns,
                        Precision type);

}  // namespace detail

/// A read-only matrix of floats. Making one copies nothing, and the memory must outlive it, unless it was made
/// from a temporary or read from a file. The factories are those of MatrixView, and throw like them.
class FloatView {
 public:
  explicit FloatView(detail::FloatBits floats) : floats_(std::move(floats)) {}

  template <FloatEntry T>
  FloatView(const DenseMatrix<T>& matrix)
      : FloatView(row_major(matrix.data(), matrix.rows(), matrix.columns())) {}
  template <FloatEntry T>
  FloatView(DenseMatrix<T>&& temporary) {
    const auto owner = std::make_shared<const DenseMatrix<T>>(std::move(temporary));
    floats_ = {{FloatView{*owner}.floats_.bits, owner}, type_of<T>()};
  }
  template <FloatEntry T, std::size_t Rows, std::size_t Columns>
  FloatView(const T (&entries)[Rows][Columns])  // NOLINT(modernize-avoid-c-arrays): the caller's array
      : FloatView(row_major(&entries[0][0], Rows, Columns)) {}

  template <FloatEntry T>
  static FloatView strided(const T* data, std::size_t rows, std::size_t columns, std::ptrdiff_t row_stride,
                           std::ptrdiff_t column_stride) {
    return of<T>(MatrixView::strided(bits_of(data), rows, columns, row_stride, column_stride));
  }
  template <FloatEntry T>
  static FloatView row_major(const T* data, std::size_t rows, std::size_t columns, std::size_t stride = 0) {
    return of<T>(MatrixView::row_major(bits_of(data), rows, columns, stride));
  }
  template <FloatEntry T>
  static FloatView column_major(const T* data, std::size_t rows, std::size_t columns,
                                std::size_t stride = 0) {
    return of<T>(MatrixView::column_major(bits_of(data), rows, columns, stride));
  }

  [[nodiscard]] std::size_t rows() const { return floats_.bits.rows(); }
  [[nodiscard]] std::size_t columns() const { return floats_.bits.columns(); }
  [[nodiscard]] FloatView transposed() const { return FloatView{{floats_.bits.transposed(), floats_.type}}; }
  /// One entry, counted from 0. Throws std::out_of_range.
  double operator()(std::size_t row, std::size_t column) const;

  friend const detail::FloatBits& floats_of(const FloatView& view) { return view.floats_; }

 private:
  template <class T>
  static constexpr Precision type_of() {
    if (sizeof(T) == 2) return std::same_as<T, Float16> ? Precision::float16 : Precision::bfloat16;
    return sizeof(T) == 4 ? Precision::float32 : Precision::float64;
  }
  template <class T>
  static auto bits_of(const T* data) {
    using Wide = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
    return reinterpret_cast<const std::conditional_t<sizeof(T) == 2, std::uint16_t, Wide>*>(data);
  }
  template <class T>
  static FloatView of(const MatrixView& bits) {
    return FloatView{{{bits, nullptr}, type_of<T>()}};
  }

  detail::FloatBits floats_;
};

}  // namespace freivalds
