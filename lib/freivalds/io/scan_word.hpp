// The fast path of every text reader: a plain decimal integer, eight digits at a time.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace freivalds::detail {

/// Up to eight leading digits of a text.
struct DigitRun {
  std::uint64_t value;
  unsigned length;
};

/// Needs eight readable bytes.
inline DigitRun scan_digits(const char* text) {
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  bytes ^= each_byte * '0';
  // Digits are now 0 to 9, the only bytes that stay below 128 when 118 is added. A carry can leave only a
  // byte that is no digit, so it cannot disturb the first of those.
  const std::uint64_t others = ((bytes + each_byte * 118) | bytes) & (each_byte * 128);
  const auto length = static_cast<unsigned>(std::countr_zero(others)) / 8;
  // Two shifts, because one of 64 bits is undefined. Zeros come in as leading digits.
  bytes = bytes << (32 - 4 * length) << (32 - 4 * length);
  // Neighbours merge into pairs, fours and the eight. No lane overflows: 99, 9999 and 99999999 all fit.
  bytes = (bytes * (1 + (10U << 8U)) >> 8U) & 0x00FF00FF00FF00FF;
  bytes = (bytes * (1 + (100U << 16U)) >> 16U) & 0x0000FFFF0000FFFF;
  return {bytes * (1 + (std::uint64_t{10000} << 32U)) >> 32U, length};
}

/// Reads an optional minus sign and all the digits after it, and returns their end. Returns null, for the
/// general parser to take over, if there is no digit, the value is past 63 bits, or `limit` is too near.
inline const char* scan_word(const char* text, const char* limit, std::int64_t& value) {
  static constexpr std::array<std::uint64_t, 9> powers_of_ten{1,      10,      100,      1000,     10000,
                                                              100000, 1000000, 10000000, 100000000};
  constexpr std::ptrdiff_t reach = 1 + 3 * 8;
  if (limit - text < reach) return nullptr;
  const std::uint64_t negative = *text == '-' ? 1 : 0;
  text += negative;
  DigitRun run = scan_digits(text);
  if (run.length == 0) return nullptr;
  std::uint64_t magnitude = run.value;
  const auto extend = [&] {
    text += 8;
    run = scan_digits(text);
    magnitude = magnitude * powers_of_ten[run.length] + run.value;
  };
  if (run.length == 8) {
    extend();
    if (run.length == 8) {
      extend();
      // Nineteen digits cannot wrap 64 bits.
      if (run.length > 3 || magnitude > INT64_MAX) return nullptr;
    }
  }
  value = static_cast<std::int64_t>((magnitude ^ -negative) + negative);
  return text + run.length;
}

}  // namespace freivalds::detail
