#include "shapes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>
#include <vector>

namespace freivalds::cli {
namespace {

struct MatrixShape {
  std::size_t rows;
  std::size_t columns;

  [[nodiscard]] MatrixShape transposed() const { return {columns, rows}; }
};

MatrixShape shape_of(const Operand& operand) { return {operand.matrix.rows(), operand.matrix.columns()}; }

bool fit_together(Product product, MatrixShape a, MatrixShape b, MatrixShape c) {
  if (a.columns != b.rows) return false;
  if (product == Product::file) return c.rows == a.rows && c.columns == b.columns;
  return product == Product::zero || a.rows == b.columns;
}

std::string describe_shape(char letter, const Input& input, const Operand& operand) {
  return fmt::format("\n  {} is {}{} x {} ({}{})", letter, operand.is_stack() ? "a stack, each matrix " : "",
                     operand.matrix.rows(), operand.matrix.columns(), input.argument,
                     input.transpose ? ", transposed" : "");
}

/// The smallest transpositions or changes of order that would make the shapes fit.
std::vector<std::string> turns_that_fit(const CommandLine& line, MatrixShape a, MatrixShape b,
                                        MatrixShape c) {
  const std::string turn_a = line.inputs[0].transpose ? "without --transpose-a" : "with --transpose-a";
  const std::string turn_b = line.inputs[1].transpose ? "without --transpose-b" : "with --transpose-b";
  std::vector<std::string> remedies;
  const auto offer = [&](const std::string& remedy, MatrixShape x, MatrixShape y, MatrixShape z) {
    if (fit_together(line.product, x, y, z)) remedies.push_back(remedy);
  };
  offer(turn_a, a.transposed(), b, c);
  offer(turn_b, a, b.transposed(), c);
  offer("if C were transposed", a, b, c.transposed());
  offer("in the order B A", b, a, c);
  if (remedies.empty()) offer(turn_a + " and " + turn_b, a.transposed(), b.transposed(), c);
  return remedies;
}

/// One way to read an operand, and how far-fetched it is.
struct LabelChoice {
  Labels labels;
  MatrixShape shape;
  unsigned cost;
};

/// The cost of a change that nothing in the file hints at. It outweighs three that are hinted at.
constexpr unsigned unhinted_cost = 4;

std::vector<LabelChoice> label_choices(const Input& input, const Operand& operand) {
  std::vector<LabelChoice> choices{{input.labels, shape_of(operand), 0}};
  for (const detail::Relabelling& other : operand.read.relabellings) {
    const MatrixShape shape{other.rows, other.columns};
    choices.push_back({other.labels, operand.is_transposed ? shape.transposed() : shape,
                       other.is_hinted ? 1 : unhinted_cost});
  }
  return choices;
}

/// The likeliest value of --labels that would make the shapes fit and costs less than `limit`, or nothing.
std::string labels_that_fit(const CommandLine& line, const Operands& operands, unsigned limit) {
  std::string best;
  for (const LabelChoice& a : label_choices(line.inputs[0], operands[0])) {
    for (const LabelChoice& b : label_choices(line.inputs[1], operands[1])) {
      for (const LabelChoice& c : label_choices(line.inputs[2], operands[2])) {
        if (a.cost + b.cost + c.cost >= limit || !fit_together(line.product, a.shape, b.shape, c.shape))
          continue;
        limit = a.cost + b.cost + c.cost;
        best = fmt::format("{},{}", name_of(a.labels), name_of(b.labels));
        if (line.product == Product::file) best += fmt::format(",{}", name_of(c.labels));
      }
    }
  }
  return best;
}

}  // namespace

bool shapes_fit(const CommandLine& line, const Operands& operands) {
  return fit_together(line.product, shape_of(operands[0]), shape_of(operands[1]), shape_of(operands[2]));
}

void refuse_shapes(const CommandLine& line, const Operands& operands) {
  const MatrixShape a = shape_of(operands[0]);
  const MatrixShape b = shape_of(operands[1]);
  std::string message = "the shapes do not fit: ";
  message += a.columns != b.rows
                 ? fmt::format("the columns of A ({}) do not match the rows of B ({})", a.columns, b.rows)
                 : fmt::format("AB is {} x {}, and C is not", a.rows, b.columns);
  message +=
      describe_shape('A', line.inputs[0], operands[0]) + describe_shape('B', line.inputs[1], operands[1]);
  message += line.product == Product::file   ? describe_shape('C', line.inputs[2], operands[2])
             : line.product == Product::zero ? "\n  C is zero, of any shape"
                                             : "\n  C is the identity, which is square";
  const std::vector<std::string> turns = turns_that_fit(line, a, b, shape_of(operands[2]));
  if (!turns.empty()) message += fmt::format("\nThey would fit {}.", fmt::join(turns, ", or "));
  const std::string labels = labels_that_fit(line, operands, turns.empty() ? UINT32_MAX : 2 * unhinted_cost);
  if (!labels.empty()) {
    message += fmt::format(
        "\nThey would fit with --labels {}, which says whether a file's first row or column is labels.",
        labels);
  }
  throw std::invalid_argument(message);
}

}  // namespace freivalds::cli
