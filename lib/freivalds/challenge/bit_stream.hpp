#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "freivalds/algebra/integer.hpp"
#include "freivalds/algebra/word.hpp"
#include "freivalds/challenge/seed.hpp"

namespace freivalds::detail {

/// The ChaCha20 key stream of a seed (nonce zero), handed out bit by bit from the least significant.
class BitStream {
 public:
  /// `expected_bits` only sizes the first batch of blocks; the bits do not depend on it.
  explicit BitStream(const Seed& seed, std::uint64_t expected_bits = UINT64_MAX);

  /// The next `count` bits, 0 <= count <= 64.
  std::uint64_t take(unsigned count) {
    bits_drawn_ += count;
    Uint128 window = spare_;
    if (spare_count_ < count) {
      if (next_ == end_) refill();
      window |= Uint128{buffer_[next_++]} << spare_count_;
      spare_count_ += 64;
    }
    spare_ = low_word(window >> count);
    spare_count_ -= count;
    return low_word(window & ((Uint128{1} << count) - 1));
  }

  /// Exactly uniform on 0..limit-1, by rejection. Needs limit >= 1.
  std::uint64_t below(std::uint64_t limit) {
    const unsigned count = ceil_log2(limit);
    std::uint64_t value = take(count);
    while (value >= limit) value = take(count);
    return value;
  }
  /// The same draw for a limit of any size.
  void below(const Integer& limit, Integer& value);

  /// Rejected draws count too.
  [[nodiscard]] std::uint64_t bits_drawn() const { return bits_drawn_; }

 private:
  static constexpr std::size_t block_words = 8;
  static constexpr std::size_t max_blocks = 16;

  void refill();

  Seed seed_;
  std::size_t batch_blocks_;
  std::uint64_t next_block_ = 0;
  std::uint64_t bits_drawn_ = 0;
  std::uint64_t spare_ = 0;
  unsigned spare_count_ = 0;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  std::array<std::uint64_t, max_blocks * block_words> buffer_;
};

}  // namespace freivalds::detail
