// Floats and stacks in every format that holds them, and safetensors.
#include <bit>
#include <cfenv>
#include <charconv>
#include <cmath>
#include <random>

#include "freivalds/io/input_file.hpp"
#include "io/binary_files.hpp"
#include "io/reading.hpp"

namespace freivalds::test {
namespace {

using detail::InputFile;
using detail::ReadResult;
using detail::Stacks;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

ReadResult parse_floats(const std::string& bytes, const ReadOptions& options = {}) {
  return InputFile{"m", {bytes}, Stacks::allowed}.read_floats(options);
}

/// The shortest text that tells the float from all others.
std::string shortest(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr};
}

/// As in "float32 sparse: 0.5 0; 0 2", followed by any notes.
std::string floats_in(const std::string& bytes, const ReadOptions& options = {}) {
  const ReadResult read = parse_floats(bytes, options);
  const FloatView matrix = read.floats();
  std::string text =
      std::string{name(floats_of(matrix).type)} + (read.file.matrix.is_sparse() ? " sparse:" : ":");
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j)
      text += (j == 0 && i != 0 ? "; " : " ") + shortest(matrix(i, j));
  }
  for (const std::string& note : read.file.notes) text += "\n" + note;
  return text;
}

void expect_floats(const std::vector<std::pair<std::string, std::string>>& files) {
  for (const auto& [file, expected] : files) {
    for (const std::string& bytes : bare_and_padded(file)) EXPECT_EQ(floats_in(bytes), expected) << file;
  }
}

void expect_floats_refused(const std::vector<std::pair<std::string, std::string>>& files) {
  for (const auto& [file, cause] : files) {
    for (const std::string& bytes : bare_and_padded(file))
      EXPECT_THAT([&] { return parse_floats(bytes); }, ThrowsMessage<ReadError>(HasSubstr(cause)))
          << file.substr(0, 200);
  }
}

template <class T>
std::string big_endian(std::vector<T> entries) {
  std::ranges::reverse(entries);
  const std::string bytes = raw(entries);
  return {bytes.rbegin(), bytes.rend()};
}

std::string market(const std::string& kind, const std::string& body) {
  return "%%MatrixMarket matrix " + kind + "\n" + body;
}

std::string octave(const std::string& type, const std::string& body) {
  return "# name: A\n# type: " + type + "\n" + body;
}

std::string safetensors(const std::string& header, const std::string& data) {
  return raw<std::uint64_t>({header.size()}) + header + data;
}

std::string tensor(const std::string& type, const std::string& shape, std::size_t begin, std::size_t end) {
  return R"({"dtype":")" + type + R"(","shape":)" + shape + R"(,"data_offsets":[)" + std::to_string(begin) +
         "," + std::to_string(end) + "]}";
}

std::string one_tensor(const std::string& type, const std::string& shape, const std::string& data) {
  return safetensors(R"({"w":)" + tensor(type, shape, 0, data.size()) + "}", data);
}

/// The matrix that lies so many entries after the first.
Matrix moved(const Matrix& first, std::ptrdiff_t entries) {
  detail::Layout layout = layout_of(first);
  layout.data += entries * static_cast<std::ptrdiff_t>(layout.entry_bytes);
  return {MatrixView{layout}, nullptr};
}

/// The entries of a stack of two axes, with the last index changing fastest.
std::vector<Rational> entries_of_stack(const ReadResult& read) {
  std::vector<Rational> entries;
  const auto [outer, inner] = std::pair{read.axes.at(0), read.axes.at(1)};
  for (std::size_t k = 0; k < outer.size * inner.size; ++k) {
    const std::ptrdiff_t offset = static_cast<std::ptrdiff_t>(k / inner.size) * outer.stride +
                                  static_cast<std::ptrdiff_t>(k % inner.size) * inner.stride;
    ReadResult one = read;
    one.file.matrix = moved(read.file.matrix, offset);
    if (read.denominators) one.denominators = moved(*read.denominators, offset);
    for (std::size_t i = 0; i < one.file.matrix.rows(); ++i) {
      for (std::size_t j = 0; j < one.file.matrix.columns(); ++j)
        entries.push_back(read.float_type ? Rational{one.floats()(i, j)} : one.entries()(i, j));
    }
  }
  return entries;
}

}  // namespace

