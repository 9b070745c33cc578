#include "cli/command.hpp"
#include "io/binary_files.hpp"

namespace freivalds::test {

/// Adds p, which is [x + 1, 2; 0, -x^2] as an array of 2 x 2 x 3.
class PolynomialFiles : public Command {
 protected:
  PolynomialFiles() { files_.write("p", npy_file("|i1", "(2, 2, 3)", coefficients_)); }

  std::string coefficients_ = raw<std::int8_t>({1, 1, 0, 2, 0, 0, 0, 0, 0, 0, 0, -1});
};

TEST_F(PolynomialFiles, AreReadAsEachSystemPrintsThem) {
  for (const std::string text :
       {"[x + 1, 2; 0, -x^2]", "Matrix([\n[x + 1,     2],\n[    0, -x**2]])\n", "x+1,2\r\n0,-x^2\r\n\r\n",
        "1+x;2\n0;-1x^2", "x + 1\t2\n0\t-x^2\n", "# A comment, with [marks].\n[x + 1, 2 # and x\n 0, -x^2]",
        "[x + 1,\n 2;\n 0, -x^2]", "[x + 1, 2]\n\n[0, -x^2]", "[[x +\n 1, 2], [0, x^2 - 2*x^2]]",
        "\"x + 1\",\"002\"\n0*x^9,+0-x^2"}) {
    files_.write("t", text);
    SCOPED_TRACE(text);
    expect_answer("check 'T = P' T=t P=p --ring 'Z[x]'", 0, "equal over Z[x]");
  }
  files_.write("t", "18446744073709551617*x + 1, 2\n0, -x^2");
  expect_answer("check 'T = P' T=t P=p --ring 'Z/2^64[x]'", 0, "equal");
  expect_answer("check 'T = P' T=t P=p --ring 'Z[x]'", 1,
                "has 18446744073709551617*x+1, the right side has x+1");
}

TEST_F(PolynomialFiles, AreRefusedWithTheLineAndTheCause) {
  for (const auto& [text, cause] :
       {std::pair{"x,1\nx^1000000000,1", "t:2: 'x^1000000000' is past the limit of degree 131072"},
        {"x^99999999999999999999999", "limit of degree"},
        {"x 1\n2 x", "no polynomial in x"},
        {"[x -1]", "one entry or two"},
        {"x, y", "'y' is no polynomial in x"},
        {"x/2", "no polynomial"},
        {"x^-1", "no polynomial"},
        {"x, 2*", "no polynomial"},
        {"x, 1\n2", "row 2 has 1 entry"},
        {"x,,1", "an entry is missing"},
        {"x,1,\n", "an entry is missing"},
        {"[x, 1", "never closed"},
        {"x, 1]", "never opened"},
        {"[[[x]]]", "does not start"},
        {"[x, [1]]", "does not start"},
        {"[[x # one\n 1]]", "a comma is missing"}}) {
    files_.write("t", text);
    expect_trouble("check 'T = T' T=t --ring 'Z[x]'", cause);
  }
  std::string many = "x^131072";
  for (int i = 0; i < 1100; ++i) many += ",0";
  files_.write("t", many);
  expect_trouble("check 'T = T' T=t --ring 'Z[x]'", "2^27 coefficients");
  expect_trouble("check 'T = T' T=t --ring 'Z[x]' --labels row", "cannot have labels");
}

TEST_F(PolynomialFiles, MayBeConstantsVectorsAndStacks) {
  expect_answer("verify a b c --ring 'Z[i]/(i^2+1)'", 0, "equal over Z[i]/(i^2+1)");
  files_.write("vector", npy_file("|i1", "(2, 2)", raw<std::int8_t>({0, 1, 1, 0})));
  files_.write("list", "[x^2 + x + 2, -x^2]~");
  expect_answer("verify p vector list --ring 'Z[x]'", 0, "equal");
  files_.write("single", npy_file("|i1", "(3,)", raw<std::int8_t>({1, 0, 1})));
  expect_answer("verify vector vector single --ring 'Z[x]'", 0, "equal");
  expect_answer("verify vector vector --zero --ring 'Z[x]/(x^2+1)'", 0, "equal");
  files_.write("stack", npy_file("|i1", "(2, 2, 2, 3)", coefficients_ + std::string(12, '\0')));
  expect_answer("check 'S = P' S=stack P=p --ring 'GF(7)[x]' --json", 1,
                R"("witness":{"row":1,"column":1,"expected":"0","found":"x+1","batch":[2]})");
}

TEST_F(PolynomialFiles, AreCodesInAFieldAndRemaindersUnderMod) {
  files_.write("two", "2");
  files_.write("top", "0x80");
  files_.write("product", "29");
  expect_answer("verify two top product --ring 'GF(2^8,0x11d)'", 0, "equal over GF(2^8,0x11d)");
  expect_answer("verify two top product --ring 'GF(2^8,0x11b)'", 1, "expected 27, found 29");
  for (const std::string command :
       {"verify two top product", "check 'A = B' A=two B=top", "repair two top product -o out"})
    EXPECT_THAT(run(command + " --mod 2^8").err, ::testing::HasSubstr("--ring: GF(2^8,0x11d)")) << command;
  for (const std::string ring : {"--mod 251", "--mod 36", "--ring Z/2^8"})
    EXPECT_EQ(run("verify two top product " + ring).err, "") << ring;
  expect_answer("verify a b c --ring Q", 0, "equal over Q");
  expect_trouble("repair two top product -o out --ring 'GF(2^8,0x11d)'", "repair works in Z and Z/M");
  for (const std::string flag : {"--mod 7", "--rational", "--float"})
    expect_trouble("verify a b c --ring Z " + flag, "excludes");
}

}  // namespace freivalds::test
