// Many matrices of one shape in one array, as NumPy holds them in three or more dimensions.
#pragma once

#include <cstddef>
#include <vector>

namespace freivalds {

/// One dimension of a stack.
struct StackAxis {
  std::size_t size;
  /// From one matrix to the next, in entries. It may be zero or negative.
  std::ptrdiff_t stride;
};

/// The matrix at place (i, j, ...) is `first`, moved in memory by i strides of the first axis, j of the second,
/// and so on. View is a MatrixView, a RationalView or a FloatView. With no axes it is one matrix.
template <class View>
struct Stack {
  View first;
  std::vector<StackAxis> axes{};
};

template <class View>
Stack(View, std::vector<StackAxis>) -> Stack<View>;

namespace detail {
template <class T>
inline constexpr bool is_stack = false;
template <class View>
inline constexpr bool is_stack<Stack<View>> = true;
}  // namespace detail

}  // namespace freivalds
