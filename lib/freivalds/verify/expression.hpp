// Matrix identities as the caller writes them, such as p * l * u == a.
// Building one neither multiplies nor copies a matrix.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "freivalds/algebra/float_view.hpp"
#include "freivalds/algebra/rational.hpp"
#include "freivalds/algebra/stack.hpp"

namespace freivalds {

namespace detail {

/// The most factors in an expression, with each power written out. Every one costs a pass.
inline constexpr std::size_t max_factors = 65536;
/// How deeply its operations may be nested. A long sum or product counts once.
inline constexpr std::size_t max_nesting = 256;

struct NamedMatrix {
  /// For messages.
  std::string name;
  Fractions entries;
  /// If it holds floats: their type. The numerators are then their bits, as in FloatBits.
  std::optional<Precision> float_type{};
  /// If it is a stack, `entries` are those of its first matrix. An axis of size 1 has a stride of zero.
  std::vector<StackAxis> axes{};

  /// The entries, for a check that is exact. Throws std::invalid_argument on floats.
  [[nodiscard]] const Fractions& exact() const;
};

/// The tree of an expression, before I, J and 0 have a shape.
struct ExpressionTree {
  enum class Kind { matrix, identity, ones, zero, sum, product, scaled, transposed, power };

  Kind kind;
  std::vector<ExpressionTree> parts{};
  /// Each of these belongs to one kind: matrix, scaled and power.
  std::shared_ptr<const NamedMatrix> matrix{};
  Rational scalar{};
  std::size_t exponent = 0;
  /// Of the whole tree, to hold it to the limits.
  std::size_t factors = 1;
  std::size_t nesting = 0;
};

/// As a user would write it, and cut short if it is long.
std::string to_text(const ExpressionTree& tree);

template <class T>
concept ScalarType = std::is_arithmetic_v<T> || boost::multiprecision::is_number<T>::value ||
                     boost::multiprecision::is_number_expression<T>::value;

}  // namespace detail

/// A matrix, or sums and products of matrices. It owns a temporary matrix, and shares a Matrix.
/// Any other matrix, and the memory behind a view, must outlive it.
/// The operations throw std::invalid_argument past detail::max_factors and detail::max_nesting.
class Expression {
 public:
  explicit Expression(detail::ExpressionTree tree) : tree_(std::move(tree)) {}
  /// Messages call the matrix by its name, or else by its shape.
  Expression(const RationalView& matrix, std::string name);
  template <std::convertible_to<FloatView> M>
  Expression(M&& matrix, std::string name)
      : Expression(floats_of(FloatView{std::forward<M>(matrix)}), std::move(name)) {}
  /// From a view, an owner or an array, of integers, fractions or floats.
  template <class M>
    requires std::convertible_to<M, FloatView> || std::convertible_to<M, RationalView>
  Expression(M&& matrix)  // NOLINT(bugprone-forwarding-reference-overload): it takes no Expression
      : Expression(std::forward<M>(matrix), "") {}
  /// The stacks of an identity broadcast as in numpy.matmul, and it must hold at every place.
  /// Throws std::invalid_argument on a stack of sparse matrices.
  template <class View>
  Expression(Stack<View> stack, std::string name = "") : Expression(std::move(stack.first), std::move(name)) {
    set_axes(std::move(stack.axes));
  }

  /// I, the matrix J of ones, and 0. They take their shape from their place.
  static Expression identity() { return Expression{{.kind = detail::ExpressionTree::Kind::identity}}; }
  static Expression ones() { return Expression{{.kind = detail::ExpressionTree::Kind::ones}}; }
  static Expression zero() { return Expression{{.kind = detail::ExpressionTree::Kind::zero}}; }

  friend const detail::ExpressionTree& tree_of(const Expression& expression) { return expression.tree_; }
  friend detail::ExpressionTree tree_of(Expression&& expression) { return std::move(expression.tree_); }

 private:
  Expression(const detail::FloatBits& floats, std::string name);
  void set_axes(std::vector<StackAxis> axes);

  detail::ExpressionTree tree_;
};

namespace detail {
Expression scaled(Rational scalar, Expression x);
}

Expression operator+(Expression x, Expression y);
Expression operator-(Expression x, Expression y);
Expression operator-(Expression x);
Expression operator*(Expression x, Expression y);
Expression transposed(Expression x);
Expression power(Expression x, std::size_t exponent);

/// The scalar is an integer or a fraction: a built-in one, or one of Boost.Multiprecision.
template <detail::ScalarType T>
Expression operator*(const T& scalar, Expression x) {
  static_assert(
      boost::multiprecision::number_category<T>::value != boost::multiprecision::number_kind_floating_point,
      "freivalds: a scalar must be exact: write an integer, or a fraction such as freivalds::Rational{1, 2}");
  return detail::scaled(Rational{scalar}, std::move(x));
}
template <detail::ScalarType T>
Expression operator*(Expression x, const T& scalar) {
  return scalar * std::move(x);
}

/// The claim that two expressions are equal, for verify() to decide.
struct Identity {
  Expression left;
  Expression right;
};

[[nodiscard]] inline Identity operator==(Expression left, Expression right) {
  return {std::move(left), std::move(right)};
}

/// This one only explains a mistake.
template <detail::ScalarType T>
Identity operator==(Expression left, const T& /*number*/) {
  static_assert(!detail::ScalarType<T>,
                "freivalds: a number is not a matrix: write Expression::zero(), or a multiple of "
                "Expression::identity() or of Expression::ones()");
  return std::move(left) == Expression::zero();
}

}  // namespace freivalds

// Neither operand of a * b on two std::arrays would lead the compiler to our namespace.
using freivalds::operator+;  // NOLINT(misc-unused-using-decls)
using freivalds::operator-;  // NOLINT(misc-unused-using-decls)
using freivalds::operator*;  // NOLINT(misc-unused-using-decls)
