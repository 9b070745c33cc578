// Broadcasting, as in numpy.matmul: which places an identity of stacks has, and which matrices stand at each.
// It serves every kind of number.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "freivalds/verify/expression.hpp"

namespace freivalds::detail {

/// The size of each axis of a stack. With no axes it is one matrix.
using StackShape = std::vector<std::size_t>;
/// An index for each axis.
using Place = std::vector<std::size_t>;

/// The shape to which the stacks of an identity broadcast. Throws std::invalid_argument if there is none.
StackShape stack_shape(const Identity& identity);

/// Throws std::invalid_argument if they are too many to count.
std::size_t count_places(const StackShape& shape);
/// Places are numbered from 0, and the last axis runs fastest.
Place place_number(std::size_t number, const StackShape& shape);

/// How many entries lie between the first matrix and the one at a place. The place may have more axes in front.
std::ptrdiff_t offset_at(const NamedMatrix& stack, const Place& place);
/// The numerators or the denominators of the first matrix, perhaps transposed, moved by that many entries.
Layout moved(Layout first, const NamedMatrix& stack, std::ptrdiff_t entries);
/// The matrix at a place. It does not own its memory.
Fractions matrix_at(const NamedMatrix& stack, const Place& place);

/// The same shape, but with size 1 along each axis that only repeats a matrix.
StackShape stored_shape(const NamedMatrix& stack);
/// Whether it has the same matrix at every place.
inline bool is_shared(const NamedMatrix& stack) { return count_places(stored_shape(stack)) == 1; }
/// The matrices of stored_shape(), one below the other, if they lie so in memory. `first` is as for moved().
std::optional<Layout> as_one_tall_matrix(Layout first, const NamedMatrix& stack);
/// Calls visit(matrix) at each place of stored_shape(), in order. That is once if it is no stack.
void for_each_matrix(const NamedMatrix& stack, const std::function<void(const Fractions&)>& visit);
/// Whether no denominator of any of them is above 1.
bool holds_integers(const NamedMatrix& stack);

/// A copy of the identity in which replace(stack) stands for each stack. It is called once for each.
Identity with_stacks_replaced(const Identity& identity,
                              const std::function<NamedMatrix(const NamedMatrix&)>& replace);
/// The identity of single matrices at one place. The given one must outlive it.
Identity identity_at(const Identity& identity, const Place& place);

}  // namespace freivalds::detail
