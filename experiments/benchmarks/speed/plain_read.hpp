// The limit that a verifier is measured against: loading every byte once, and doing next to nothing with it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace freivalds::bench {

using Words = std::span<const std::uint64_t>;

/// One way to read, with the widest vectors of this CPU. Which way is fastest depends on the machine and on
/// the size, so the benchmark tries them all.
struct PlainRead {
  /// Far-apart places that are read side by side.
  std::size_t streams;
  /// How far ahead each stream prefetches; zero leaves it to the hardware.
  std::size_t prefetch_bytes;

  static std::vector<PlainRead> all();

  /// The exclusive or of all the words.
  [[nodiscard]] std::uint64_t operator()(std::span<const Words> ranges, unsigned threads) const;
  [[nodiscard]] std::string description() const;
};

}  // namespace freivalds::bench
