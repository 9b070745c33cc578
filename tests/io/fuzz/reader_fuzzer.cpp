// Any bytes must give a matrix or a ReadError. Each target forces one format, or is "auto".
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "freivalds/io/input_file.hpp"

extern const char* const fuzzed_format;

namespace {

struct Contents {
  std::size_t rows;
  std::size_t columns;
  std::map<std::pair<std::size_t, std::size_t>, freivalds::Integer> entries{};

  friend bool operator==(const Contents&, const Contents&) = default;
};

/// Reads the last entry of a stack, so that the sanitizer sees any stride that leads outside its memory.
void touch_end_of_stack(const freivalds::Matrix& first, const std::vector<freivalds::StackAxis>& axes) {
  freivalds::detail::Layout last = layout_of(first);
  if (last.rows == 0 || last.columns == 0) return;
  for (const auto& [size, stride] : axes) {
    if (size != 0) last.data += stride * static_cast<std::ptrdiff_t>((size - 1) * last.entry_bytes);
  }
  freivalds::MatrixView{last}(last.rows - 1, last.columns - 1);
}

std::optional<Contents> contents_of(std::string_view bytes, const freivalds::ReadOptions& options) {
  try {
    const freivalds::detail::InputFile file{"input", {bytes}, freivalds::detail::Stacks::allowed};
    const freivalds::detail::ReadResult read = options.ring.modulus() == 3   ? file.read_fractions(options)
                                               : options.ring.modulus() == 5 ? file.read_floats(options)
                                                                             : file.read(options);
    const freivalds::Matrix& matrix = read.file.matrix;
    touch_end_of_stack(matrix, read.axes);
    if (read.denominators) touch_end_of_stack(*read.denominators, read.axes);
    Contents contents{matrix.rows(), matrix.columns()};
    // A few bytes can stand for a long range, which is slow to list.
    const std::size_t size = matrix.rows() * matrix.columns();
    if (size == 0 || (!matrix.is_sparse() && size > 100'000)) return contents;
    matrix.for_each_nonzero(
        [&](std::size_t i, std::size_t j, const freivalds::Integer& x) { contents.entries[{i, j}] = x; });
    return contents;
  } catch (const freivalds::ReadError&) {
    return std::nullopt;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // The modulus 3 stands for Q, and 5 for floats.
  static const std::array<freivalds::Ring, 4> rings{
      {{}, freivalds::IntegersMod{14}, freivalds::IntegersMod{3}, freivalds::IntegersMod{5}}};
  freivalds::ReadOptions options{.ring = rings[size % 4]};
  if (std::string_view{fuzzed_format} != "auto") options.format = freivalds::parse_format(fuzzed_format);
  // The length picks the other options, so that a corpus keeps to plain files.
  if (size % 7 < 5) options.labels = static_cast<freivalds::Labels>(size % 7);
  if (size % 11 == 0) options.variable = "A";
  const std::string_view bytes{reinterpret_cast<const char*>(data), size};
  const auto contents = contents_of(bytes, options);

  // The last bytes of a text go to the general number parser.
  // Blank lines after them bring in the fast one, which must agree.
  const bool is_ascii_text =
      std::ranges::all_of(bytes, [](char c) { return static_cast<signed char>(c) > 0; });
  if (contents && is_ascii_text &&
      contents != contents_of(std::string{bytes} + std::string(80, '\n'), options)) {
    std::abort();
  }
  return 0;
}
