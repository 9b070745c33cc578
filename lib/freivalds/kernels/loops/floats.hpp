// The float kernel. It converts a tile of the matrix to doubles in the first cache, and multiplies that by the
// vectors while it fetches the next tile. Beyond what lanes.hpp lists, `Lanes` provides:
//
//   Doubles                an xsimd::batch of doubles, or a double for a vector of width one
//   multiply_add(x, y, z)  x y + z, fused or not
//   widen<Type>(p)         a vector of the entries at p, of any type but float64
#pragma once

#include "freivalds/kernels/loops/lanes.hpp"

namespace freivalds::detail {

/// Lanes::widen for one entry, on any instruction set.
template <class Lanes, FloatType Type>
FREIVALDS_INLINE inline double widen_one(const std::byte* from) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, from, Type == FloatType::float32 ? 4 : 2);
  if constexpr (Type == FloatType::float16) {
    // Moved into the fields of a float32, it is too small by the difference of the two biases, 2^112.
    const std::uint32_t exponent_if_infinite = (bits & 0x7C00U) == 0x7C00U ? 0x7F800000U : 0;
    bits = (bits & 0x8000U) << 16U | (bits & 0x7FFFU) << 13U | exponent_if_infinite;
    return 0x1p112 * __builtin_bit_cast(float, bits);
  }
  return __builtin_bit_cast(float, Type == FloatType::float32 ? bits : bits << 16U);
}

/// `Along` says that the terms of an output lie side by side in memory. Otherwise the outputs of a term do.
/// Either way those runs are the lines of a tile.
template <class Lanes, bool Along>
class FloatLoops {
 public:
  static void run(const FloatGrid& grid, const FloatTable& table, const FloatSums& sums) {
    FloatLoops loops{grid, table, sums};
    const std::size_t lines = Along ? grid.outputs : grid.terms;
    const std::size_t length = Along ? grid.terms : grid.outputs;
    for (std::size_t line = 0; line < lines; line += tile_lines) {
      for (std::size_t place = 0; place < length; place += pitch) {
        const bool is_last = place + pitch >= length;
        loops.ahead_ = loops.start_of(is_last ? line + tile_lines : line, is_last ? 0 : place + pitch);
        loops.add_tile(line, place, least(tile_lines, lines - line), least(pitch, length - place));
      }
    }
  }

 private:
  using Doubles = typename Lanes::Doubles;
  static constexpr std::size_t width = lane_count<Lanes>;
  /// A tile takes 12 KiB, so that both halves of a split fit the first cache.
  static constexpr std::size_t tile_lines = Along ? 12 : short_float_tile;
  static constexpr std::size_t pitch = Along ? long_float_tile : float_outputs;
  /// The multiplication keeps up to twelve vectors of sums in registers.
  static constexpr std::size_t group_vectors = float_group / width;
  static constexpr std::size_t step_outputs = 12 / group_vectors;
  /// The conversion works on this many lines, or vectors of outputs, at once, to hide the latency of its sums.
  static constexpr std::size_t strands = 3;
  static constexpr std::size_t strand_outputs = Along ? 1 : width;

  FloatLoops(const FloatGrid& grid, const FloatTable& table, const FloatSums& sums)
      : grid_(grid),
        table_(table),
        sums_(sums),
        entry_bytes_(grid.type == FloatType::float64   ? 8
                     : grid.type == FloatType::float32 ? 4
                                                       : 2),
        line_stride_(Along ? grid.output_stride : grid.term_stride),
        step_(Along ? grid.term_stride : grid.output_stride) {}

  static std::size_t least(std::size_t x, std::size_t y) { return x < y ? x : y; }
  static std::size_t padded(std::size_t x, std::size_t unit) { return (x + unit - 1) / unit * unit; }
  static std::size_t at(std::size_t output, std::size_t term) {
    return Along ? output * pitch + term : term * pitch + output;
  }
  FREIVALDS_INLINE static Doubles get(const void* from) {
    Doubles x;
    std::memcpy(static_cast<void*>(&x), from, sizeof x);
    return x;
  }
  FREIVALDS_INLINE static void put(double* to, Doubles x) { std::memcpy(to, &x, sizeof x); }
  /// The numbers that go with one vector of a tile, from an array by term or by output.
  FREIVALDS_INLINE static Doubles of_terms(const double* from) { return Along ? get(from) : Doubles(*from); }
  FREIVALDS_INLINE static Doubles of_outputs(const double* from) {
    return Along ? Doubles(*from) : get(from);
  }

  [[nodiscard]] std::ptrdiff_t start_of(std::size_t line, std::size_t place) const {
    return static_cast<std::ptrdiff_t>(line) * line_stride_ + static_cast<std::ptrdiff_t>(place) * step_;
  }

