// Reads a matrix of fractions in any format, though the readers know only integers.
//
// A file that holds fractions is read twice. The first time a/b counts as a, and the second time as a moved b
// further from zero. The two readings then differ by the denominators, and agree on the whole numbers.
#include <utility>

#include "freivalds/algebra/matrix_builder.hpp"
#include "freivalds/io/input_file.hpp"

namespace freivalds {
namespace detail {
namespace {

/// Empty if the second reading is not the first with its entries moved away from zero.
std::optional<Matrix> distances(const Matrix& near, const Matrix& far) {
  bool is_moved = near.rows() == far.rows() && near.columns() == far.columns();
  const auto distance = [&](const Integer& from, const Integer& to) {
    Integer moved = abs(to) - abs(from);
    is_moved = is_moved && from.sign() == to.sign() && moved >= 0;
    return moved;
  };
  if (!is_moved) return std::nullopt;
  Matrix result;
  if (near.is_sparse()) {
    SparseBuilder builder;
    near.for_each_nonzero(
        [&](std::size_t i, std::size_t j, const Integer& x) { builder.add(i, j, distance(x, far(i, j))); });
    result = std::move(builder).finish(near.rows(), near.columns());
  } else {
    DenseBuilder builder;
    for (std::size_t i = 0; i < near.rows(); ++i) {
      for (std::size_t j = 0; j < near.columns(); ++j) builder.append(distance(near(i, j), far(i, j)));
    }
    result = std::move(builder).finish(near.rows(), near.columns());
  }
  return is_moved ? std::optional{result} : std::nullopt;
}

}  // namespace

ReadResult InputFile::read_fractions(ReadOptions options) const {
  options.ring = {};
  ReadResult result = read(options, Reading::numerators);
  // A stack comes with its denominators.
  if (!result.has_fractions || result.denominators) return result;
  options.progress = {};
  result.denominators = distances(result.file.matrix, read(options, Reading::moved_numerators).file.matrix);
  if (!result.denominators) throw ReadError{name_, 0, "a size or an index is not an integer"};
  return result;
}

}  // namespace detail

RationalMatrixFile read_rational_matrix(const std::filesystem::path& file, const ReadOptions& options) {
  detail::ReadResult read = detail::InputFile{file}.read_fractions(options);
  return {read.entries(), read.file.format, std::move(read.file.notes), read.file.is_vector};
}

}  // namespace freivalds