TEST(Floats, KeepTheirTypeInNpy) {
  const std::vector<std::uint16_t> halves{0x3800, 0xFC00, 0x0001, 0x7E00};
  expect_floats(
      {{npy_file("<f2", "(2, 2)", raw(halves)), "float16: 0.5 -inf; 5.960464477539063e-08 nan"},
       {npy_file(">f2", "(2, 2)", big_endian(halves), true), "float16: 0.5 5.960464477539063e-08; -inf nan"},
       {npy_file(">f4", "(1, 2)", big_endian<float>({0.1F, 0x1p30F})),
        "float32: 0.10000000149011612 1073741824"},
       {npy_file("<f8", "(2,)", raw<double>({0.1, 1e300})), "float64: 0.1; 1e+300"},
       {npy_file("<f4", "(0, 2)", ""), "float32:"},
       {zip_file({{"A.npy", npy_file("<f4", "()", raw<float>({1.5}))}}), "float32: 1.5"}});
}

TEST(Floats, AreReadWhereTheyLie) {
  for (const std::string& file :
       {npy_file("<f4", "(1, 2)", raw<float>({1.5, 2})), one_tensor("F32", "[1,2]", raw<float>({1.5, 2}))}) {
    const auto bytes = std::make_shared<const std::string>(file);
    const ReadResult read = InputFile{"m", {*bytes, bytes}}.read_floats({});
    EXPECT_EQ(static_cast<const void*>(layout_of(read.file.matrix).data), &(*bytes)[bytes->size() - 8]);
  }
}

TEST(Floats, TakeIntegersOnlyIfExact) {
  expect_floats(
      {{npy_file("<i8", "(1, 3)", raw<std::int64_t>({INT64_MIN, -3, (1LL << 53) + 2})),
        "float64: -9223372036854775808 -3 9007199254740994"},
       {npy_file(">u2", "(1, 2)", big_endian<std::uint16_t>({65535, 1})), "float64: 65535 1"},
       {npy_file("|i1", "(1, 1)", "\xFF"), "float64: -1"},
       {"-9007199254740994 0x10 0 9007199254740993.0", "float64: -9007199254740994 16 0 9007199254740992"},
       {"281474976710655 281474976710656 -281474976710657",
        "float64: 281474976710655 281474976710656 -281474976710657"}});
  expect_floats_refused(
      {{npy_file("<i8", "(1, 2)", raw<std::int64_t>({0, INT64_MAX})),
        "column 2 is 9223372036854775807, an integer that no float64"},
       {npy_file("<u8", "(1,)", raw<std::uint64_t>({UINT64_MAX})), "no float64 equals"},
       {npy_file("|b1", "(1,)", "\2"), "neither 0 nor 1"},
       {"1\n-9007199254740993", "m:2: '-9007199254740993' is an integer that no float64 equals"},
       {"0x1" + std::string(256, '0'), "no float64 equals"}});
}

TEST(Floats, ComeFromEveryTextFormat) {
  expect_floats({{"-nan(ind) nan(ind)\n1 2", "float64: nan nan; 1 2"},
                 {"(nan, 1.5)\n(2, 3)", "float64: nan 1.5; 2 3"},
                 {"0.1 -2.5e-3\n5 1D2", "float64: 0.1 -0.0025; 5 100"},
                 {"nan -Inf\n+infinity -nan", "float64: nan -inf; inf nan"},
                 {"inf,2\nnan,.5", "float64: inf 2; nan 0.5"},
                 {"0,5;1,25\n3;4", "float64: 0.5 1.25; 3 4"},
                 {"1 3\n0.5 7 1.5", "float64: 0.5 7 1.5"},
                 {"array([[0.5, nan],\n [2., 1e-320]])", "float64: 0.5 nan; 2 1e-320"},
                 {"matrix(RDF, [[True, -Infinity]])", "float64: 1 -inf"},
                 {"2 2 R\n2 1 0.5\n0 0 0", "float64 sparse: 0 0; 0.5 0"},
                 {market("array real skew-symmetric", "2 2\n0.1"), "float64: 0 -0.1; 0.1 0"},
                 {market("array real general", "2 2\n0.1\n2\n3\n4"), "float64: 0.1 3; 2 4"},
                 {market("coordinate real symmetric", "2 2 2\n1 1 nan\n2 1 -5e-324"),
                  "float64 sparse: nan -5e-324; -5e-324 0"},
                 {market("coordinate pattern general", "1 2 1\n1 2"), "float64 sparse: 0 1"},
                 {octave("matrix", "# rows: 1\n# columns: 3\n 0.10000000000000001 1e+30 -Inf"),
                  "float64: 0.1 1e+30 -inf"},
                 {octave("float scalar", "0.100000001"), "float32: 0.10000000149011612"},
                 {octave("float diagonal matrix", "# rows: 1\n# columns: 2\n0.100000001"),
                  "float32 sparse: 0.10000000149011612 0"},
                 {octave("range", "# base, limit, increment\n1 3.5 1"), "float64: 1 2 3"}});
  EXPECT_THAT(floats_in(",0,1\n0,0.5,1.5\n1,2.5,3.5"),
              ::testing::StartsWith("float64: 0.5 1.5; 2.5 3.5\nm:1: skipped"));
  expect_floats_refused(
      {{"1\n1e309", "m:2: '1e309' is past the largest float64"},
       {"1/3", "is a fraction"},
       {"1 2\n3 NA", "'NA' is not a number"},
       {octave("range", "0 1 0.5"), "does not fix its entries"},
       {octave("range", "0 5e-324 1"), "does not fix its entries"},
       {market("coordinate real general", "1 1 2\n1 1 0.5\n1 1 0.5"), "each position only once"}});
}

