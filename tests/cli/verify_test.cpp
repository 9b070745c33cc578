#include "cli/command.hpp"

namespace freivalds::test {

TEST_F(Command, ExitsLikeCmp) {
  expect_answer("verify a b c", 0, "equal over Z: a wrong product would pass with chance at most 2^-");
  expect_answer("verify a b wrong", 1, "different over Z: row 2, column 1: expected 139, found 140");
  expect_trouble("verify a b absent", "absent: cannot open it: No such file");
  files_.write("ragged", "58 64 0\n139 154\n");
  expect_trouble("verify a b ragged --json", "freivalds: ragged:2: this row has 2 entries");
  expect_trouble("verify a b c >&-", "standard output");
}

TEST_F(Command, PrintsOneJsonObject) {
  const std::string seed(64, 'a');
  const std::string flags = " --json --scheme binary --rounds 040 --isa scalar --mod 7 --seed " + seed;
  const std::string method = R"x("ring":"GF(7)","scheme":"binary","rounds":40,"random_bits":80,"seed":")x" +
                             seed + R"(","isa":"scalar",)";
  EXPECT_EQ(run("verify a b c" + flags).out,
            R"({"equal":true,)" + method + R"("log2_error_bound":-40.0,"notes":[]})" + "\n");
  EXPECT_EQ(run("verify a b wrong" + flags).out,
            R"({"equal":false,)" + method +
                R"("witness":{"row":2,"column":1,"expected":"6","found":"0"},"notes":[]})" + "\n");
}

TEST_F(Command, RoundsAPrintedBoundTowardsTheWeakerClaim) {
  // One round misses with chance 1/3, which is 2^-1.585.
  expect_answer("verify a b c --mod 3 --scheme uniform --rounds 1", 0, "at most 2^-1.5\n");
}

TEST_F(Command, APrintedSeedReplaysTheRun) {
  const Ran first = run("verify a b c");
  const std::string seed = first.out.substr(first.out.rfind("seed ") + 5, 64);
  EXPECT_EQ(run("verify a b c --seed " + seed).out, first.out);
  EXPECT_NE(run("verify a b c").out, first.out);
}

TEST_F(Command, ChecksZeroIdentityAndTransposes) {
  files_.write("turn", "0 -1\n1 0\n");
  files_.write("kernel", "1 -2 1\n");
  expect_answer("verify turn turn --identity --transpose-a", 0, "equal");
  expect_answer("verify turn turn --identity", 1, "AB has -1, the identity matrix has 1");
  expect_answer("verify a kernel --zero --transpose-b", 0, "equal");
  expect_answer("verify a b --zero", 1, "the zero matrix has 0");
}

TEST_F(Command, TakesNpyVectorsAsNumPyDoes) {
  files_.write("x", npy_file("|i1", "(3,)", "\1\1\1"));
  files_.write("ax", npy_file("|i1", "(2,)", "\x06\x0F"));
  files_.write("xb", npy_file("|i1", "(2,)", "\x1B\x1E"));
  expect_answer("verify a x ax", 0, "equal");
  expect_answer("verify x b xb", 0, "equal");
}

TEST_F(Command, NamesAllThreeShapesAndTheRemedy) {
  expect_trouble(
      "verify a a c",
      "\n  A is 2 x 3 (a)\n  B is 2 x 3 (a)\n  C is 2 x 2 (c)\nThey would fit with --transpose-b.\n");
  expect_trouble("verify a b c --transpose-a", "They would fit without --transpose-a.");
  expect_trouble("verify b a c", "in the order B A");
  expect_trouble("verify c a b", "if C were transposed");
  expect_trouble("verify c a --identity", "C is the identity");
}

TEST_F(Command, SaysWhenAnErrorLooksLikeOverflow) {
  files_.write("x", "65536\n");
  files_.write("y", "4294967296\n");
  files_.write("zero", "0\n");
  EXPECT_THAT(run("verify x x zero").err,
              ::testing::HasSubstr("right modulo 2^32, which looks like overflow"));
  EXPECT_THAT(run("verify y y zero --json").out, ::testing::HasSubstr("right modulo 2^64"));
  EXPECT_THAT(run("verify x x zero --mod 2^40").err, ::testing::Not(::testing::HasSubstr("overflow")));
  files_.write("z", "200\n");
  files_.write("int8", "64\n");
  files_.write("int16", "-25536\n");
  files_.write("chance", "39744\n");
  EXPECT_THAT(run("verify z z int8").err, ::testing::HasSubstr("overflow of 8-bit"));
  EXPECT_THAT(run("verify z z int16").err, ::testing::HasSubstr("overflow of 16-bit"));
  EXPECT_EQ(run("verify z z chance").err, "");
  EXPECT_EQ(run("verify a b wrong").err, "");
}

