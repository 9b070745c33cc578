#include "freivalds/algebra/matrix.hpp"

#include <gtest/gtest.h>

#include "freivalds/algebra/dense_matrix.hpp"
#include "freivalds/algebra/matrix_builder.hpp"

namespace freivalds {
namespace {

using Table = DenseMatrix<Integer>;

/// Reads the matrix both ways that a view offers.
Table entries_of(const MatrixView& view) {
  Table table{view.rows(), view.columns()};
  view.for_each_nonzero([&](std::size_t i, std::size_t j, const Integer& x) { table(i, j) += x; });
  for (std::size_t i = 0; i < view.rows(); ++i) {
    for (std::size_t j = 0; j < view.columns(); ++j) EXPECT_EQ(view(i, j), table(i, j));
  }
  return table;
}

TEST(MatrixView, EveryOrderReadsTheSameMemory) {
  const std::array<std::int16_t, 6> data{1, -2, 3, 4, 5, 6};
  EXPECT_EQ(entries_of(MatrixView::row_major(data.data(), 2, 2, 3)), (Table{{1, -2}, {4, 5}}));
  EXPECT_EQ(entries_of(MatrixView::column_major(data.data(), 2, 3)), (Table{{1, 3, 5}, {-2, 4, 6}}));
  EXPECT_EQ(entries_of(MatrixView::strided(&data[5], 2, 2, -3, -2)), (Table{{6, 4}, {3, 1}}));
  EXPECT_EQ(entries_of(MatrixView::row_major(data.data(), 2, 2).transposed()), (Table{{1, 3}, {-2, 4}}));
}

TEST(MatrixView, LimbsAndBitsAreLeastSignificantFirst) {
  const std::array<std::uint64_t, 4> words{5, 1, UINT64_MAX - 1, UINT64_MAX};
  const Integer limb = Integer{1} << 64;
  EXPECT_EQ(entries_of(MatrixView::limbs(words.data(), 1, 2, 2, Limbs::twos_complement)),
            (Table{{limb + 5, -2}}));
  EXPECT_EQ(MatrixView::limbs(words.data(), 1, 2, 2, Limbs::unsigned_value)(0, 1), limb * limb - 2);
  EXPECT_EQ(entries_of(MatrixView::bits(words.data(), 2, 3, 2)), (Table{{1, 0, 1}, {0, 1, 1}}));
}

TEST(MatrixView, BadArgumentsAreRefused) {
  const int entry = 0;
  EXPECT_THROW(MatrixView::row_major<int>(nullptr, 1, 1), std::invalid_argument);
  EXPECT_THROW(MatrixView::row_major(&entry, 1, 3, 2), std::invalid_argument);
  EXPECT_THROW(MatrixView::row_major(&entry, max_dimension + 1, 0), std::invalid_argument);
  EXPECT_THROW(MatrixView::row_major(&entry, 1, 1)(0, 1), std::out_of_range);
  EXPECT_THROW((Table{{1, 2}, {3}}), std::invalid_argument);
}

TEST(DenseBuilder, EachBoundaryGetsTheLeastWidthThatHoldsIt) {
  for (const unsigned bytes : {1U, 2U, 4U, 8U, 16U, 24U}) {
    const Integer half = Integer{1} << (8 * bytes - 1);
    for (const Table& fitting : {Table{{-half, half - 1}}, Table{{half, 2 * half - 1}}}) {
      EXPECT_EQ(entries_of(Matrix::packed(fitting)), fitting);
      EXPECT_EQ(layout_of(Matrix::packed(fitting)).entry_bytes, bytes);
    }
    for (const Table& wider : {Table{{-half - 1, 0}}, Table{{half, -1}}, Table{{2 * half, 0}}}) {
      EXPECT_EQ(entries_of(Matrix::packed(wider)), wider);
      EXPECT_GT(layout_of(Matrix::packed(wider)).entry_bytes, bytes);
    }
  }
}

TEST(DenseBuilder, OneHugeEntryDoesNotWidenTheOthers) {
  Table table{40, 50};
  table(0, 0) = -3;
  table(7, 9) = Integer{1} << 10000;
  table(8, 1) = INT64_MIN;
  const Matrix packed = Matrix::packed(table);
  EXPECT_EQ(layout_of(packed).entry_bytes, 1U);
  EXPECT_EQ(entries_of(packed), table);
  EXPECT_EQ(packed.transposed()(9, 7), table(7, 9));
}

TEST(SparseBuilder, RepeatsAreSummedPastAWord) {
  SparseBuilder builder;
  builder.add(1, 0, INT64_MAX);
  builder.add(0, 1, 4);
  builder.add(1, 0, UINT64_MAX);
  builder.add(0, 1, -4);
  const Matrix matrix = std::move(builder).finish(2, 2);
  EXPECT_TRUE(matrix.is_sparse());
  EXPECT_EQ(entries_of(matrix), (Table{{0, 0}, {Integer{INT64_MAX} + UINT64_MAX, 0}}));
}

TEST(Builders, EntriesMustFitTheShape) {
  SparseBuilder sparse;
  sparse.add(2, 0, 1);
  EXPECT_THROW(std::move(sparse).finish(2, 2), std::invalid_argument);
  DenseBuilder dense;
  dense.append(1);
  EXPECT_THROW(std::move(dense).finish(2, 2), std::invalid_argument);
}

TEST(Matrix, PackedBitsAreParities) {
  EXPECT_EQ(entries_of(Matrix::packed_bits(Table{{-3, 4, 7}})), (Table{{1, 0, 1}}));
}

}  // namespace
}  // namespace freivalds
