#include "freivalds/io/write.hpp"

#include "freivalds/algebra/dense_matrix.hpp"
#include "freivalds/algebra/matrix_builder.hpp"
#include "freivalds/io/atomic_file.hpp"
#include "io/reading.hpp"
#include "io/scratch.hpp"

namespace freivalds::test {
namespace {

std::string written(const std::string& name, const MatrixView& matrix) {
  const Scratch scratch;
  write_matrix(scratch.path(name), matrix);
  return scratch.read(name);
}

}  // namespace

TEST(Write, TheExtensionNamesTheFormat) {
  const DenseMatrix<int> matrix{{1, -2}, {0, 4}};
  EXPECT_EQ(written("m.out", matrix), "1 -2\n0 4\n");
  EXPECT_EQ(written("m.CSV", matrix), "1,-2\n0,4\n");
  EXPECT_EQ(written("m.mtx", matrix), "%%MatrixMarket matrix array integer general\n2 2\n1\n0\n-2\n4\n");
  EXPECT_EQ(written("m.sms", matrix), "2 2 M\n1 1 1\n1 2 -2\n2 2 4\n0 0 0\n");
  EXPECT_EQ(written("m.npy", matrix), npy_file("<i8", "(2, 2)", raw<std::int64_t>({1, -2, 0, 4})));
}

TEST(Write, AddsScatteredEntriesToTheDensePart) {
  const DenseMatrix<int> base{{1, 2}, {3, 4}};
  SparseBuilder changes;
  changes.add(0, 1, Integer{1} << 64U);
  changes.add(1, 0, -3);
  EXPECT_EQ(written("m", std::move(changes).finish_on(base).transposed()), "1 0\n18446744073709551618 4\n");
}

TEST(Write, ASparseMatrixStaysSparseOrIsRefused) {
  SparseBuilder builder;
  builder.add(2'999'999, 0, Integer{1} << 64U);
  builder.add(0, 5, -1);
  const Matrix matrix = std::move(builder).finish(3'000'000, 4'000'000).transposed();
  EXPECT_EQ(written("m.mtx", matrix),
            "%%MatrixMarket matrix coordinate integer general\n4000000 3000000 2\n"
            "1 3000000 18446744073709551616\n6 1 -1\n");
  EXPECT_THROW(written("m.csv", matrix), std::invalid_argument);
}

TEST(Write, NpyNeverLosesADigit) {
  const Integer top = UINT64_MAX;
  EXPECT_EQ(written("m.npy", DenseMatrix<Integer>{{top, 1}}),
            npy_file("<u8", "(1, 2)", raw<std::uint64_t>({UINT64_MAX, 1})));
  EXPECT_EQ(written("m.npy", DenseMatrix<Integer>{{INT64_MIN}}),
            npy_file("<i8", "(1, 1)", raw<std::int64_t>({INT64_MIN})));
  for (const auto& unfit :
       {DenseMatrix<Integer>{{top, -1}}, DenseMatrix<Integer>{{-1, top}}, DenseMatrix<Integer>{{top + 1}},
        DenseMatrix<Integer>{{Integer{INT64_MIN} - 1}}}) {
    EXPECT_THROW(written("m.npy", unfit), std::invalid_argument) << spelled(unfit);
  }
}

TEST(Write, ARefusalLeavesTheOldFileAndNoOther) {
  const Scratch scratch;
  EXPECT_THROW(write_matrix(scratch.write("m.txt", "old"), Matrix::zero(2, 0)), std::invalid_argument);
  EXPECT_EQ(scratch.read("m.txt"), "old");
  EXPECT_EQ(scratch.names(), std::vector<std::string>{"m.txt"});
  EXPECT_THROW(write_matrix(scratch.path("absent/m.txt"), Matrix::identity(1)), std::system_error);
}

TEST(AtomicFile, ReplacesTheTargetOfALinkOnCommitAndKeepsItsPermissions) {
  const Scratch scratch;
  const std::string target = scratch.write("target", "old");
  const auto private_file = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
  std::filesystem::permissions(target, private_file);
  std::filesystem::create_symlink(target, scratch.path("link"));
  const std::string contents(1U << 20U, 'x');

  detail::AtomicFile file{scratch.path("link")};
  file.write(contents);
  EXPECT_EQ(scratch.read("target"), "old");
  file.commit();
  EXPECT_TRUE(scratch.read("target") == contents);
  EXPECT_TRUE(std::filesystem::is_symlink(scratch.path("link")));
  EXPECT_EQ(std::filesystem::status(target).permissions(), private_file);
  EXPECT_EQ(scratch.names(), (std::vector<std::string>{"link", "target"}));
}

}  // namespace freivalds::test
