// What the command needs beyond read_matrix(): reading one file in several ways, and more facts about it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "freivalds/io/bytes/bytes.hpp"
#include "freivalds/io/read.hpp"

namespace freivalds::detail {

/// The shape that a table would have under another choice of labels.
struct Relabelling {
  Labels labels;
  std::size_t rows;
  std::size_t columns;
  /// Whether the file hints at it: the new labels count 0, 1, 2, ..., or the new entries are all numbers.
  bool is_hinted;
};

struct ReadResult {
  MatrixFile file;
  /// The file is one flat list, such as [1 2 3]. It is read as a row, but may be meant as a column.
  bool is_flat_list = false;
  std::vector<Relabelling> relabellings{};
  /// The first number whose last digits are not written, and where it is. Empty if there is none.
  std::string first_rounded{};
  /// Whether an entry is no integer, and whether such an entry is a decimal or a float.
  bool has_fractions = false;
  bool has_decimals = false;
  /// Set by read_fractions() if there are any. file.matrix then holds the numerators.
  std::optional<Matrix> denominators{};
  /// Set by read_floats(). file.matrix then holds the bits of the floats, as in FloatBits.
  std::optional<Precision> float_type{};
  /// Not empty if the file holds a stack. file.matrix and the denominators are then dense, are the first of
  /// their stacks, and keep all of it alive. If an axis is empty, that first matrix is all zeros.
  std::vector<StackAxis> axes{};

  [[nodiscard]] FloatView floats() const { return FloatView{{file.matrix, float_type.value()}}; }
  [[nodiscard]] RationalView entries() const {
    return denominators ? RationalView{{file.matrix, *denominators}} : RationalView{file.matrix};
  }
};

/// Which integer a reader takes for a number that does not simply spell one.
enum class Reading {
  as_written,  ///< 7.4553e+05 is 745530, and 2/3 is refused unless there is a modulus.
  at_most,     ///< It is 745535, the most that it can stand for. The difference of two readings is the doubt.
  numerators,  ///< 2/3 is 2, and -0.2 is -1.
  moved_numerators,  ///< 2/3 is 2 + 3, and -0.2 is -1 - 5. The difference of two readings is the denominator.
  floats,  ///< A number is rounded to a float64, which is then spelt as an integer: see float_code.hpp.
};

/// The file holds variables, but not the one that was asked for.
struct UnknownVariable : ReadError {
  UnknownVariable(const ReadError& error, std::string names) : ReadError(error), known(std::move(names)) {}
  /// Those that it holds, as text for a message.
  std::string known;
};

/// Whether an array of three or more dimensions is read as a stack of matrices.
enum class Stacks { refused, allowed };

/// The bytes of a file, loaded once, since a pipe cannot be read twice. Failures throw ReadError.
class InputFile {
 public:
  /// "-" is standard input.
  explicit InputFile(const std::filesystem::path& file, Stacks stacks = Stacks::refused);
  InputFile(std::string name, Bytes bytes, Stacks stacks = Stacks::refused)
      : name_(std::move(name)), bytes_(std::move(bytes)), stacks_(stacks) {}

  [[nodiscard]] ReadResult read(const ReadOptions& options, Reading reading = Reading::as_written) const;
  /// Reads every entry as an exact rational number, whatever the ring of the options.
  [[nodiscard]] ReadResult read_fractions(ReadOptions options) const;
  /// Reads every entry as a float, whatever the ring of the options.
  [[nodiscard]] ReadResult read_floats(ReadOptions options) const;
  /// Reads polynomials in that variable, as io/polynomials.hpp says. The result has no axes if they are constants.
  [[nodiscard]] ReadResult read_polynomials(const ReadOptions& options, std::string_view variable) const;

 private:
  std::string name_;
  Bytes bytes_;
  Stacks stacks_;
};

}  // namespace freivalds::detail