TEST(Floats, RoundTextToNearestInEveryRoundingMode) {
  std::mt19937_64 random{1};
  // The first two lie half way between floats, and the third is just past that.
  std::string text =
      "9007199254740993.0\n9007199254740995.0\n9007199254740993.0000000000000000000001\n0.1\n0.3\n1e-400\n";
  std::vector<double> expected{0x1p53, 0x1p53 + 4, 0x1p53 + 2, 0.1, 0.3, 0};
  while (expected.size() < 1000) {
    const auto x = std::bit_cast<double>(random());
    if (std::isfinite(x)) text += shortest(expected.emplace_back(x)) + "\n";
  }
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    const FloatView read = parse_floats(text).floats();
    EXPECT_EQ(std::fegetround(), mode);
    std::fesetround(FE_TONEAREST);
    for (std::size_t i = 0; i < expected.size(); ++i) ASSERT_EQ(read(i, 0), expected[i]) << mode;
  }
}

TEST(Floats, ComeFromSciPyAndEveryVersionOfMat) {
  const std::string values = npy_file("<f4", "(2,)", raw<float>({0.5, -8}));
  expect_floats({{scipy_file("csc", {2, 3}, {0, 1, 1, 2}, {1, 0}, values), "float32 sparse: 0 0 -8; 0.5 0 0"},
                 {scipy_file("coo", {1, 2}, {0, 0}, {1, 0}, npy_list({1LL << 50, 3})),
                  "float64 sparse: 3 1125899906842624"}});
  expect_floats_refused({{scipy_file("coo", {1, 2}, {0, 0}, {1, 1}, values), "each position only once"}});
  for (const MatKind kind : {MatKind::v4, MatKind::v6, MatKind::v7, MatKind::v7_3}) {
    expect_floats(
        {{mat_file(kind, {{"A", {2, 2}, raw<double>({0.1, 2, 3, NAN})}}), "float64: 0.1 3; 2 nan"},
         {mat_file(kind, {{"A", {1, 1}, raw<float>({0.5}), MAT_C_SINGLE, MAT_T_SINGLE}}), "float32: 0.5"},
         {mat_file(kind,
                   {{"S", {2, 2}, raw<double>({0.1, -8}), MAT_C_SPARSE, MAT_T_DOUBLE, {1, 0}, {0, 1, 2}}}),
          "float64 sparse: 0 -8; 0.1 0"}});
  }
  // MATLAB stores whole numbers in a narrower type than their class.
  expect_floats({{mat_file(MatKind::v6, {{"A", {1, 2}, "\5\6", MAT_C_SINGLE, MAT_T_UINT8}}), "float32: 5 6"},
                 {mat_file(MatKind::v6, {{"A", {1, 1}, raw<float>({0.5}), MAT_C_DOUBLE, MAT_T_SINGLE}}),
                  "float64: 0.5"}});
}

TEST(Floats, AreNamedByTheRefusalOfOtherReadings) {
  const std::string hint = "with --float, or exactly with --rational";
  expect_refusals({{"0.5", 1, hint}, {npy_file("<f4", "()", raw<float>({0.5})), 0, hint}});
}

