// Turns the arrays of machine numbers that binary formats hold into dense and sparse matrices.
#pragma once

#include <cstddef>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "freivalds/io/bytes/source.hpp"

namespace freivalds::detail {

struct NumberArray {
  /// NumPy's letter: b for bool, i or u for an integer, f for a float.
  char kind = 'u';
  std::size_t entry_bytes = 1;
  bool big_endian = false;
  bool column_major = false;
  /// With one dimension, the array is one column. With none, it is one entry.
  std::size_t dimensions = 0;
  std::size_t rows = 1;
  std::size_t columns = 1;
  /// Exactly size() entries.
  Bytes data{};
  /// Tells the two floats of two bytes apart.
  bool is_bfloat16 = false;
  /// With more than two dimensions, the lengths of those before the rows.
  std::vector<std::size_t> stack{};

  /// Takes a shape as NumPy states it. Refuses one that is past the limits, or a stack that is not wanted.
  void set_shape(const Source& source, std::vector<std::size_t> lengths);
  [[nodiscard]] std::size_t size() const {
    return std::accumulate(stack.begin(), stack.end(), rows * columns, std::multiplies{});
  }
  /// The type of a float that holds the entries: their own, or float64 for integers.
  [[nodiscard]] Precision float_type() const {
    if (kind != 'f' || entry_bytes == 8) return Precision::float64;
    return entry_bytes == 4 ? Precision::float32 : is_bfloat16 ? Precision::bfloat16 : Precision::float16;
  }
  /// The flat list of `count` entries from number `first` on, in the order in which they are stored.
  [[nodiscard]] NumberArray slice(std::size_t first, std::size_t count) const {
    const Bytes part{data.view.substr(first * entry_bytes, count * entry_bytes), data.owner};
    return {kind, entry_bytes, big_endian, false, 1, count, 1, part, is_bfloat16};
  }
};

/// Little-endian integers whose bytes have an owner are used where they lie. Anything else is copied.
/// Refuses a float that is no integer, unless the source reads fractions.
Matrix read_array(Source& source, const NumberArray& array);

/// The same for the array that is the file's matrix or stack, and not a list of indices. If the source reads
/// floats, it returns their bits, and floats are what is used where it lies.
Matrix read_entries(Source& source, const NumberArray& array);

template <class T>
std::string_view bytes_of(const std::vector<T>& entries) {
  return {reinterpret_cast<const char*>(entries.data()), entries.size() * sizeof(T)};
}

/// A float of that type holds every integer of up to this many bits.
constexpr unsigned significant_bits(Precision type) {
  if (type == Precision::bfloat16) return 8;
  return type == Precision::float64 ? 53 : type == Precision::float32 ? 24 : 11;
}

/// Notes that entries of this magnitude are past the integers that a float of that type holds exactly.
void note_if_floats_round(Source& source, Precision type, double largest);

/// A count or an index of a sparse matrix. Refuses it unless it is from 0 to limit - 1.
std::size_t index_below(const Source& source, const Integer& index, std::size_t limit);

/// The memory that a sparse matrix takes for each entry.
inline constexpr std::size_t sparse_entry_bytes = 16;

/// Gives the row and the column, from 0, of value number k. It is called for k = 0, 1, 2, ... in each pass.
using PositionOfValue = std::function<std::pair<Integer, Integer>(std::size_t k)>;

/// Sums the values at one position, but refuses a sum that would wrap or round in the type of the values.
/// If the source reads floats, it returns their codes.
Matrix read_sparse_values(Source& source, std::size_t rows, std::size_t columns, const NumberArray& values,
                          const PositionOfValue& position_of);

/// A sparse matrix as three flat lists. The entries of row i are those from starts[i] up to starts[i + 1].
struct CompressedRows {
  NumberArray starts;
  NumberArray column_indices;
  NumberArray values;
  /// Whether the last two lists may go on past the last entry, as MATLAB's do.
  bool has_spare_room = false;
};
Matrix read_compressed_rows(Source& source, std::size_t rows, std::size_t columns,
                            const CompressedRows& lists);

}  // namespace freivalds::detail
