#include "operands.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "freivalds/io/progress.hpp"
#include "shapes.hpp"

namespace freivalds::cli {

Expression Operand::expression(const std::string& name) const {
  if (read.float_type) return {Stack{FloatView{{matrix, *read.float_type}}, read.axes}, name};
  if (coefficients) {
    Stack polynomials{matrix, read.axes};
    polynomials.axes.push_back(*coefficients);
    return {polynomials, name};
  }
  if (!read.denominators) return {Stack{matrix, read.axes}, name};
  return {Stack{is_transposed ? read.entries().transposed() : read.entries(), read.axes}, name};
}

void Operand::transpose_if(bool wanted) {
  if (!wanted) return;
  matrix = matrix.transposed();
  is_transposed = !is_transposed;
}

Operand Files::read(const Input& input, const std::string& name) {
  const std::tuple key{input.file, input.variable, input.format, input.labels};
  if (const auto known = operands_.find(key); known != operands_.end()) return known->second;
  const ReadOptions options{
      .ring = line_->ring, .format = input.format, .labels = input.labels, .variable = input.variable};
  Operand operand;
  {
    detail::Progress progress{"reading " + name};
    const detail::InputFile& file =
        files_.try_emplace(input.file, input.file, detail::Stacks::allowed).first->second;
    ReadOptions with_progress = options;
    with_progress.progress = [&](double part) { progress.set_done(part); };
    const bool has_coefficients = line_->polynomials && !line_->polynomials->has_codes();
    operand.read = line_->floats      ? file.read_floats(with_progress)
                   : line_->rational  ? file.read_fractions(with_progress)
                   : has_coefficients ? file.read_polynomials(with_progress, line_->polynomials->variable())
                                      : file.read(with_progress);
    if (has_coefficients && !operand.read.axes.empty()) {
      operand.coefficients = operand.read.axes.back();
      operand.read.axes.pop_back();
    }
    if (!operand.read.first_rounded.empty()) {
      operand.read_at_most = [file, options] {
        return file.read(options, detail::Reading::at_most).file.matrix;
      };
    }
  }
  if (operand.is_stack() && line_->command == Command::repair) {
    throw std::invalid_argument(
        fmt::format("{} ({}) is a stack of matrices, and repair takes single ones; verify names a wrong one",
                    name, input.argument));
  }
  operand.matrix = operand.read.file.matrix;
  for (const std::string& note : operand.read.file.notes) notes_->add(note);
  return operands_[key] = operand;
}

namespace {

/// A flat list such as [1 2 3] is a row, unless only a column fits. B and C are tried before A.
void turn_flat_lists(const CommandLine& line, Operands& operands, Notes& notes) {
  // Bit i of a choice stands for turning operand i.
  for (const unsigned choice : {0U, 2U, 4U, 6U, 1U, 5U, 3U, 7U}) {
    Operands turned = operands;
    for (std::size_t i = 0; i < turned.size(); ++i) {
      turned[i].transpose_if((choice >> i & 1U) != 0 && turned[i].read.is_flat_list &&
                             !line.inputs[i].transpose);
    }
    if (!shapes_fit(line, turned)) continue;
    for (std::size_t i = 0; i < turned.size(); ++i) {
      if (turned[i].is_transposed == operands[i].is_transposed) continue;
      notes.add(fmt::format("{}: the list is read as a column, since as a row it does not fit",
                            line.inputs[i].argument));
    }
    operands = turned;
    return;
  }
  refuse_shapes(line, operands);
}

}  // namespace

Operands load_operands(const CommandLine& line, Notes& notes) {
  Files files{line, notes};
  Operands operands{files.read(line.inputs[0], "A"), files.read(line.inputs[1], "B"), Operand{}};
  auto& [a, b, c] = operands;
  if (line.product == Product::file) c = files.read(line.inputs[2], "C");
  if (line.product == Product::file && (a.read.file.is_vector || b.read.file.is_vector) &&
      c.read.axes.size() < a.read.axes.size() + b.read.axes.size()) {
    throw std::invalid_argument(
        "the product of a stack and a vector must be a stack too: give C an axis of size 1 where the "
        "vector's was dropped, as c[..., None] or c[..., None, :] does in NumPy");
  }
  // As in NumPy, an array of one dimension is a row on the left of a product and a column on the right.
  a.transpose_if(a.read.file.is_vector != line.inputs[0].transpose);
  b.transpose_if(line.inputs[1].transpose);
  c.transpose_if(c.read.file.is_vector && a.matrix.rows() == 1);
  turn_flat_lists(line, operands, notes);
  if (line.product == Product::zero) c.matrix = Matrix::zero(a.matrix.rows(), b.matrix.columns());
  if (line.product == Product::identity) c.matrix = Matrix::identity(a.matrix.rows());
  return operands;
}

}  // namespace freivalds::cli
