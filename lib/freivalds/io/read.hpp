// Reads a matrix from a file or from memory, in any of the formats.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "freivalds/algebra/float_view.hpp"
#include "freivalds/algebra/matrix.hpp"
#include "freivalds/algebra/rational.hpp"
#include "freivalds/algebra/ring.hpp"
#include "freivalds/algebra/stack.hpp"
#include "freivalds/io/format.hpp"

namespace freivalds {

/// Which lines of a table, in plain rows or CSV, are labels and not entries.
enum class Labels {
  automatic,  ///< Those that the file marks as labels.
  none,
  row,     ///< The first row.
  column,  ///< The first column.
  both,
};

/// Set fields by name, as in {.ring = PrimeField{7}}.
struct ReadOptions {
  /// Under a modulus, a/b is read as a times the inverse of b. Other entries are never reduced.
  Ring ring{};
  /// Recognised from the content if empty. A file that declares its format, by a magic string, a banner or
  /// Octave's comments, is always read as declared.
  std::optional<Format> format{};
  /// Called now and then during a long read, with the part that is done, from 0 to 1.
  std::function<void(double)> progress{};
  Labels labels = Labels::automatic;
  /// Which variable of a .mat, .npz, safetensors or Octave file to read. It may be empty if the file holds only one.
  std::string variable{};
};

struct MatrixFile {
  Matrix matrix;
  Format format = Format::rows;
  /// What was skipped, summed, assumed or perhaps rounded, as "file:line: text". Show them to the user.
  std::vector<std::string> notes{};
  /// The file holds an array of one dimension, which `matrix` has as one column.
  bool is_vector = false;
};

/// A file that cannot be read, or that does not hold one exact matrix. what() is "file:line: cause".
class ReadError : public std::runtime_error {
 public:
  ReadError(std::string_view file, std::size_t line, std::string_view cause);

  /// From 1. Zero where no line is to blame, and what() is then "file: cause".
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

/// Reads a file or a pipe, gzipped or not; "-" is standard input. Sparse formats give a sparse matrix.
/// A .npy or safetensors file is mapped, and must not change while the matrix lives. Throws ReadError.
[[nodiscard]] MatrixFile read_matrix(const std::filesystem::path& file, const ReadOptions& options = {});

/// The same for bytes in memory, which need not outlive the call. `name` stands for the file's name.
[[nodiscard]] MatrixFile parse_matrix(std::string_view bytes, std::string_view name,
                                      const ReadOptions& options = {});

/// A MatrixFile of fractions. Its view keeps its memory alive.
struct RationalMatrixFile {
  RationalView matrix;
  Format format;
  std::vector<std::string> notes;
  bool is_vector;
};

/// Like read_matrix(), but takes a/b, decimals and floats for the exact numbers that they are.
/// It ignores the ring of the options.
[[nodiscard]] RationalMatrixFile read_rational_matrix(const std::filesystem::path& file,
                                                      const ReadOptions& options = {});

/// A MatrixFile of floats. Its view keeps its memory alive.
struct FloatMatrixFile {
  FloatView matrix;
  Format format;
  std::vector<std::string> notes;
  bool is_vector;
};

/// Like read_matrix(), but floats keep their type, and a decimal becomes the nearest float64. An integer
/// becomes a float64 too, and is refused if none equals it. It ignores the ring of the options.
[[nodiscard]] FloatMatrixFile read_float_matrix(const std::filesystem::path& file,
                                                const ReadOptions& options = {});

template <class View>
struct StackFile {
  Stack<View> stack;
  Format format;
  std::vector<std::string> notes;
  bool is_vector;
};

/// Also takes an array of three or more dimensions, whose last two are the rows and the columns.
/// View is Matrix, RationalView or FloatView, and says which of the functions above it reads like.
/// The first matrix keeps the whole stack alive.
template <class View>
[[nodiscard]] StackFile<View> read_stack(const std::filesystem::path& file, const ReadOptions& options = {});

}  // namespace freivalds
