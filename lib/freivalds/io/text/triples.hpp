// What the sparse formats share: lines of "row column value".
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string_view>
#include <utility>

#include "freivalds/io/text/number.hpp"

namespace freivalds::detail {

/// Removes an index, counted from 1 in the file, from the line, and returns it counted from 0.
inline std::size_t take_index(const Source& source, std::string_view& line, std::string_view what,
                              std::size_t size) {
  const std::string_view word = take_word(line);
  const std::size_t index = source.natural(word, what, UINT64_MAX);
  if (index == 0 || index > size) {
    source.refuse(word.data(), fmt::format("{} is {}, outside 1 to {}", what, index, size));
  }
  return index - 1;
}

inline std::string_view take_value(const Source& source, std::string_view& line) {
  const std::string_view word = take_word(line);
  if (word.empty()) source.refuse(word.data(), "the value is missing");
  return word;
}

inline void require_line_end(const Source& source, std::string_view line) {
  const std::string_view extra = take_word(line);
  if (!extra.empty())
    source.refuse(extra.data(), fmt::format("the line should end before {}", excerpt(extra)));
}

/// Builds the matrix, with a note if a position was given twice.
inline Matrix finish_sparse(Source& source, SparseBuilder& builder, std::size_t rows, std::size_t columns) {
  Matrix matrix = std::move(builder).finish(rows, columns);
  // NOLINTNEXTLINE(bugprone-use-after-move): finishing is what counts the repeats
  if (builder.repeats() == 0) return matrix;
  if (source.result().has_fractions || source.reads_floats()) {
    source.refuse(nullptr, fmt::format("a matrix of {} must give each position only once",
                                       source.reads_floats() ? "floats" : "fractions"));
  }
  source.note(nullptr, "repeated entries at one position were summed");
  return matrix;
}

}  // namespace freivalds::detail
