#include "cli/command.hpp"
#include "io/binary_files.hpp"

namespace freivalds::test {

/// Adds stacks of 2 x 1 matrices, each a row: x times b is y, and `off` differs in its last entry.
class StackedFiles : public Command {
 protected:
  StackedFiles() {
    files_.write("x", npy_file("|i1", "(2, 1, 1, 3)", raw<std::int8_t>({1, 1, 1, 1, 2, 3})));
    files_.write("y", npy_file("|i1", "(2, 1, 1, 2)", raw<std::int8_t>({27, 30, 58, 64})));
    files_.write("off", npy_file("|i1", "(2, 1, 1, 2)", raw<std::int8_t>({27, 30, 58, 65})));
  }
};

TEST_F(StackedFiles, HaveOneVerdictWhoseWitnessNamesItsMatrix) {
  for (const std::string ring : {"", " --mod 2", " --mod 2^64", " --rational", " --float"}) {
    expect_answer("verify x b y" + ring, 0, "equal");
    expect_answer("verify x b off" + ring, 1, ": matrix (2, 1), row 1, column 2: expected ");
    expect_answer("check \"B'*X' = Y'\" X=x B=b Y=y" + ring, 0, "equal");
    expect_answer("check \"B'*X' = Y'\" X=x B=b Y=off --json" + ring, 1, R"("batch":[2,1])");
  }
  EXPECT_THAT(run("verify a b wrong --json").out, ::testing::Not(::testing::HasSubstr("batch")));
}

TEST_F(StackedFiles, AreTransposedMatrixByMatrix) {
  files_.write("squares", npy_file("|i1", "(2, 1, 1, 1)", raw<std::int8_t>({3, 14})));
  expect_answer("verify x x squares --transpose-b", 0, "equal");
  expect_answer("verify x b --zero", 1, "matrix (1, 1), row 1, column 1: AB has 27");
}

TEST_F(StackedFiles, AreRefusedWhereTheyDoNotFit) {
  files_.write("three", npy_file("|i1", "(3, 1, 1, 2)", std::string(6, '\1')));
  files_.write("vector", npy_file("|i1", "(3,)", "\1\1\1"));
  expect_trouble("verify x b three", "do not broadcast: A is a stack of 2 x 1 matrices and C is");
  expect_trouble("verify x a y", "A is a stack, each matrix 1 x 3");
  expect_trouble("verify x vector c", "give C an axis of size 1");
  expect_trouble("repair x b off -o fixed", "A (x) is a stack of matrices, and repair takes single ones");
}

}  // namespace freivalds::test
