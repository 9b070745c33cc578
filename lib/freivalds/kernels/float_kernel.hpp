// The kernel that multiplies a matrix of floats by a block of vectors, in doubles.
// Like kernels.hpp it has only plain data. verify/floats/product.cpp bounds the error of what it computes.
#pragma once

#include <cstddef>

namespace freivalds::detail {

enum class FloatType { float64, float32, float16, bfloat16 };

/// Entry (i, t) is term t of output i. The strides are in bytes, and may be anything. Nothing else is read.
struct FloatGrid {
  const std::byte* data;
  FloatType type;
  std::size_t outputs;
  std::size_t terms;
  std::ptrdiff_t output_stride;
  std::ptrdiff_t term_stride;
};

/// The vectors go in groups of this many. A table's terms are padded by as many.
inline constexpr std::size_t float_group = 8;
/// The sums are padded to a multiple of this many outputs.
inline constexpr std::size_t float_outputs = 96;
/// The terms are cut into tiles of one of these lengths, and the last tile may be shorter.
/// A tile is summed from zero, and then added to the sums.
inline constexpr std::size_t long_float_tile = 128;
inline constexpr std::size_t short_float_tile = 16;

/// Term t of vector v is at [(v / float_group * pitch + t) * float_group + v % float_group].
struct FloatTable {
  std::size_t groups;
  std::size_t pitch;
  const double* vectors;
  /// Two more vectors, each a plain array, which meet the absolute values of the entries.
  const double* weights;
  const double* sizes;

  /// Unless `boost` is zero, each entry counts as its absolute value, times `boost` if that is below `tiny`.
  double tiny = 0;
  double boost = 0;

  /// Unless `anchor` is zero, the entries are split, for sums that are far more precise than a double.
  /// With x the entry times its term's scale, and a the anchor times its output's sum against the weights in this
  /// tile, x has the head (x + a) - a, and the rest is its tail. An output is then
  /// heads . vector_heads + tails . vectors + heads . vector_tails, and `vector_tails` may be null for zero.
  double anchor = 0;
  const double* scales = nullptr;
  const double* vector_heads = nullptr;
  const double* vector_tails = nullptr;
};

/// What the kernel adds to. `high` and `low` are laid out like a table, with outputs in place of terms.
/// Only a split uses `low`, which takes what each addition to `high` has lost.
struct FloatSums {
  std::size_t pitch;
  double* high;
  double* low;
  double* weights;
  double* sizes;
};

using FloatKernel = void (*)(const FloatGrid& grid, const FloatTable& table, const FloatSums& sums);

}  // namespace freivalds::detail
