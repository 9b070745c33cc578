// The kernels multiply digits, bits or machine words by a block of vectors. They know nothing of rings.
//
// The files that implement them are compiled with different -m flags, and the linker keeps one copy of any
// inline function that two of them share. So this header has only plain data, and those files use no standard
// templates; every loop is a template over a type with internal linkage.
#pragma once

#include <cstddef>
#include <cstdint>

#include "freivalds/kernels/budget.hpp"
#include "freivalds/kernels/float_kernel.hpp"

namespace freivalds::detail {

/// No vector is wider. Tables are padded to it, so that only the matrix needs partial loads.
inline constexpr std::size_t widest_vector_bytes = 64;

/// `lines` runs of `bytes` bytes, `stride` bytes apart. Nothing outside the runs is read.
struct Panel {
  const std::byte* data;
  std::size_t lines;
  std::size_t bytes;
  std::ptrdiff_t stride;
};

/// How the bytes of a line are read.
struct Digits {
  /// 4 for unsigned 32-bit digits. 2 for signed 16-bit ones, and 1 for bytes that are zero-extended to those.
  std::size_t bytes;
  /// XORed into each line after any zero-extension, which turns signed entries into unsigned ones or back.
  /// It has the line's length, padded. The dot kernel needs it to repeat with every vector.
  const std::uint64_t* flips;
};

/// `count` vectors, `pitch` coefficients apart: std::uint32_t against 32-bit digits, else std::uint16_t.
/// Each coefficient is within the budget's bits, and each vector is padded with zeros.
struct Coefficients {
  const void* data;
  std::size_t count;
  std::size_t pitch;
};

struct DigitKernels {
  /// Along the lines. Adds digit t of line i, times coefficient t of vector v, to
  /// totals[(i * count + v) * period + t % period]. The period is 1, or for 32-bit digits a power of two
  /// whose digits fit a vector.
  void (*dot)(const Panel& panel, const Digits& digits, const Coefficients& coefficients, std::size_t period,
              budget::Exact* totals);

  /// Across the lines. Adds digit t of line i, times coefficient i of vector v, to
  /// sums[(v * planes + t % planes) * pitch + t / planes], and junk to each plane's padding.
  /// 32-bit digits have 2 planes of unsigned sums, which hold budget::word_terms lines.
  /// The others have 4 planes of signed sums.
  void (*combine)(const Panel& panel, const Digits& digits, const Coefficients& coefficients,
                  std::uint64_t* sums, std::size_t pitch);
};

/// Over GF(2), where a 64-bit coefficient is 64 vectors side by side. A line is a whole number of words.
struct BitKernels {
  /// The words of table that one coefficient takes.
  std::size_t table_words;

  /// Prepares the table of `count` coefficients, a multiple of 64.
  void (*tabulate)(const std::uint64_t* coefficients, std::size_t count, std::uint64_t* table);

  /// Sets sums[i] to the XOR of coefficient j over the set bits j of line i. `sums` is padded to 64 words.
  void (*dot)(const Panel& panel, const std::uint64_t* table, std::uint64_t* sums);

  /// Sets sums[j % 64 * pitch + j / 64], zero before, to the XOR of coefficient i over the lines i whose bit
  /// j is set. The table is zero from the last line to the next multiple of 64.
  void (*combine)(const Panel& panel, const std::uint64_t* table, std::uint64_t* sums, std::size_t pitch);

  /// Here a line has any number of bytes. Byte j of the lines gives one sum: the XOR of coefficient 8 i + b over the
  /// lines i and the set bits b of that byte. `sums` is zero before, and padded to a vector of bytes. Within each such
  /// vector, the sum of byte 8 l + j is number j * lanes + l, for lanes of 64 bits.
  void (*combine_bytes)(const Panel& panel, const std::uint64_t* table, std::uint64_t* sums);
};

/// `rows` x `terms` words of 4 bytes, or of 8 for digit_pairs and the steps that end in 64. Nothing else is read.
struct Grid {
  const std::byte* data;
  std::size_t rows;
  std::size_t terms;
  std::ptrdiff_t row_stride;
  std::ptrdiff_t term_stride;
  /// From a word to memory that will soon be read, and is prefetched meanwhile. Zero for none.
  std::ptrdiff_t prefetch_offset;
};

/// What a broadcast kernel does with one word of the matrix and one lane of its table.
enum class Step {
  /// Adds their exact product to a sum of 64 bits. The lane is within budget::word_coefficient_bits.
  unsigned_words,
  signed_words,
  /// Both are four bytes, and their dot product is added to a signed sum of 32 bits.
  /// The lane's bytes are within budget::byte_coefficient_bits.
  unsigned_bytes,
  signed_bytes,
  /// Adds their product, in numbers of that many bits that wrap.
  wrapping_32,
  wrapping_64,
  /// The same without multiplying: the lane has every bit set for the coefficient 1, and none for 0.
  selected_32,
  selected_64,
  /// unsigned_words on both digits of a word at once, where half a vector holds all the coefficients. The sums of
  /// the high digit take the other half. Only AVX-512 has the lanes to spare, and elsewhere the kernel is null.
  digit_pairs,
};
inline constexpr std::size_t step_count = 9;

/// A broadcast kernel's sums are padded to a multiple of this many rows.
inline constexpr std::size_t broadcast_rows = 8;

/// Row i of `sums` takes word t of the grid's row i against row t of `table`, for every t, lane by lane.
/// It starts from zero unless the call `continues` another.
/// Rows of the table and of the sums are `width` 64-bit words long, which is a whole number of vectors.
using BroadcastKernel = void (*)(const Grid& grid, const std::uint64_t* table, std::size_t width,
                                 bool continues, std::uint64_t* sums);

/// All that one instruction set provides.
struct Kernels {
  std::size_t vector_bytes;
  DigitKernels digits;
  BitKernels bits;
  /// By Step.
  BroadcastKernel broadcasts[step_count];  // NOLINT(modernize-avoid-c-arrays): no standard templates here
  FloatKernel floats;
};

extern const Kernels scalar_kernels, sse_kernels, avx2_kernels, avx512_kernels, gfni_kernels, neon_kernels;

}  // namespace freivalds::detail
