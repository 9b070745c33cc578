#include <cmath>

#include "io/reading.hpp"
#include "io/scratch.hpp"

namespace freivalds::test {

TEST(Npy, ReadsBoolAndFloatsThatHoldIntegers) {
  expect_readings(
      {{npy_file("|b1", "(1, 2)", {"\1\0", 2}), "1 0"},
       {npy_file("<f2", "(1, 4)", raw<std::uint16_t>({0x3C00, 0xC500, 0x8000, 0x67FF})), "1 -5 0 2047"},
       {npy_file("<f4", "(1, 2)", raw<float>({16777215, -128})), "16777215 -128"},
       {npy_file("<f8", "(1, 2)", raw<double>({0x1p53 - 1, 128})), "9007199254740991 128"},
       {npy_file("<f4", "(1, 1)", raw<float>({0x1p24F})), "16777216", "2^24 or more"},
       {npy_file("<f8", "(2, 2)", raw<double>({1, -0x1p64, 0x1p63, 4}), true),
        "1 9223372036854775808; -18446744073709551616 4", "2^53 or more"}});
}

TEST(Npy, ReadsVectorsScalarsAndEmptyArrays) {
  const MatrixFile vector = parse_matrix(npy_file("|i1", "(2,)", "\5\6"), "m");
  EXPECT_TRUE(vector.is_vector);
  EXPECT_EQ(spelled(vector.matrix), "5; 6");
  EXPECT_EQ(spelled(parse_matrix(npy_file("|i1", "()", "\5"), "m").matrix), "5");
  for (const char* type : {"<i8", ">i8", "<f8"}) {
    EXPECT_EQ(parse_matrix(npy_file(type, "(0, 3)", ""), "m").matrix.columns(), 3U);
  }
}

TEST(Npy, ReadsLaterVersionsAndAnUnalignedHeader) {
  const std::string header = "{\"shape\":(1L,2L),\"fortran_order\":False,\"descr\":\"<i4\"}\n";
  const std::string length = raw<std::uint32_t>({static_cast<std::uint32_t>(header.size())});
  const Scratch scratch;
  const std::string bytes = std::string{"\x93NUMPY\3\0", 8} + length + header + raw<int>({7, -8});
  EXPECT_EQ(spelled(read_matrix(scratch.write("m", bytes)).matrix), "7 -8");
}

TEST(Npy, RefusesWhatIsNoExactMatrix) {
  expect_refusals({{npy_file("<f8", "(2, 1)", raw<double>({1, 0.5})), 0, "row 2, column 1 is 0.5"},
                   {npy_file("<f4", "(1, 1)", raw<float>({NAN})), 0, "nan, not an integer"},
                   {npy_file("<f2", "(1, 1)", raw<std::uint16_t>({0x7C00})), 0, "inf, not an integer"},
                   {npy_file("|b1", "(1, 1)", "\2"), 0, "neither 0 nor 1"},
                   {npy_file("<c8", "(1, 1)", "12345678"), 0, "the type '<c8'"},
                   {npy_file("<U1", "(1, 1)", "1"), 0, "the type '<U1'"},
                   {npy_file("|O", "(1, 1)", ""), 0, "pickled"},
                   {npy_file("|i1", "(1, 1, 1)", "1"), 0, "3 dimensions"},
                   {npy_file("|i1", "(-1, 1)", "1"), 0, "damaged"},
                   {npy_file("|i1", "(4294967296, 0)", ""), 0, "past the limit"},
                   {npy_file("<i8", "(2147483648, 1073741824)", ""), 0, "truncated"},
                   {npy_file("|i1", "(1, 1)", "12"), 0, "several arrays"},
                   {npy_file("|i1", "(1, 1)", "1").substr(0, 50), 0, "ends inside"}});
  expect_refusals({{"1 2\n", 0, "magic string"}}, {.format = Format::npy});
}

}  // namespace freivalds::test