  void add_tile(std::size_t line, std::size_t place, std::size_t lines, std::size_t length) {
    first_output_ = Along ? line : place;
    first_term_ = Along ? place : line;
    outputs_ = padded(Along ? lines : length, Along ? tile_lines : strands * float_group);
    terms_ = Along ? padded(length, float_group) : lines;
    lines_ahead_ = 0;
    Panel source{grid_.data + start_of(line, place), lines, length * entry_bytes_, line_stride_};
    if (step_ != static_cast<std::ptrdiff_t>(entry_bytes_) || outputs_ * terms_ != lines * length)
      source = gathered(source);
    table_.boost == 0 ? convert<false>(source) : convert<true>(source);
    if (table_.anchor == 0) {
      multiply<false>(heads_, table_.vectors);
    } else {
      split();
      multiply<true>(heads_, table_.vector_heads);
      multiply<true>(tails_, table_.vectors);
      if (table_.vector_tails != nullptr) multiply<true>(heads_, table_.vector_tails);
    }
    while (lines_ahead_ < tile_lines) fetch_a_line();
  }

  /// A copy of a tile that is partial or has gaps, padded with zeros. It borrows the memory of the tails.
  Panel gathered(const Panel& source) {
    auto* const copy = reinterpret_cast<std::byte*>(tails_);
    const std::size_t bytes = (Along ? terms_ : outputs_) * entry_bytes_;
    std::memset(copy, 0, outputs_ * terms_ * entry_bytes_);
    const std::size_t run = step_ == static_cast<std::ptrdiff_t>(entry_bytes_) ? source.bytes : entry_bytes_;
    for (std::size_t line = 0; line < source.lines; ++line) {
      for (std::size_t done = 0, place = 0; done < source.bytes; done += run, ++place)
        std::memcpy(copy + line * bytes + done, source.data + start_of(line, place), run);
    }
    return {copy, source.lines, bytes, static_cast<std::ptrdiff_t>(bytes)};
  }

  FREIVALDS_INLINE void fetch_a_line() {
    if (lines_ahead_ == tile_lines) return;
    for (std::size_t byte = 0; byte < pitch * entry_bytes_; byte += cache_line_bytes)
      prefetch<Lanes, 2>(grid_.data, ahead_ + static_cast<std::ptrdiff_t>(byte));
    ahead_ += line_stride_;
    ++lines_ahead_;
  }

  template <bool Absolute>
  void convert(const Panel& source) {
    if (grid_.type == FloatType::float64) return convert<Absolute, FloatType::float64, 8>(source);
    if (grid_.type == FloatType::float32) return convert<Absolute, FloatType::float32, 4>(source);
    if (grid_.type == FloatType::float16) return convert<Absolute, FloatType::float16, 2>(source);
    convert<Absolute, FloatType::bfloat16, 2>(source);
  }

  template <FloatType Type>
  FREIVALDS_INLINE static Doubles widen(const std::byte* from) {
    if constexpr (Type == FloatType::float64) {
      return get(from);
    } else {
      return Lanes::template widen<Type>(from);
    }
  }

  FREIVALDS_INLINE static Doubles absolute(Doubles x) {
    if constexpr (width == 1) {
      return __builtin_fabs(x);
    } else {
      return abs(x);
    }
  }

  FREIVALDS_INLINE static Doubles boosted(Doubles x, Doubles tiny, Doubles boost) {
    if constexpr (width == 1) {
      return x < tiny ? x * boost : x;
    } else {
      return select(x < tiny, x * boost, x);
    }
  }

  /// Fills the tile, and sums its absolute values against the weights and the sizes.
  template <bool Absolute, FloatType Type, std::ptrdiff_t Bytes>
  void convert(Panel source) {
    const Doubles tiny(table_.tiny);
    const Doubles boost(table_.boost);
    const double* const term_weights = table_.weights + first_term_;
    const double* const term_sizes = table_.sizes + first_term_;
    const std::size_t terms = terms_;
    for (std::size_t output = 0; output < outputs_; output += strands * strand_outputs) {
      Doubles weights[strands] = {Doubles(0.0), Doubles(0.0), Doubles(0.0)};
      Doubles sizes[strands] = {Doubles(0.0), Doubles(0.0), Doubles(0.0)};
      for (std::size_t term = 0; term < terms; term += Along ? width : 1) {
        const Doubles weight = of_terms(term_weights + term);
        const Doubles size = of_terms(term_sizes + term);
        FREIVALDS_UNROLL for (std::size_t s = 0; s < strands; ++s) {
          const std::size_t own = output + s * strand_outputs;
          const auto line = static_cast<std::ptrdiff_t>(Along ? own : term);
          const auto place = static_cast<std::ptrdiff_t>(Along ? term : own);
          const Doubles entry = widen<Type>(source.data + line * source.stride + place * Bytes);
          const Doubles magnitude = Absolute ? boosted(absolute(entry), tiny, boost) : absolute(entry);
          put(heads_ + at(own, term), Absolute ? magnitude : entry);
          weights[s] = Lanes::multiply_add(magnitude, weight, weights[s]);
          if constexpr (!Absolute) sizes[s] = Lanes::multiply_add(magnitude, size, sizes[s]);
        }
      }
      FREIVALDS_UNROLL for (std::size_t s = 0; s < strands; ++s) {
        const std::size_t own = output + s * strand_outputs;
        add_up(weights[s], tile_weights_ + own, sums_.weights + first_output_ + own);
        if constexpr (!Absolute) add_up(sizes[s], tile_sizes_ + own, sums_.sizes + first_output_ + own);
      }
      // With no multiplication to come, this is the only work that the fetching can hide behind.
      if (table_.groups == 0) fetch_a_line();
    }
  }

