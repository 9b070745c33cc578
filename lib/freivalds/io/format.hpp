#pragma once

#include <array>
#include <string_view>

namespace freivalds {

/// How a file lays out a matrix. docs/command.md describes each.
enum class Format {
  rows,           ///< One row a line, with blanks between the entries.
  csv,            ///< One row a line, with commas, semicolons or tabs between the entries.
  sized,          ///< The numbers of rows and columns, then the entries by rows.
  brackets,       ///< Rows in brackets, as algebra systems, NumPy and JSON print them.
  matrix_market,  ///< Its name is "mtx".
  sms,
  npy,
};

inline constexpr std::array all_formats{Format::rows,          Format::csv, Format::sized, Format::brackets,
                                        Format::matrix_market, Format::sms, Format::npy};

std::string_view name(Format format);
/// Throws std::invalid_argument, which lists the names.
Format parse_format(std::string_view text);

}  // namespace freivalds
