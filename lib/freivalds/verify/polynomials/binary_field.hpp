// The arithmetic of GF(2^k) for k <= 128, with as many rounds side by side as a word holds elements.
//
// Multiplying by a fixed element is linear over GF(2). So a matrix of codes is read where it lies, as a matrix of
// bits with a column for each bit of an entry, and the kernels of GF(2) do the work.
#pragma once

#include <cstring>
#include <mutex>

#include "freivalds/projection/aligned_words.hpp"
#include "freivalds/verify/polynomials/codes.hpp"
#include "freivalds/verify/rounds/number_kind.hpp"

namespace freivalds::detail {

/// Word is std::uint64_t or Uint128. Bits t k to t k + k - 1 of a Value belong to round t.
template <class Word>
class BinaryLanes {
 public:
  using Value = Word;

  explicit BinaryLanes(const Polynomials& field)
      : degree_(static_cast<unsigned>(field.divisor().size() - 1)),
        largest_(~Word{0} >> (8 * sizeof(Word) - degree_)) {
    for (unsigned i = 0; i < degree_; ++i) top_power_ |= Word{field.divisor()[i] != 0} << i;
    for (unsigned lane = 0; lane < lanes(); ++lane) ones_ |= Word{1} << (lane * degree_);
  }

  [[nodiscard]] unsigned degree() const { return degree_; }
  [[nodiscard]] unsigned lanes() const { return 8 * sizeof(Word) / degree_; }

  void assign(Value& value, int x) const { value = x % 2 != 0 ? ones_ : 0; }
  /// The element of that code, in every lane.
  [[nodiscard]] Value element(IntegerView code) const {
    std::array<mp_limb_t, 2> limbs{};
    code.to_twos_complement(limbs.data(), limbs.size());
    return static_cast<Word>(Uint128{limbs[1]} << 64U | limbs[0]) * ones_;
  }
  [[nodiscard]] Value element(std::int64_t code) const { return static_cast<Word>(code) * ones_; }
  /// The coefficients in the first lane.
  [[nodiscard]] std::vector<Integer> lift(Value value) const {
    std::vector<Integer> coefficients;
    for (value &= largest_; value != 0; value >>= 1U) coefficients.emplace_back(low_word(value & 1U));
    return coefficients;
  }
  static bool differ(Value x, Value y) { return x != y; }
  static void shorten(Value& /*value*/) {}

  [[nodiscard]] Value times_x(Value value) const {
    const Word carries = value >> (degree_ - 1) & ones_;
    return (value ^ carries << (degree_ - 1)) << 1U ^ carries * top_power_;
  }
  void add_values(Value& sum, Value x, Value y) const {
    for (unsigned bit = 0; bit < degree_; ++bit, y = times_x(y)) sum ^= y & (x >> bit & ones_) * largest_;
  }
  void dot(Value& total, std::span<const Value> x, std::span<const Value> y) const {
    total = 0;
    for (std::size_t i = 0; i < x.size(); ++i) add_values(total, x[i], y[i]);
  }