TEST(StackFiles, HaveEveryEntryInItsPlace) {
  // The shape is (2, 3, 4, 5), and the entry with the flat index k in C's order is value(k).
  for (const bool fortran : {false, true}) {
    const auto check = [&]<class T>(const char* type, T (*value)(int), auto read) {
      std::vector<T> stored(120);
      std::vector<Rational> expected;
      for (int k = 0; k < 120; ++k) {
        const int place = fortran ? k / 60 + 2 * (k / 20 % 3) + 6 * (k / 5 % 4) + 24 * (k % 5) : k;
        expected.emplace_back(stored[static_cast<std::size_t>(place)] = value(k));
      }
      const std::string file =
          npy_file(type, "(2, 3, 4, 5)", type[0] == '>' ? big_endian(stored) : raw(stored), fortran);
      for (const std::string& bytes : {file, zip_file({{"A.npy", file}})})
        EXPECT_EQ(entries_of_stack(read(InputFile{"m", {bytes}, Stacks::allowed})), expected)
            << type << fortran;
    };
    const auto integers = [](const InputFile& file) { return file.read({}); };
    const auto fractions = [](const InputFile& file) { return file.read_fractions({}); };
    const auto floats = [](const InputFile& file) { return file.read_floats({}); };
    check(">i4", +[](int k) { return k - 7; }, integers);
    check("<i4", +[](int k) { return k - 7; }, floats);
    check("<f8", +[](int k) { return k * 300.0; }, integers);
    check("<f8", +[](int k) { return k == 119 ? 1e30 : k; }, integers);
    check(">f8", +[](int k) { return k < 100 ? k : k / 10.0; }, fractions);
    check(">f8", +[](int k) { return k / 10.0; }, floats);
  }
}

TEST(StackFiles, MayBeEmptyButNotHuge) {
  const ReadResult empty = parse_floats(npy_file("<f4", "(3, 0, 2, 2)", ""));
  ASSERT_EQ(empty.axes.size(), 2U);
  EXPECT_EQ(empty.axes[0].size, 3U);
  EXPECT_EQ(empty.axes[1].size, 0U);
  expect_floats({{npy_file("<f4", "(0, 2, 2)", ""), "float32: 0 0; 0 0"},
                 {npy_file("<i2", "(2, 0, 3)", ""), "float64:"}});
  std::string many = "[1";
  for (int k = 1; k < 65; ++k) many += ",1";
  expect_floats_refused({{npy_file("<f4", "(4294967296, 4294967296, 1, 1)", ""), "2^56 entries"},
                         {npy_file("<f4", "(2, 1, 1)", "1234"), "promises 2 x 1 x 1 entries"},
                         {one_tensor("U8", many + "]", "1"), "65 dimensions"},
                         {zip_file({{"coords.npy", npy_file("|i1", "(1, 2, 1)", "\1\1")},
                                    {"format.npy", npy_file("|S3", "()", "coo")},
                                    {"shape.npy", npy_list({2, 2})},
                                    {"data.npy", npy_list({7})}}),
                          "differ in length"}});
}

TEST(StackFiles, AreReadOnlyByThoseWhoAsk) {
  const Scratch scratch;
  const std::string path = scratch.write("m", npy_file("<f4", "(2, 1, 1)", raw<float>({3, 0.5})));
  const Stack<FloatView> floats = read_stack<FloatView>(path).stack;
  ASSERT_EQ(floats.axes.size(), 1U);
  EXPECT_EQ(floats.axes[0].size, 2U);
  EXPECT_EQ(floats.first(0, 0), 3);
  EXPECT_EQ(read_stack<RationalView>(path).stack.first(0, 0), 3);
  EXPECT_THAT([&] { return read_stack<Matrix>(path); },
              ThrowsMessage<ReadError>(HasSubstr("entry 2 of the stack")));
  EXPECT_THAT([&] { return read_float_matrix(path); }, ThrowsMessage<ReadError>(HasSubstr("3 dimensions")));
  EXPECT_EQ(read_float_matrix(scratch.write("text", "0.25")).matrix(0, 0), 0.25);
}

