// GF(2), 64 rounds at once. Both directions transpose a block until every byte of a vector belongs to a
// different sum but to the same eight coefficients, and then apply one byte map to the whole vector.
#pragma once

#include "freivalds/kernels/loops/byte_maps.hpp"

namespace freivalds::detail {

template <class Lanes, class Map>
class BitLoops {
  using V = Vector<Lanes>;
  static constexpr std::size_t lanes = lane_count<Lanes>;
  static constexpr std::size_t table_per_byte = 8 * Map::table_words;
  static constexpr std::size_t block_lines = 64;

  /// A block is read down its columns, which memory serves badly. So the next is fetched meanwhile, in order.
  class Lookahead {
   public:
    FREIVALDS_INLINE Lookahead(const Panel& panel, std::size_t line)
        : panel_(panel), line_start_(static_cast<std::ptrdiff_t>(line) * panel.stride) {}

    FREIVALDS_INLINE void advance(std::size_t bytes) {
      for (; bytes != 0; bytes -= cache_line_bytes) {
        prefetch<Lanes, 2>(panel_.data, line_start_ + static_cast<std::ptrdiff_t>(offset_));
        offset_ += cache_line_bytes;
        if (offset_ >= panel_.bytes) {
          offset_ = 0;
          line_start_ += panel_.stride;
        }
      }
    }

   private:
    Panel panel_;
    std::ptrdiff_t line_start_;
    std::size_t offset_ = 0;
  };

  /// Lines past the end repeat the first: their coefficients are zero, or their sums are padding.
  FREIVALDS_INLINE static void find_lines(const Panel& panel, std::size_t first,
                                          const std::byte* (&starts)[block_lines]) {
    for (std::size_t i = 0; i < block_lines; ++i) {
      starts[i] =
          panel.data + static_cast<std::ptrdiff_t>(first + i < panel.lines ? first + i : 0) * panel.stride;
    }
  }

 public:
  static void tabulate(const std::uint64_t* coefficients, std::size_t count, std::uint64_t* table) {
    for (std::size_t i = 0; i < count; i += 8) Map::tabulate(coefficients + i, table + i * Map::table_words);
  }

  static void dot(const Panel& panel, const std::uint64_t* table, std::uint64_t* sums) {
    constexpr std::size_t groups = block_lines / (8 * lanes);
    constexpr std::size_t tile_words = cache_line_bytes / 8;
    const std::size_t words = panel.bytes / 8;
    for (std::size_t first = 0; first < panel.lines; first += block_lines) {
      const std::byte* starts[block_lines];
      find_lines(panel, first, starts);
      Lookahead lookahead{panel, first + block_lines};
      V held[groups][8] = {};
      for (std::size_t word = 0; word < words; word += tile_words) {
        const std::size_t width = words - word < tile_words ? words - word : tile_words;
        alignas(cache_line_bytes) std::uint64_t tile[tile_words][block_lines];
        width == tile_words ? copy_down(starts, word, tile_words, tile)
                            : copy_down(starts, word, width, tile);
        for (std::size_t group = 0; group < groups; ++group) {
          V running[8];
          FREIVALDS_UNROLL
          for (std::size_t i = 0; i < 8; ++i) running[i] = held[group][i];
          for (std::size_t w = 0; w < width; ++w) {
            lookahead.advance(8 * vector_bytes<Lanes>);
            V bytes[8];
            FREIVALDS_UNROLL
            for (std::size_t i = 0; i < 8; ++i) bytes[i] = load<Lanes>(&tile[w][(8 * group + i) * lanes]);
            transpose<Lanes, 8>(bytes);
            add_images(bytes, table + 8 * (word + w) * table_per_byte, running);
          }
          FREIVALDS_UNROLL
          for (std::size_t i = 0; i < 8; ++i) held[group][i] = running[i];
        }
      }
      for (std::size_t group = 0; group < groups; ++group) {
        Map::arrange(held[group]);
        for (std::size_t i = 0; i < 8; ++i)
          store<Lanes>(sums + first + (8 * group + i) * lanes, held[group][i]);
      }
    }
  }