TEST_F(Command, PassesOnTheReadersNotesInAnyEncoding) {
  files_.write("titled", "Gr\xF6sse\n58 64\n139 154\n");
  const Ran ran = run("verify a b titled --json");
  EXPECT_THAT(ran.err, ::testing::StartsWith("freivalds: note: titled:1: skipped"));
  EXPECT_THAT(ran.out, ::testing::HasSubstr("\"notes\":[\"titled:1: skipped 'Gr\uFFFDsse'"));
}

TEST_F(Command, TakesOneFormatOrOneForEachFile) {
  files_.write("sized", "2 2\n58 64\n139 154\n");
  expect_trouble("verify a b sized", "use --format sized");
  expect_answer("verify a b sized --format auto,rows,sized", 0, "equal");
  files_.write("unit", "2 2\n1 0\n0 1\n");
  expect_answer("verify sized unit sized --format sized", 0, "equal");
}

TEST_F(Command, TakesAPrintedVectorAsAColumnWhereOnlyThatFits) {
  files_.write("x", "[1 1 1]\n");
  files_.write("ax", "[1]  6 15\n");
  files_.write("xb", "array([27, 30])\n");
  files_.write("row", "[[1 1 1]]\n");
  files_.write("three", "3\n");
  expect_answer("verify a x ax --json", 0, "x: the list is read as a column");
  expect_answer("verify x x three", 0, "equal");
  expect_answer("verify x b xb --json", 0, "\"notes\":[]");
  expect_trouble("verify a row ax", "do not fit");
}

TEST_F(Command, NamesTheLabelsThatWouldMakeTheShapesFit) {
  files_.write("headed", "0,1\n58,64\n139,154\n");
  files_.write("indexed", "0,1,2,3\n1,4,5,6\n");
  files_.write("bt", "0,7,9,11\n1,8,10,12\n");
  expect_trouble("verify indexed b headed", "with --labels column,auto,row,");
  expect_answer("verify indexed b headed --labels column,auto,row", 0, "equal");
  expect_trouble("verify a bt c --transpose-b", "with --labels auto,column,auto,");
  files_.write("id", "id,x\n1,2\n2,1\n");
  expect_trouble("verify id c c", "with --labels row,auto,auto,");
}

TEST_F(Command, SaysFirstWhenARejectionMayRestOnRounding) {
  using ::testing::StartsWith;
  files_.write("unit", "1 0\n0 1\n");
  files_.write("full", "745532 1\n2 3\n");
  files_.write("shown", "7.4553e+05 1.0000e+00\n2.0000e+00 3.0000e+00\n");
  files_.write("far", "7.4554e+05 1\n2 3\n");
  files_.write("also-wrong", "7.4553e+05 1\n2 4\n");
  for (const std::string files :
       {"full unit shown", "shown unit full", "unit shown full", "full unit shown --mod 1000"}) {
    const Ran ran = run("verify " + files);
    EXPECT_EQ(ran.status, 1);
    EXPECT_THAT(ran.out, StartsWith("inconclusive: row 1, column 1 may differ only because")) << files;
    EXPECT_THAT(ran.out, ::testing::HasSubstr("'7.4553e+05' at shown:1")) << files;
  }
  EXPECT_THAT(run("verify full unit shown --json").out, StartsWith("{\"caveat\":\"inconclusive"));
  EXPECT_THAT(run("repair shown unit full -o fixed").out, StartsWith("inconclusive"));
  EXPECT_THAT(run("verify full unit far").out, StartsWith("different"));
  EXPECT_THAT(run("verify full unit also-wrong").out, StartsWith("different over Z: row 2, column 2"));
  files_.write("pair", "1 7.4553e+05\n0 3\n");
  files_.write("pair-t", "1 0\n745532 3\n");
  EXPECT_THAT(run("verify pair unit pair-t --transpose-a").out, StartsWith("inconclusive: row 2, column 1"));
}

TEST_F(Command, SaysWhenTheErrorBitsAreOutOfReach) {
  expect_answer("verify a b c --error-bits 129 --json", 0, "--error-bits 129 is out of reach");
  expect_answer("repair a b wrong -o fixed --error-bits 1000 --json", 0, "--error-bits 1000 is out of reach");
  for (const std::string rest :
       {"c --error-bits 128", "c --rounds 1 --scheme binary", "wrong --error-bits 1000"}) {
    EXPECT_EQ(run("verify a b " + rest).err, "") << rest;
  }
}

TEST_F(Command, ReadsPipes) {
  expect_answer("verify a - c", 0, "equal", "cat b |");
  expect_answer("verify a b /dev/stdin", 1, "found 140", "gzip -c wrong |");
  expect_answer("verify - - --identity", 0, "equal", "echo -1 |");
  expect_trouble("verify a b -", "standard input: the file is empty");
}

}  // namespace freivalds::test
