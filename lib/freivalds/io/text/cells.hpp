// Splits one line of a table into cells, and tells what each of them holds.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "freivalds/algebra/matrix_builder.hpp"
#include "freivalds/io/format.hpp"

namespace freivalds::detail {

/// As a separator, a space stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// A tab, a semicolon, a comma or `blanks`: the first of these that the line uses outside quotes.
/// Format::rows takes tabs for blanks, and Format::csv never splits at blanks.
char separator_of(std::string_view line, std::optional<Format> format);

struct TableCell {
  /// Without the blanks and quotes around it.
  std::string_view text;
  bool quoted = false;
};

enum class CellKind {
  empty,
  number,   ///< It looks like one, or is True or False. It need not be an integer.
  missing,  ///< It stands where a number should: nan, NA, #DIV/0!, an ellipsis.
  label,    ///< A word, a date, or R's [1,] or [,1].
  other,
};

CellKind kind_of(std::string_view cell);

/// Whether a word without a sign is NaN or infinity. Windows prints NaN with a reason, as in nan(ind).
bool is_not_finite(std::string_view word);

class Cells {
 public:
  Cells(std::string_view line, char separator) : rest_(line), separator_(separator) {}

  std::optional<TableCell> next();

  /// The fast path: appends cells for as long as they plainly are integers that fit a machine word.
  /// It reads ahead, so the text after the line must be readable up to `limit`.
  void append_words(DenseBuilder& builder, const char* limit);

 private:
  std::optional<TableCell> next_quoted();

  std::string_view rest_;
  char separator_;
  bool done_ = false;
};

}  // namespace freivalds::detail