TEST(Safetensors, ReadsEveryType) {
  const std::string ones(8, '\xFF');
  expect_readings({{one_tensor("BOOL", "[1,2]", {"\1\0", 2}), "1 0"},
                   {one_tensor("I8", "[]", "\xFF"), "-1"},
                   {one_tensor("U8", "[2,2]", "\1\2\3\xFF"), "1 2; 3 255"},
                   {one_tensor("I16", "[4]", ones), "-1; -1; -1; -1"},
                   {one_tensor("U16", "[2,2]", ones), "65535 65535; 65535 65535"},
                   {one_tensor("I32", "[2]", ones), "-1; -1"},
                   {one_tensor("U32", "[2]", ones), "4294967295; 4294967295"},
                   {one_tensor("I64", "[1]", ones), "-1"},
                   {one_tensor("U64", "[1]", ones), "18446744073709551615"},
                   {one_tensor("BF16", "[1]", "\x80\x43"), "256", "2^8 or more"}});
  expect_floats({{one_tensor("BF16", "[1]", "\xC0\x3F"), "bfloat16: 1.5"},
                 {one_tensor("F16", "[1]", "\xC0\x3F"), "float16: 1.9375"},
                 {one_tensor("F32", "[1]", raw<float>({0.5})), "float32: 0.5"},
                 {one_tensor("F64", "[1]", raw<double>({0.1})), "float64: 0.1"}});
  EXPECT_EQ(entries_of_stack(parse_floats(one_tensor("U8", "[2,1,1,2]", "\1\2\3\4"))),
            (std::vector<Rational>{1, 2, 3, 4}));
}

TEST(Safetensors, PicksATensorByName) {
  const std::string file = safetensors(
      R"({"h.0.bias":)" + tensor("I8", "[2]", 1, 3) + R"(,"__metadata__":{"format":"pt","a":"b"},"none":)" +
          tensor("F32", "[0,2]", 1, 1) + R"(,"q":)" + tensor("F8_E4M3", "[1]", 0, 1) + "}  ",
      "\4\5\6");
  expect_readings({{file, "5; 6"}}, {.variable = "h.0.bias"});
  EXPECT_TRUE(parse_matrix(file, "m", {.variable = "h.0.bias"}).is_vector);
  expect_refusals({{file, 0, "from 'h.0.bias', 'none', 'q'"}});
  expect_refusals({{file, 0, "the type 'F8_E4M3'"}}, {.variable = "q"});
  EXPECT_THROW(void(parse_matrix(file, "m", {.variable = "h.1.bias"})), detail::UnknownVariable);
  // The length of this header starts like gzip.
  std::string padded = R"({"w":)" + tensor("U8", "[]", 0, 1) + "}";
  padded.resize(0x8B1F, ' ');
  expect_readings({{safetensors(padded, "\7"), "7"}});
  for (std::size_t length = 9; length < file.size(); ++length)
    expect_refusals({{file.substr(0, length), 0, "truncated"}}, {.variable = "none"});
}

TEST(Safetensors, RefusesADamagedHeader) {
  const std::string byte = tensor("U8", "[1]", 0, 1);
  const auto with_entry = [](const std::string& entry) { return safetensors(R"({"w":)" + entry + "}", "1"); };
  expect_refusals({{safetensors(R"({"w":)" + byte + R"(,"w":)" + tensor("U8", "[1]", 1, 2) + "}", "12"), 0,
                    "several variables have that name"}},
                  {.variable = "w"});
  expect_floats_refused({{safetensors("{}", ""), "no variables"},
                         {safetensors("{", ""), "not valid JSON"},
                         {raw<std::uint64_t>({100'000'001}) + "{}", "past the limit"},
                         {with_entry(byte + R"(,"v":)" + byte), "overlap"},
                         {with_entry(byte) + "2", "promises 1 bytes of tensors, but 2 follow"},
                         {with_entry(tensor("U8", "[0]", 1, 1)), "a gap"},
                         {with_entry(tensor("U8", "[1]", 0, SIZE_MAX)), "truncated"},
                         {one_tensor("U16", "[1]", "1"), "1 entry of type U16, but 1 bytes"},
                         {one_tensor("U8", "[4294967296,4294967296]", ""), "past the limit"},
                         {one_tensor("F64", "[2147483648,1073741824]", ""), "but 0 bytes"},
                         {safetensors(R"({"__metadata__":{"a":)" + std::string(100'000, '['), ""),
                          "damaged at '__metadata__'"}});
  for (const std::string& entry :
       {tensor("U8", "[1]", 1, 0), tensor("U8", "[-1]", 0, 1), tensor("U8", "[1.0]", 0, 1),
        tensor("U8", "1", 0, 1), R"({"dtype":"I8",)" + byte.substr(1), std::string{"{}"}, std::string{"7"},
        "[" + byte + "]", R"({"a":)" + std::string(100'000, '[')}) {
    expect_floats_refused({{with_entry(entry), "damaged at 'w'"}});
  }
}

}  // namespace freivalds::test
