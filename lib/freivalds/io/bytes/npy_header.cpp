#include "freivalds/io/bytes/npy_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cstdint>
#include <cstring>

#include "freivalds/io/text/words.hpp"

namespace freivalds::detail {
namespace {

[[noreturn]] void refuse_npy_syntax(const Source& source, std::string_view place) {
  source.refuse(nullptr, fmt::format("its .npy header is damaged at {}", excerpt(trimmed(place))));
}

/// The rest of the dictionary from the value of that key on, without an opening quote.
std::string_view npy_value_of(const Source& source, std::string_view dictionary, std::string_view key) {
  const std::size_t at = dictionary.find(key);
  if (at == std::string_view::npos) source.refuse(nullptr, fmt::format("its .npy header lacks '{}'", key));
  dictionary.remove_prefix(at + key.size());
  take_while(dictionary, [](char c) { return is_space(c) || is_one_of(c, "'\":"); });
  return dictionary;
}

void parse_npy_type(const Source& source, std::string_view value, NumberArray& array) {
  if (value.starts_with('[')) source.refuse(nullptr, "it holds an array of records, not of numbers");
  const std::string_view type = value.substr(0, value.find_first_of("'\""));
  std::string_view code = type;
  if (!code.empty() && is_one_of(code[0], "<>|=")) code.remove_prefix(1);
  if (code.starts_with('O')) {
    source.refuse(nullptr,
                  "it holds pickled Python objects; save big integers as text, with numpy.savetxt(fmt='%d')");
  }
  if (code != lower_case(code) ||
      !is_one_of(code, {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"})) {
    source.refuse(
        nullptr,
        fmt::format("its entries have the type {}, not bool, an integer, or a float of up to 64 bits",
                    excerpt(type)));
  }
  array.kind = code[0];
  array.entry_bytes = static_cast<std::size_t>(code[1] - '0');
  array.big_endian = type.starts_with('>') && array.entry_bytes > 1;
}

void parse_npy_shape(const Source& source, std::string_view value, NumberArray& array) {
  if (!take(value, "(")) refuse_npy_syntax(source, value);
  take_while(value, is_space);
  std::vector<std::size_t> lengths;
  while (!take(value, ")")) {
    const std::string_view digits = take_while(value, is_digit);
    if (digits.empty()) refuse_npy_syntax(source, value);
    // A length that does not fit leaves this value, which is past the limit.
    std::size_t length = SIZE_MAX;
    std::from_chars(digits.data(), end_of(digits), length);
    lengths.push_back(length);
    // Python 2 wrote an L after a long integer.
    take_while(value, [](char c) { return is_space(c) || c == 'L' || c == ','; });
  }
  array.set_shape(source, std::move(lengths));
}

}  // namespace

NumberArray parse_npy_header(const Source& source, const Bytes& start, std::uint64_t file_bytes) {
  std::string_view rest = start.view;
  if (!take(rest, npy_magic)) source.refuse(nullptr, "it does not start with the magic string of .npy");
  const auto take_bytes = [&](std::size_t count) {
    if (rest.size() < count) source.refuse(nullptr, "the file ends inside its .npy header: is it truncated?");
    return std::exchange(rest, rest.substr(count)).substr(0, count);
  };
  const auto version = static_cast<unsigned char>(take_bytes(2)[0]);
  if (version < 1 || version > 3)
    source.refuse(nullptr, fmt::format("version {} of .npy is unknown", version));
  const std::string_view length_bytes = take_bytes(version == 1 ? 2 : 4);
  std::uint32_t length = 0;
  std::memcpy(&length, length_bytes.data(), length_bytes.size());

  const std::string_view dictionary = take_bytes(length);
  NumberArray array{.data = {rest, start.owner}};
  parse_npy_type(source, npy_value_of(source, dictionary, "descr"), array);
  parse_npy_shape(source, npy_value_of(source, dictionary, "shape"), array);
  const std::string_view order = npy_value_of(source, dictionary, "fortran_order");
  array.column_major = order.starts_with("True");
  if (!array.column_major && !order.starts_with("False")) refuse_npy_syntax(source, order);

  const Uint128 promised = Uint128{array.size()} * array.entry_bytes;
  const std::uint64_t present = file_bytes - (start.view.size() - rest.size());
  if (promised != present) {
    source.refuse(
        nullptr,
        fmt::format("its header promises {}{}{} x {} entries of {} bytes, but {} bytes follow: {}",
                    fmt::join(array.stack, " x "), array.stack.empty() ? "" : " x ", array.rows,
                    array.columns, array.entry_bytes, present,
                    promised > present ? "is the file truncated?" : "does the file hold several arrays?"));
  }
  return array;
}

std::string make_npy_header(std::string_view type, std::size_t rows, std::size_t columns) {
  // The entries start at byte 128, as NumPy aligns them. The longest dictionary has 77 characters.
  constexpr char length = 118;
  const std::string dictionary =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, {}), }}", type, rows, columns);
  return std::string{npy_magic} + std::string{'\1', '\0', length, '\0'} +
         fmt::format("{:{}}\n", dictionary, int{length} - 1);
}

}  // namespace freivalds::detail