 private:
  unsigned degree_;
  Word largest_;
  /// What x^k equals, and 1 in every lane.
  Word top_power_ = 0;
  Word ones_ = 0;
};

/// Half number `half` of a Word, in the 64 bits that the kernels take, and back.
template <class Word>
std::uint64_t half_of(Word value, std::size_t half) {
  return low_word(Uint128{value} >> (64 * half));
}
template <class Word>
Word from_half(std::uint64_t bits, std::size_t half) {
  return static_cast<Word>(Uint128{bits} << (64 * half));
}

/// The kernels take a stretch of each line at a time, so that their table or their sums stay in the cache.
inline constexpr std::size_t code_stretch_bytes = 4096;

/// Adds the product of a row-major matrix of narrow_codes(). Bit b of entry j stands for x^b, and selects x^b in[j].
template <class Word>
void add_along_codes(const BinaryLanes<Word>& field, const Execution& execution, const Layout& lines,
                     std::span<const Word> in, std::span<Word> out) {
  const std::size_t width = 8 * lines.entry_bytes;
  const std::size_t whole = lines.columns * width / 64 * 64 / width;
  Block<std::uint64_t> multiples;
  Block<std::uint64_t> sums;
  std::vector<std::uint64_t> tails;
  for (std::size_t first = 0, end = 0; first < lines.columns; first = end) {
    end = first < whole ? std::min(first + code_stretch_bytes / lines.entry_bytes, whole) : lines.columns;
    // The search for a witness multiplies by a unit vector.
    if (std::ranges::none_of(in.subspan(first, end - first), [](Word x) { return x != 0; })) continue;
    Layout bits{lines.rows, (end - first) * width, lines.data + lines.offset(0, first), 8 * lines.row_stride,
                1};
    bits.storage = Storage::bits;
    if (first == whole) {
      // The kernels read whole words, so what follows the last one of each line is copied.
      for (std::size_t i = 0; i < lines.rows; ++i)
        std::memcpy(&tails.emplace_back(), lines.data + lines.offset(i, first), bits.columns / 8);
      bits.data = reinterpret_cast<const std::byte*>(tails.data());
      bits.row_stride = 64;
    }
    multiples.resize(sizeof(Word) / 8, bits.columns);
    for (std::size_t j = first, bit = 0; j < end; ++j) {
      for (Word multiple = in[j]; bit < (j + 1 - first) * width; ++bit, multiple = field.times_x(multiple)) {
        for (std::size_t half = 0; half < multiples.count(); ++half)
          multiples[half][bit] = half_of(multiple, half);
      }
    }
    project(BitLanes{}, execution, bits, multiples, sums);
    for (std::size_t half = 0; half < sums.count(); ++half) {
      for (std::size_t i = 0; i < out.size(); ++i) out[i] ^= from_half<Word>(sums[half][i], half);
    }
  }
}

/// For each byte of the lines, the sum over the lines i of in[i] times the element that the byte spells.
template <class Word>
std::vector<Word> sums_of_bytes(const BinaryLanes<Word>& field, const Kernels& kernels, const Panel& panel,
                                std::span<const Word> in) {
  std::vector<Word> totals(round_up(panel.bytes, kernels.vector_bytes));
  std::vector<std::uint64_t> multiples(round_up(8 * in.size(), 64));
  AlignedWords table{multiples.size() * kernels.bits.table_words};
  AlignedWords sums{totals.size()};
  for (std::size_t half = 0; half < sizeof(Word) / 8; ++half) {
    for (std::size_t i = 0; i < in.size(); ++i) {
      Word multiple = in[i];
      for (std::size_t b = 0; b < 8; ++b, multiple = field.times_x(multiple))
        multiples[8 * i + b] = half_of(multiple, half);
    }
    kernels.bits.tabulate(multiples.data(), multiples.size(), table.data());
    std::fill_n(sums.data(), totals.size(), 0);
    kernels.bits.combine_bytes(panel, table.data(), sums.data());
    const std::size_t step = kernels.vector_bytes;
    const std::uint64_t* sum = sums.data();
    for (std::size_t start = 0; start < totals.size(); start += step) {
      for (std::size_t byte = 0; byte < 8; ++byte) {
        for (std::size_t j = start + byte; j < start + step; j += 8)
          totals[j] |= from_half<Word>(*sum++, half);
      }
    }
  }
  return totals;
}

/// Adds the product of the transpose. Horner's rule, in x^8, joins the sums of the bytes of an entry.
template <class Word>
void add_across_codes(const BinaryLanes<Word>& field, const Execution& execution, const Layout& lines,
                      std::span<const Word> in, std::span<Word> out) {
  constexpr std::size_t tile_lines = 512;
  const std::size_t bytes = lines.entry_bytes;
  const std::size_t stretch = code_stretch_bytes / bytes;
  const std::size_t stretches = ceil_div(lines.columns, stretch);
  const std::size_t tiles = stretches * ceil_div(lines.rows, tile_lines);
  std::mutex adding;
  in_parallel(execution.threads_for(tiles, lines.rows * lines.columns * bytes), tiles, [&](IndexRange part) {
    for (std::size_t tile = part.begin; tile < part.end; ++tile) {
      const std::size_t line = tile / stretches * tile_lines;
      const std::size_t first = tile % stretches * stretch;
      const std::size_t count = std::min(stretch, lines.columns - first);
      const Panel panel{lines.data + lines.offset(line, first), std::min(tile_lines, lines.rows - line),
                        count * bytes, lines.row_stride};
      const std::vector<Word> sums =
          sums_of_bytes(field, execution.kernels(), panel, in.subspan(line, panel.lines));
      const std::scoped_lock lock{adding};
      for (std::size_t j = 0; j < count; ++j) {
        Word total = sums[j * bytes + bytes - 1];
        for (std::size_t bit = 8 * (bytes - 1); bit-- != 0;)
          total = field.times_x(total) ^ (bit % 8 == 0 ? sums[j * bytes + bit / 8] : 0);
        out[first + j] ^= total;
      }
    }
  });
}

template <class Word>
bool apply_matrix(const BinaryLanes<Word>& field, const Execution& execution, const Node& leaf, From from,
                  const Block<Word>& in, Block<Word>& out) {
  const Layout matrix = from == From::right ? leaf.layout : leaf.layout.transposed();
  out.reset(in.count(), matrix.rows);
  for (std::size_t t = 0; t < in.count() && matrix.rows != 0 && matrix.columns != 0; ++t) {
    if (matrix.storage != Storage::none) {
      matrix.is_row_major() ? add_along_codes(field, execution, matrix, in[t], out[t])
                            : add_across_codes(field, execution, matrix.transposed(), in[t], out[t]);
    }
    for_each_scattered(matrix, [&]<class Code>(std::size_t row, std::size_t column, const Code& code) {
      if constexpr (std::integral<Code>) {
        field.add_values(out[t][row], field.element(code), in[t][column]);
      } else {
        field.add_values(out[t][row], field.element(integer_view(code)), in[t][column]);
      }
    });
  }
  return false;
}

template <class Word>
Word value_of(const BinaryLanes<Word>& field, const Rational& weight) {
  Word value = 0;
  field.assign(value, numerator(weight) % 2 != 0 ? 1 : 0);
  return value;
}

}  // namespace freivalds::detail
