// Presents a matrix's dense part to the kernels, as panels of digits.
// A line is a row or a column, whichever lies together in memory, and a panel is a run of lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "freivalds/algebra/integer.hpp"
#include "freivalds/algebra/layout.hpp"
#include "freivalds/kernels/kernels.hpp"

namespace freivalds::detail {

/// How the kernels read an entry: as digits, least significant first. The entry is the number that they spell
/// once `top_offset` is added to the last.
struct DigitFormat {
  std::size_t entry_bytes;
  std::size_t digit_bytes;
  /// Non-zero where the top bit is flipped, because the kernels read that size with the other signedness.
  std::int64_t top_offset;

  [[nodiscard]] std::size_t digits() const { return entry_bytes / digit_bytes; }
  /// The mask that flips those top bits in a line of that many entries, as Digits::flips takes it.
  [[nodiscard]] std::vector<std::uint64_t> flips(std::size_t entries) const;
};

/// Contiguous lines are read in place. Others are packed a few at a time: doubly strided ones, bits, and big
/// integers, which get one width in two's complement. An entry too long for that width is an outlier:
/// it reads as zero, and the caller adds it apart.
class DigitSource {
 public:
  explicit DigitSource(const Layout& matrix);

  /// Whether the lines are the matrix's rows, or else its columns.
  [[nodiscard]] bool by_rows() const { return by_rows_; }
  /// The matrix with its lines as rows.
  [[nodiscard]] const Layout& lines() const { return lines_; }
  [[nodiscard]] bool is_in_place() const { return in_place_; }
  [[nodiscard]] const DigitFormat& format() const { return format_; }

  /// Up to `count` lines from `first`, and at least one. Threads may fetch different lines at once.
  Panel fetch(std::size_t first, std::size_t count, std::vector<std::uint64_t>& scratch);

  /// After fetching: whether a line had an entry too long to pack.
  [[nodiscard]] bool has_outlier(std::size_t line) const {
    return !outliers_.empty() && outliers_[line] != 0;
  }
  [[nodiscard]] bool is_outlier(std::size_t bits) const { return bits >= 8 * format_.entry_bytes; }

 private:
  template <class Reader>
  void pack(const Reader& read, std::size_t line, std::byte* out);
  /// The same for big integers. `Width` is their limbs once packed, or zero if that is not a constant.
  template <std::size_t Width, class Reader>
  void pack_big(Reader read, std::size_t line, mp_limb_t* out);

  bool by_rows_;
  Layout lines_;
  DigitFormat format_;
  bool in_place_;
  std::vector<std::uint8_t> outliers_;
};

}  // namespace freivalds::detail
