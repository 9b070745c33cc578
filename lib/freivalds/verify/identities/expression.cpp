#include "freivalds/verify/expression.hpp"

#include <algorithm>
#include <stdexcept>

namespace freivalds::detail {
namespace {

using TreeKind = ExpressionTree::Kind;

constexpr std::size_t most_quoted_characters = 80;

/// A part that binds less tightly than its place needs parentheses.
int tightness(const ExpressionTree& tree) {
  if (tree.kind == TreeKind::sum) return 0;
  if (tree.kind == TreeKind::product || tree.kind == TreeKind::scaled) return 1;
  return tree.kind == TreeKind::power ? 2 : 3;
}

void append_text(const ExpressionTree& tree, int least_tightness, std::string& text);

/// With `subtracted`, a minus sign has been written for the scalar.
void append_multiple(const ExpressionTree& scaled, bool subtracted, std::string& text) {
  const Rational scalar = subtracted ? Rational{-scaled.scalar} : scaled.scalar;
  if (scalar != 1) text += scalar == -1 ? "-" : scalar.str() + "*";
  append_text(scaled.parts[0], 1, text);
}

void append_text(const ExpressionTree& tree, int least_tightness, std::string& text) {
  if (text.size() > most_quoted_characters) return;
  const bool parenthesised = tightness(tree) < least_tightness;
  if (parenthesised) text += '(';
  if (tree.kind == TreeKind::matrix) {
    text += tree.matrix->name;
  } else if (tree.parts.empty()) {
    text += tree.kind == TreeKind::identity ? 'I' : tree.kind == TreeKind::ones ? 'J' : '0';
  } else if (tree.kind == TreeKind::scaled) {
    append_multiple(tree, false, text);
  } else if (tree.kind == TreeKind::transposed || tree.kind == TreeKind::power) {
    append_text(tree.parts[0], 3, text);
    text += tree.kind == TreeKind::power ? "^" + std::to_string(tree.exponent) : "'";
  } else {
    append_text(tree.parts[0], 1, text);
    for (std::size_t i = 1; i < tree.parts.size(); ++i) {
      const ExpressionTree& part = tree.parts[i];
      const bool subtracted = tree.kind == TreeKind::sum && part.kind == TreeKind::scaled && part.scalar < 0;
      text += subtracted ? " - " : tree.kind == TreeKind::sum ? " + " : "*";
      subtracted ? append_multiple(part, true, text) : append_text(part, 1, text);
    }
  }
  if (parenthesised) text += ')';
}

Expression within_limits(ExpressionTree tree) {
  if (tree.factors > max_factors) {
    throw std::invalid_argument(to_text(tree) + " is past the limit of " + std::to_string(max_factors) +
                                " factors, with each power written out");
  }
  if (tree.nesting > max_nesting) {
    throw std::invalid_argument("an expression is nested past the limit of " + std::to_string(max_nesting) +
                                " levels");
  }
  return Expression{std::move(tree)};
}

/// A node of that kind with one part.
ExpressionTree around(TreeKind kind, ExpressionTree part) {
  ExpressionTree whole{.kind = kind, .factors = part.factors, .nesting = part.nesting + 1};
  whole.parts.push_back(std::move(part));
  return whole;
}

/// A sum or a product. If x is one already, y joins its parts, so that a long chain is not deep.
Expression joined(TreeKind kind, ExpressionTree x, ExpressionTree y) {
  ExpressionTree whole = x.kind == kind ? std::move(x) : around(kind, std::move(x));
  whole.factors += y.factors;
  whole.nesting = std::max(whole.nesting, y.nesting + 1);
  whole.parts.push_back(std::move(y));
  return within_limits(std::move(whole));
}

ExpressionTree leaf_of(NamedMatrix matrix) {
  const Matrix& entries = matrix.entries.numerators;
  if (matrix.name.empty())
    matrix.name = "[" + std::to_string(entries.rows()) + " x " + std::to_string(entries.columns()) + "]";
  return {.kind = TreeKind::matrix, .matrix = std::make_shared<const NamedMatrix>(std::move(matrix))};
}

}  // namespace

const Fractions& NamedMatrix::exact() const {
  if (float_type) throw std::invalid_argument(name + " holds floats, which need freivalds::Floats");
  return entries;
}

std::string to_text(const ExpressionTree& tree) {
  std::string text;
  append_text(tree, 0, text);
  return text.size() > most_quoted_characters ? text.substr(0, most_quoted_characters) + "..." : text;
}

Expression scaled(Rational scalar, Expression x) {
  ExpressionTree whole = tree_of(std::move(x));
  if (whole.kind == TreeKind::scaled) {
    whole.scalar *= scalar;
  } else {
    whole = around(TreeKind::scaled, std::move(whole));
    whole.scalar = std::move(scalar);
  }
  return within_limits(std::move(whole));
}

}  // namespace freivalds::detail

namespace freivalds {

Expression::Expression(const RationalView& matrix, std::string name)
    : tree_{detail::leaf_of({std::move(name), fractions_of(matrix)})} {}

Expression::Expression(const detail::FloatBits& floats, std::string name)
    : tree_{detail::leaf_of({std::move(name), fractions_of(RationalView{floats.bits}), floats.type})} {}

void Expression::set_axes(std::vector<StackAxis> axes) {
  detail::NamedMatrix stack = *tree_.matrix;
  const detail::Layout& first = layout_of(stack.entries.numerators);
  const bool has_a_list =
      first.scatter != nullptr || layout_of(stack.entries.denominators).scatter != nullptr;
  for (StackAxis& axis : axes) {
    if (axis.size <= 1 || first.rows == 0 || first.columns == 0) axis.stride = 0;
    if (axis.stride != 0 && has_a_list) {
      throw std::invalid_argument(
          stack.name + " is sparse, or lists its longest entries apart, but a stack must be one array");
    }
    if (first.storage == detail::Storage::bits && axis.stride % 64 != 0)
      throw std::invalid_argument(stack.name + " is a stack of bits, so its strides must be multiples of 64");
  }
  stack.axes = std::move(axes);
  tree_ = detail::leaf_of(std::move(stack));
}

Expression operator+(Expression x, Expression y) {
  return detail::joined(detail::TreeKind::sum, tree_of(std::move(x)), tree_of(std::move(y)));
}

Expression operator-(Expression x, Expression y) { return std::move(x) + -std::move(y); }

Expression operator-(Expression x) { return -1 * std::move(x); }

Expression operator*(Expression x, Expression y) {
  return detail::joined(detail::TreeKind::product, tree_of(std::move(x)), tree_of(std::move(y)));
}

Expression transposed(Expression x) {
  return detail::within_limits(detail::around(detail::TreeKind::transposed, tree_of(std::move(x))));
}

Expression power(Expression x, std::size_t exponent) {
  detail::ExpressionTree whole = detail::around(detail::TreeKind::power, tree_of(std::move(x)));
  whole.exponent = exponent;
  // The clamp keeps the count from overflowing, and lets a zeroth power pay for its base.
  whole.factors *= std::clamp<std::size_t>(exponent, 1, detail::max_factors + 1);
  return detail::within_limits(std::move(whole));
}

}  // namespace freivalds
