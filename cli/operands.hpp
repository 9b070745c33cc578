// Reads the matrices of a command line from their files, and turns A, B and C as it asks.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <string>
#include <tuple>

#include "command_line.hpp"
#include "freivalds/io/input_file.hpp"
#include "freivalds/verify/expression.hpp"
#include "report.hpp"

namespace freivalds::cli {

struct Operand {
  /// As the check uses it. Over Q these are the numerators, and of floats they are the bits.
  Matrix matrix;
  /// Whether that is the transpose of what the file holds.
  bool is_transposed = false;
  detail::ReadResult read{};
  /// Reads the file again, with each rounded number at the most that it can stand for.
  /// Empty if none is rounded.
  std::function<Matrix()> read_at_most{};
  /// For polynomials, the axis of their coefficients. It is not among the axes of the stack.
  std::optional<StackAxis> coefficients{};

  /// The matrix as part of an identity: as floats, or with its denominators, if it was read so.
  [[nodiscard]] Expression expression(const std::string& name) const;
  void transpose_if(bool wanted);
  /// If so, `matrix` is only its first.
  [[nodiscard]] bool is_stack() const { return !read.axes.empty(); }
};

/// Loads a file once however often it is named, since a pipe cannot be read twice.
class Files {
 public:
  Files(const CommandLine& line, Notes& notes) : line_(&line), notes_(&notes) {}

  /// The progress meter calls it `name`. Throws ReadError.
  Operand read(const Input& input, const std::string& name);

 private:
  const CommandLine* line_;
  Notes* notes_;
  std::map<std::string, detail::InputFile> files_;
  std::map<std::tuple<std::string, std::string, std::optional<Format>, Labels>, Operand> operands_;
};

/// A, B and C, in that order.
using Operands = std::array<Operand, 3>;

/// The operands, whose shapes fit.
/// Throws ReadError, or std::invalid_argument with the three shapes and what would make them fit.
Operands load_operands(const CommandLine& line, Notes& notes);

}  // namespace freivalds::cli
