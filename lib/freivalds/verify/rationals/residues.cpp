#include "freivalds/verify/rationals/residues.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "freivalds/algebra/arithmetic.hpp"
#include "freivalds/algebra/matrix_builder.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {
namespace {

using Residues = std::vector<std::uint64_t>;

/// Divides each numerator by its denominator, with one inverse for a whole batch: Montgomery's trick.
/// If P is the product of the denominators up to some b, and Q that of those before it,
/// then 1/b = Q/P and 1/Q = b/P.
void divide(Residues& numerators, const Residues& denominators, const Ring& field) {
  constexpr std::size_t batch = 4096;
  const auto prime = field.modulus().convert_to<std::uint64_t>();
  Residues products(std::min(batch, numerators.size()) + 1, 1);
  for (std::size_t first = 0; first < numerators.size(); first += batch) {
    const std::size_t count = std::min(batch, numerators.size() - first);
    for (std::size_t i = 0; i < count; ++i)
      products[i + 1] = multiply_mod(products[i], denominators[first + i], prime);
    if (products[count] == 0) throw NoInverse{"a denominator has no inverse in " + field.name()};
    std::uint64_t inverse = power_mod(products[count], prime - 2, prime);
    for (std::size_t i = count; i-- > 0;) {
      numerators[first + i] =
          multiply_mod(numerators[first + i], multiply_mod(inverse, products[i], prime), prime);
      inverse = multiply_mod(inverse, denominators[first + i], prime);
    }
  }
}

bool is_zero(Int128 entry) { return entry == 0; }
bool is_zero(IntegerView entry) { return entry.size == 0; }

/// The entries by rows, with `for_zero` in place of those that are exactly zero.
Residues dense_residues(const Layout& matrix, const WordResidues& arithmetic, std::uint64_t for_zero) {
  Residues residues(matrix.rows * matrix.columns, for_zero);
  for_each_dense(matrix, [&](std::size_t row, std::size_t column, const auto& entry) {
    if (!is_zero(operand(entry))) arithmetic.assign(residues[row * matrix.columns + column], operand(entry));
  });
  for_each_scattered(matrix, [&](std::size_t row, std::size_t column, const auto& /*term*/) {
    const Integer sum = MatrixView{matrix}(row, column);
    arithmetic.assign(residues[row * matrix.columns + column], integer_view(sum));
    if (sum.is_zero()) residues[row * matrix.columns + column] = for_zero;
  });
  return residues;
}

}  // namespace

Matrix residues_of(const Fractions& matrix, const Ring& field) {
  const WordResidues arithmetic{field.modulus().convert_to<std::uint64_t>()};
  const Layout& layout = layout_of(matrix.numerators);
  const auto residues = std::make_shared<Residues>();
  if (!matrix.numerators.is_sparse()) {
    *residues = dense_residues(layout, arithmetic, 0);
    divide(*residues, dense_residues(layout_of(matrix.denominators), arithmetic, 1), field);
    return {MatrixView::row_major(residues->data(), layout.rows, layout.columns), residues};
  }
  Residues denominators;
  for_each_scattered(layout, [&](std::size_t row, std::size_t column, const auto& entry) {
    arithmetic.assign(residues->emplace_back(), operand(entry));
    const Integer denominator = matrix.denominators(row, column);
    denominators.push_back(1);
    if (!denominator.is_zero()) arithmetic.assign(denominators.back(), integer_view(denominator));
  });
  divide(*residues, denominators, field);
  SparseBuilder builder;
  const auto prime = field.modulus().convert_to<std::uint64_t>();
  auto next = residues->begin();
  for_each_scattered(layout, [&](std::size_t row, std::size_t column, const auto& /*entry*/) {
    // The residue nearest to zero fits a signed word, which is how a sparse matrix lists its short entries.
    const std::uint64_t residue = *next++;
    builder.add(row, column, static_cast<std::int64_t>(residue > prime / 2 ? residue - prime : residue));
  });
  return std::move(builder).finish(layout.rows, layout.columns);
}

NamedMatrix residues_of(const NamedMatrix& stack, const Ring& field) {
  const StackShape stored = stored_shape(stack);
  if (count_places(stored) == 1)
    return {stack.name, fractions_of(RationalView{residues_of(stack.entries, field)}), {}, stack.axes};
  const WordResidues arithmetic{field.modulus().convert_to<std::uint64_t>()};
  const auto residues = std::make_shared<Residues>();
  Residues denominators;
  const auto append = [&](Residues& all, const Matrix& matrix, std::uint64_t for_zero) {
    const Residues own = dense_residues(layout_of(matrix), arithmetic, for_zero);
    all.insert(all.end(), own.begin(), own.end());
  };
  for_each_matrix(stack, [&](const Fractions& matrix) {
    append(*residues, matrix.numerators, 0);
    append(denominators, matrix.denominators, 1);
  });
  divide(*residues, denominators, field);
  const Matrix& given = stack.entries.numerators;
  const Matrix first{MatrixView::row_major(residues->data(), given.rows(), given.columns()), residues};
  std::vector<StackAxis> axes = stack.axes;
  std::size_t stride = residues->size();
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    stride /= stored[axis];
    if (axes[axis].stride != 0) axes[axis].stride = static_cast<std::ptrdiff_t>(stride);
  }
  return {stack.name, fractions_of(RationalView{first}), {}, axes};
}

}  // namespace freivalds::detail
