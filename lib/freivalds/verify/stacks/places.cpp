#include "freivalds/verify/stacks/places.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>

namespace freivalds::detail {
namespace {

/// Calls visit(matrix) on the pointer in each leaf. Tree is an ExpressionTree, const or not.
template <class Tree, class Visitor>
void for_each_named(Tree& tree, const Visitor& visit) {
  if (tree.matrix) visit(tree.matrix);
  for (Tree& part : tree.parts) for_each_named(part, visit);
}

std::string describe_stack(const NamedMatrix& stack) {
  std::string sizes;
  for (const StackAxis& axis : stack.axes) sizes += (sizes.empty() ? "" : " x ") + std::to_string(axis.size);
  return stack.name + " is a stack of " + sizes + " matrices";
}

/// The shape of the stacks that it has been shown. Axes are matched from the last.
class BroadcastShape {
 public:
  void add(const NamedMatrix& stack) {
    sized_by_.resize(std::max(sized_by_.size(), stack.axes.size()));
    for (std::size_t back = 0; back < stack.axes.size(); ++back) {
      if (size_of(&stack, back) == 1) continue;
      const NamedMatrix*& earlier = sized_by_[back];
      if (earlier == nullptr) earlier = &stack;
      if (size_of(earlier, back) == size_of(&stack, back)) continue;
      throw std::invalid_argument("the stacks do not broadcast: " + describe_stack(*earlier) + " and " +
                                  describe_stack(stack) +
                                  "; from the last axis on, sizes must be equal or 1");
    }
  }

  [[nodiscard]] StackShape shape() const {
    StackShape sizes;
    for (std::size_t back = sized_by_.size(); back-- != 0;) sizes.push_back(size_of(sized_by_[back], back));
    return sizes;
  }

 private:
  static std::size_t size_of(const NamedMatrix* stack, std::size_t back) {
    return stack == nullptr ? 1 : stack->axes[stack->axes.size() - 1 - back].size;
  }

  /// For each axis, from the last: the first stack whose size there is not 1, or null.
  std::vector<const NamedMatrix*> sized_by_;
};

}  // namespace

StackShape stack_shape(const Identity& identity) {
  BroadcastShape broadcast;
  bool left_names_a_matrix = false;
  for_each_named(tree_of(identity.left), [&](const auto& matrix) {
    broadcast.add(*matrix);
    left_names_a_matrix = true;
  });
  const bool left_has_matrices = left_names_a_matrix && count_places(broadcast.shape()) != 0;
  for_each_named(tree_of(identity.right), [&](const auto& matrix) {
    broadcast.add(*matrix);
    // Otherwise a result that has lost all its matrices would be accepted.
    if (left_has_matrices && count_places(stored_shape(*matrix)) == 0) {
      throw std::invalid_argument(describe_stack(*matrix) +
                                  ", but the left side has some, and is not broadcast to an empty stack");
    }
  });
  return broadcast.shape();
}

std::size_t count_places(const StackShape& shape) {
  if (std::ranges::count(shape, 0) != 0) return 0;
  std::size_t count = 1;
  for (const std::size_t size : shape) {
    if (size > PTRDIFF_MAX / count) throw std::invalid_argument("a stack is past the limit of 2^63 matrices");
    count *= size;
  }
  return count;
}

Place place_number(std::size_t number, const StackShape& shape) {
  Place place(shape.size());
  for (std::size_t axis = shape.size(); axis-- != 0; number /= shape[axis])
    place[axis] = number % shape[axis];
  return place;
}

std::ptrdiff_t offset_at(const NamedMatrix& stack, const Place& place) {
  std::ptrdiff_t offset = 0;
  auto index = place.end() - std::ssize(stack.axes);
  for (const StackAxis& axis : stack.axes) offset += static_cast<std::ptrdiff_t>(*index++) * axis.stride;
  return offset;
}

Layout moved(Layout first, const NamedMatrix& stack, std::ptrdiff_t entries) {
  const std::size_t bytes = std::max(stack.entries.fraction_bytes, first.entry_bytes);
  first.data += first.storage == Storage::bits ? entries / 8 : entries * static_cast<std::ptrdiff_t>(bytes);
  return first;
}

Fractions matrix_at(const NamedMatrix& stack, const Place& place) {
  const auto at_place = [&](const Matrix& first) {
    return Matrix{MatrixView{moved(layout_of(first), stack, offset_at(stack, place))}, nullptr};
  };
  return {at_place(stack.entries.numerators), at_place(stack.entries.denominators),
          stack.entries.fraction_bytes};
}

StackShape stored_shape(const NamedMatrix& stack) {
  StackShape shape;
  for (const StackAxis& axis : stack.axes)
    shape.push_back(axis.stride == 0 && axis.size != 0 ? 1 : axis.size);
  return shape;
}

std::optional<Layout> as_one_tall_matrix(Layout first, const NamedMatrix& stack) {
  if (count_places(stored_shape(stack)) == 0) return std::nullopt;
  for (const StackAxis& axis : std::vector(stack.axes.rbegin(), stack.axes.rend())) {
    if (axis.stride == 0) continue;
    const std::ptrdiff_t step = moved(first, stack, axis.stride).data - first.data;
    if (first.rows == 1) first.row_stride = step;
    if (first.entry_bytes == 0 || step != first.offset(first.rows, 0)) return std::nullopt;
    first.rows *= axis.size;
  }
  return first;
}

void for_each_matrix(const NamedMatrix& stack, const std::function<void(const Fractions&)>& visit) {
  const StackShape shape = stored_shape(stack);
  const std::size_t count = count_places(shape);
  for (std::size_t number = 0; number < count; ++number) visit(matrix_at(stack, place_number(number, shape)));
}

bool holds_integers(const NamedMatrix& stack) {
  if (stack.entries.denominators.is_sparse()) return stack.entries.are_integers();
  bool all = true;
  for_each_matrix(stack, [&](const Fractions& matrix) { all = all && matrix.are_integers(); });
  return all;
}

Identity with_stacks_replaced(const Identity& identity,
                              const std::function<NamedMatrix(const NamedMatrix&)>& replace) {
  std::map<const NamedMatrix*, std::shared_ptr<const NamedMatrix>> replaced;
  const auto copy_of = [&](const Expression& side) {
    ExpressionTree tree = tree_of(side);
    for_each_named(tree, [&](std::shared_ptr<const NamedMatrix>& matrix) {
      if (matrix->axes.empty()) return;
      auto& replacement = replaced[matrix.get()];
      if (!replacement) replacement = std::make_shared<const NamedMatrix>(replace(*matrix));
      matrix = replacement;
    });
    return Expression{std::move(tree)};
  };
  return {copy_of(identity.left), copy_of(identity.right)};
}

Identity identity_at(const Identity& identity, const Place& place) {
  return with_stacks_replaced(identity, [&](const NamedMatrix& stack) {
    return NamedMatrix{stack.name, matrix_at(stack, place), stack.float_type};
  });
}

}  // namespace freivalds::detail