  /// Stores a strand's sums as those of the tile, and adds them to those of the whole grid.
  FREIVALDS_INLINE static void add_up(Doubles strand, double* of_tile, double* of_grid) {
    if constexpr (Along) {
      double lanes[width];
      put(lanes, strand);
      FREIVALDS_UNROLL for (std::size_t lane = 1; lane < width; ++lane) lanes[0] += lanes[lane];
      *of_grid += *of_tile = lanes[0];
    } else {
      put(of_tile, strand);
      put(of_grid, get(of_grid) + strand);
    }
  }

  void split() {
    const Doubles factor(table_.anchor);
    const double* const scales = table_.scales + first_term_;
    const std::size_t terms = terms_;
    for (std::size_t output = 0; output < outputs_; output += strand_outputs) {
      const Doubles anchor = factor * of_outputs(tile_weights_ + output);
      for (std::size_t term = 0; term < terms; term += Along ? width : 1) {
        const Doubles x = get(heads_ + at(output, term)) * of_terms(scales + term);
        const Doubles head = (x + anchor) - anchor;
        put(heads_ + at(output, term), head);
        put(tails_ + at(output, term), x - head);
      }
    }
  }

  template <bool KeepsLoss>
  void multiply(const double* tile, const double* vectors) {
    for (std::size_t group = 0; group < table_.groups; ++group) {
      for (std::size_t output = 0; output < outputs_; output += step_outputs) {
        multiply_step<KeepsLoss>(tile + at(output, 0),
                                 vectors + (group * table_.pitch + first_term_) * float_group,
                                 (group * sums_.pitch + first_output_ + output) * float_group);
      }
    }
  }

  /// One group of vectors against step_outputs outputs, whose sums start at `place`.
  template <bool KeepsLoss>
  FREIVALDS_INLINE void multiply_step(const double* entries, const double* vectors, std::size_t place) {
    constexpr std::size_t count = step_outputs * group_vectors;
    Doubles sums[count];
    FREIVALDS_UNROLL for (Doubles& sum : sums) sum = Doubles(0.0);
    for (std::size_t term = 0; term < terms_;) {
      fetch_a_line();
      for (const std::size_t end = least(terms_, term + 32); term < end; ++term) {
        FREIVALDS_UNROLL for (std::size_t i = 0; i < count; ++i) {
          sums[i] =
              Lanes::multiply_add(Doubles(entries[at(i / group_vectors, term)]),
                                  get(vectors + term * float_group + i % group_vectors * width), sums[i]);
        }
      }
    }
    double* const high = sums_.high + place;
    double* const low = KeepsLoss ? sums_.low + place : nullptr;
    FREIVALDS_UNROLL for (std::size_t i = 0; i < count; ++i) {
      const Doubles before = get(high + i * width);
      const Doubles after = before + sums[i];
      put(high + i * width, after);
      if constexpr (KeepsLoss) {
        const Doubles taken = after - before;
        put(low + i * width, get(low + i * width) + ((before - (after - taken)) + (sums[i] - taken)));
      }
    }
  }

  const FloatGrid grid_;
  const FloatTable table_;
  const FloatSums sums_;
  std::size_t entry_bytes_;
  std::ptrdiff_t line_stride_;
  std::ptrdiff_t step_;
  /// The current tile, with its padding.
  std::size_t first_output_ = 0;
  std::size_t first_term_ = 0;
  std::size_t outputs_ = 0;
  std::size_t terms_ = 0;
  /// The next line of the next tile to fetch, in bytes from the grid's start, and how many have been.
  std::ptrdiff_t ahead_ = 0;
  std::size_t lines_ahead_ = 0;
  alignas(cache_line_bytes) double heads_[tile_lines * pitch];
  alignas(cache_line_bytes) double tails_[tile_lines * pitch];
  double tile_weights_[float_outputs];
  double tile_sizes_[float_outputs];
};

template <class Lanes>
void multiply_floats(const FloatGrid& grid, const FloatTable& table, const FloatSums& sums) {
  const bool along = grid.outputs == 1 || (grid.terms != 1 && __builtin_labs(grid.term_stride) <=
                                                                  __builtin_labs(grid.output_stride));
  along ? FloatLoops<Lanes, true>::run(grid, table, sums) : FloatLoops<Lanes, false>::run(grid, table, sums);
}

}  // namespace freivalds::detail
