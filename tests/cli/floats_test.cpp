// verify and check on floats.
#include "cli/command.hpp"

namespace freivalds::test {
namespace {

class FloatCommand : public Command {
 protected:
  FloatCommand() {
    files_.write("x", "0.1 0.2\n");
    files_.write("ones", "1\n1\n");
    files_.write("rounded", "0.30000000000000004\n");
    files_.write("short", "0.3000001\n");
  }
};

TEST_F(FloatCommand, AnAcceptanceSaysHowLargeAnErrorCanBe) {
  // The error is 2^-55, and the three digits that are shown are rounded up.
  expect_answer("verify x ones rounded --float", 0,
                "equal over R: no entry is off by more than 2.79e-17; this is certain");
  expect_answer("verify x ones rounded --atol 1e-16", 0, "every entry is within the tolerance");
  for (const char* key :
       {R"("ring":"R")", R"("max_error":2.7)", R"("typical_error":2.77)", R"("recomputed":1)"})
    expect_answer("verify x ones rounded --float --json", 0, key);
  expect_answer("check \"X*J = 3*Y - 2*Y\" X=x Y=rounded --float", 0, "equal over R");
  expect_answer("verify x ones --zero --atol 0.31", 0, "equal over R");
}

TEST_F(FloatCommand, ARejectionNamesTheEntryAndItsTolerance) {
  expect_answer("verify x ones short --float", 1,
                "found 0.3000001, and rounding in float64 explains at most");
  EXPECT_THAT(run("verify x ones short --float").err, ::testing::HasSubstr("--precision"));
  expect_answer("verify x ones short --precision float32", 0, "precision float32");
  expect_answer("verify x ones short --atol 1e-8 --json", 1, R"("found":"0.3000001","tolerance":"1e-08")");
  files_.write("nan", "nan\n");
  expect_answer("verify x ones nan --float", 1, "found nan");
}

TEST_F(FloatCommand, WhatFloatsCannotDoIsRefused) {
  expect_trouble("verify x ones rounded", "--float");
  expect_trouble("repair x ones rounded --float -o fixed", "repair does not take floats");
  expect_trouble("verify x ones rounded --float --mod 7", "--mod");
  expect_trouble("verify x ones rounded --atol -1", "not a number from 0 up");
  expect_trouble("verify x ones rounded --precision half", "float16");
  expect_trouble("verify x ones rounded --float --scheme binary", "no other scheme");
}

}  // namespace
}  // namespace freivalds::test
