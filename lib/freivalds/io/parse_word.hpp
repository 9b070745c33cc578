// The fast path of every text reader: plain decimal integers, eight bytes at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace freivalds::detail {

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

inline std::uint64_t load_eight(const char* text) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  return bytes;
}

/// Bit i says whether text[i] is `wanted`, for 64 bytes.
inline std::uint64_t positions_of(char wanted, const char* text) {
  constexpr std::uint64_t low_bits = each_byte * 127;
  std::uint64_t positions = 0;
#pragma GCC unroll 8
  for (unsigned at = 0; at < 64; at += 8) {
    const std::uint64_t differs = load_eight(text + at) ^ (each_byte * static_cast<unsigned char>(wanted));
    const std::uint64_t tops = ~(((differs & low_bits) + low_bits) | differs | low_bits);
    // The product gathers the top bits of the eight bytes in its highest byte.
    positions |= (tops * 0x0002040810204081 >> 56U) << at;
  }
  return positions;
}

/// The value of `length` digits, from 1 to 8, of which eight bytes are read. If one is no digit, the top bit
/// of some byte of `others` is set.
[[gnu::always_inline]] inline std::uint64_t parse_digits(const char* text, std::size_t length,
                                                         std::uint64_t& others) {
  // Zeros come in as leading digits.
  std::uint64_t bytes = (load_eight(text) ^ (each_byte * '0')) << (64 - 8 * length);
  // Digits are now 0 to 9, the only bytes that stay below 128 when 118 is added.
  others |= (bytes + each_byte * 118) | bytes;
  // Neighbours merge into pairs, fours and the eight. No lane overflows: 99, 9999 and 99999999 all fit.
  bytes = (bytes * (1 + (10U << 8U)) >> 8U) & 0x00FF00FF00FF00FF;
  bytes = (bytes * (1 + (100U << 16U)) >> 16U) & 0x0000FFFF0000FFFF;
  return bytes * (1 + (std::uint64_t{10000} << 32U)) >> 32U;
}

/// parse_word() may read this many bytes past the end of its token.
inline constexpr std::ptrdiff_t word_overread = 8;

/// Reads an optional minus sign and digits. Returns false, for the general parser to take over, on anything
/// else and on a value past 63 bits.
[[gnu::always_inline]] inline bool parse_word(const char* start, const char* end, std::int64_t& value) {
  constexpr std::uint64_t eight_digits = 100'000'000;
  const std::uint64_t negative = *start == '-' ? 1 : 0;
  start += negative;
  const auto length = static_cast<std::size_t>(end - start);
  std::uint64_t others = 0;
  std::uint64_t magnitude = 0;
  if (length - 1 < 8) {
    magnitude = parse_digits(start, length, others);
  } else if (length - 1 < 16) {
    magnitude = parse_digits(start, length - 8, others) * eight_digits;
    magnitude += parse_digits(end - 8, 8, others);
  } else if (length - 1 < 19) {
    // Nineteen digits cannot wrap 64 bits.
    magnitude = parse_digits(start, length - 16, others) * eight_digits;
    magnitude = (magnitude + parse_digits(end - 16, 8, others)) * eight_digits;
    magnitude += parse_digits(end - 8, 8, others);
    if (magnitude > INT64_MAX) return false;
  } else {
    return false;
  }
  value = static_cast<std::int64_t>((magnitude ^ -negative) + negative);
  return (others & (each_byte * 128)) == 0;
}

}  // namespace freivalds::detail
