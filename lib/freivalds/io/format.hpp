// The list of file formats. Each has its reader, and perhaps its writer, in one file under formats/.
#pragma once

#include <array>
#include <string_view>

namespace freivalds {

/// How a file lays out a matrix. docs/files.md describes each.
enum class Format {
  rows,           ///< One row a line, with blanks between the entries.
  csv,            ///< One row a line, with commas, semicolons or tabs between the entries.
  sized,          ///< The numbers of rows and columns, then the entries by rows.
  brackets,       ///< Rows in brackets, as algebra systems, NumPy and JSON print them.
  matrix_market,  ///< Matrix Market. Its name is "mtx".
  sms,            ///< The sparse format of LinBox.
  npy,            ///< One NumPy array.
  octave,         ///< The text that Octave's `save` writes.
  mat,            ///< MATLAB's .mat, from version 4 to 7.3.
  npz,            ///< An archive of NumPy arrays, or one sparse matrix of SciPy.
  alist,          ///< The parity checks of an LDPC code.
  safetensors,    ///< Named tensors, as models are published in.
};

inline constexpr std::array all_formats{Format::rows,     Format::csv,           Format::sized,
                                        Format::brackets, Format::matrix_market, Format::sms,
                                        Format::npy,      Format::octave,        Format::mat,
                                        Format::npz,      Format::alist,         Format::safetensors};

/// As --format spells it.
std::string_view name(Format format);
/// Throws std::invalid_argument, which lists the names.
Format parse_format(std::string_view text);

}  // namespace freivalds