  static void combine(const Panel& panel, const std::uint64_t* table, std::uint64_t* sums,
                      std::size_t pitch) {
    const std::size_t words = panel.bytes / 8;
    for (std::size_t first = 0; first < panel.lines; first += block_lines) {
      const std::byte* starts[block_lines];
      find_lines(panel, first, starts);
      Lookahead lookahead{panel, first + block_lines};
      for (std::size_t word = 0; word < words; word += lanes) {
        // Byte c of by_bit[b][g] holds column 8 c + b of lines 8 g to 8 g + 7.
        V by_bit[8][8];
        for (std::size_t g = 0; g < 8; ++g) {
          V lines[8];
          FREIVALDS_UNROLL
          for (std::size_t i = 0; i < 8; ++i) {
            const std::byte* from = starts[8 * g + i] + 8 * word;
            lines[i] =
                word + lanes <= words ? load<Lanes>(from) : Lanes::load_first(from, 8 * (words - word));
          }
          transpose<Lanes, 1>(lines);
          FREIVALDS_UNROLL
          for (std::size_t b = 0; b < 8; ++b) by_bit[b][g] = lines[b];
        }
        for (std::size_t b = 0; b < 8; ++b) {
          lookahead.advance(8 * vector_bytes<Lanes>);
          update(sums + b * pitch + word, 8 * pitch, [&](V(&held)[8]) FREIVALDS_INLINE {
            add_images(by_bit[b], table + first * Map::table_words, held);
          });
        }
      }
    }
    for (std::size_t word = 0; word < words; word += lanes) {
      for (std::size_t b = 0; b < 8; ++b) {
        update(sums + b * pitch + word, 8 * pitch, [](V(&held)[8]) FREIVALDS_INLINE { Map::arrange(held); });
      }
    }
  }

  /// The bytes of a line already share their coefficients, so nothing is transposed.
  static void combine_bytes(const Panel& panel, const std::uint64_t* table, std::uint64_t* sums) {
    // Lines that are a power of two apart share a set of the first-level cache, which holds about eight of them.
    constexpr std::size_t strip_lines = 8;
    const std::ptrdiff_t stride = panel.stride;
    for (std::size_t first = 0; first < panel.lines; first += strip_lines) {
      const std::size_t end = first + strip_lines < panel.lines ? first + strip_lines : panel.lines;
      const auto add_strip = [&](std::size_t offset, const auto& read) FREIVALDS_INLINE {
        update(sums + offset, lanes, [&](V(&held)[8]) FREIVALDS_INLINE {
          for (std::size_t line = first; line < end; ++line) {
            const std::byte* from = panel.data + static_cast<std::ptrdiff_t>(line) * stride + offset;
            prefetch<Lanes, 2>(from, static_cast<std::ptrdiff_t>(strip_lines) * stride);
            Map::add_images(read(from), table + line * table_per_byte, held);
          }
        });
      };
      const std::size_t rest = panel.bytes % vector_bytes<Lanes>;
      const std::size_t whole = panel.bytes - rest;
      for (std::size_t offset = 0; offset < whole; offset += vector_bytes<Lanes>)
        add_strip(offset, [](const std::byte* from) FREIVALDS_INLINE { return load<Lanes>(from); });
      if (rest != 0)
        add_strip(whole, [rest](const std::byte* from) { return Lanes::load_first(from, rest); });
    }
    for (std::size_t offset = 0; offset < panel.bytes; offset += vector_bytes<Lanes>)
      update(sums + offset, lanes, [](V(&held)[8]) FREIVALDS_INLINE { Map::arrange(held); });
  }

 private:
  template <std::size_t Words>
  FREIVALDS_INLINE static void copy_down(const std::byte* const (&starts)[block_lines], std::size_t word,
                                         std::size_t width, std::uint64_t (&tile)[Words][block_lines]) {
    for (std::size_t line = 0; line < block_lines; ++line) {
      FREIVALDS_UNROLL
      for (std::size_t w = 0; w < width; ++w) std::memcpy(&tile[w][line], starts[line] + 8 * (word + w), 8);
    }
  }

  FREIVALDS_INLINE static void add_images(const V (&bytes)[8], const std::uint64_t* table, V (&sums)[8]) {
    // Two at a time, so that a three-way XOR can add both.
#pragma GCC unroll 2
    for (std::size_t i = 0; i < 8; ++i) Map::add_images(bytes[i], table + i * table_per_byte, sums);
  }

  template <class Change>
  FREIVALDS_INLINE static void update(std::uint64_t* first, std::size_t apart, Change&& change) {
    V held[8];
    FREIVALDS_UNROLL
    for (std::size_t i = 0; i < 8; ++i) held[i] = load<Lanes>(first + i * apart);
    change(held);
    FREIVALDS_UNROLL
    for (std::size_t i = 0; i < 8; ++i) store<Lanes>(first + i * apart, held[i]);
  }
};

}  // namespace freivalds::detail
