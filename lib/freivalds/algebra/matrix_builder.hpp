// Collect entries of unknown size, then choose their storage.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "freivalds/algebra/entries.hpp"
#include "freivalds/algebra/matrix.hpp"

namespace freivalds {

/// Builds a dense matrix from its entries in row-major order. They get the one width that takes the least
/// memory when wider entries are listed apart, so one huge entry does not widen the others.
class DenseBuilder {
 public:
  void reserve(std::size_t entries) { words_.reserve(entries); }
  [[nodiscard]] std::size_t size() const { return words_.size(); }

  template <std::integral T>
  void append(T value) {
    if (std::in_range<std::int64_t>(+value)) {
      words_.push_back(static_cast<std::int64_t>(value));
    } else {
      const auto limb = static_cast<mp_limb_t>(value);
      append_long({&limb, 1, false});
    }
  }
  void append(const Integer& value);

  /// Throws std::invalid_argument unless rows x columns entries were appended.
  Matrix finish(std::size_t rows, std::size_t columns) &&;

 private:
  /// An entry outside std::int64_t. Its place in words_ holds zero, and its limbs follow the last one's.
  struct Long {
    std::size_t index;
    std::uint32_t size;
    bool negative;
  };

  void append_long(detail::Borrowed value);
  template <class Visitor>
  void for_each_long(Visitor&& visit) const;

  std::vector<std::int64_t> words_;
  std::vector<Long> longs_;
  std::vector<mp_limb_t> limbs_;
};

/// Builds a sparse matrix from entries in any order, counted from 0. Entries at one position are summed.
class SparseBuilder {
 public:
  template <std::integral T>
  void add(std::size_t row, std::size_t column, T value) {
    if (!std::in_range<std::int64_t>(+value)) return add(row, column, Integer{value});
    cells_.words.push_back({checked(row), checked(column), static_cast<std::int64_t>(value)});
  }
  void add(std::size_t row, std::size_t column, const Integer& value);

  /// Throws std::invalid_argument if an entry lies outside rows x columns.
  Matrix finish(std::size_t rows, std::size_t columns) &&;
  /// The sum of `base` and the entries. It refers to the dense memory of `base`, which must outlive it.
  Matrix finish_on(const MatrixView& base) &&;

  /// After finishing: how many entries were summed into an earlier one.
  [[nodiscard]] std::size_t repeats() const { return repeats_; }

 private:
  static std::uint32_t checked(std::size_t index);

  detail::Scatter cells_;
  std::size_t repeats_ = 0;
};

}  // namespace freivalds
