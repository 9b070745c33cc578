// The arithmetic of GF(2^k) for k <= 128, with as many rounds side by side as a word holds elements.
//
// Multiplying by a fixed element is linear over GF(2). So a matrix of codes is read where it lies, as a matrix of
// bits with a column for each bit of an entry, and the kernels of GF(2) do the work.
#pragma once

#include <cstring>

#include "freivalds/verify/polynomials/codes.hpp"
#include "freivalds/verify/rounds/number_kind.hpp"

namespace freivalds::detail {

/// Word is std::uint64_t or Uint128. Bits t k to t k + k - 1 of a Value belong to round t.
template <class Word>
class BinaryField {
 public:
  using Value = Word;

  explicit BinaryField(const Polynomials& field)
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

/// One dense matrix of narrow_codes() times one vector. Each function adds its product to `out`.
template <class Word>
class CodeProduct {
 public:
  CodeProduct(const BinaryField<Word>& field, const Execution& execution)
      : field_(field), execution_(execution) {}

  void add(const Layout& matrix, std::span<const Word> in, std::span<Word> out) {
    // The kernels take 64 lines at a time, and a table of 256 products pays from about as many outputs.
    if (matrix.columns * matrix.entry_bytes <= 32 && matrix.rows >= 256)
      return add_by_tables(matrix, in, out);
    const bool by_rows = matrix.is_row_major();
    const Layout lines = by_rows ? matrix : matrix.transposed();
    // A stretch of each line at a time, so that the kernels' table stays in the cache.
    const std::size_t stretch = 4096 / lines.entry_bytes;
    const std::size_t whole = lines.columns * lines.entry_bytes / 8 * 8 / lines.entry_bytes;
    for (std::size_t first = 0, end = 0; first < lines.columns; first = end) {
      end = first < whole ? std::min(first + stretch, whole) : lines.columns;
      const Layout bits = as_bits(lines.part({0, lines.rows}, {first, end}));
      by_rows ? add_along(bits, in.subspan(first, end - first), out)
              : add_across(bits, in, out.subspan(first, end - first));
    }
  }

 private:
  static constexpr std::size_t halves = sizeof(Word) / 8;

  /// The kernels read whole words, so lines of less than one are copied.
  Layout as_bits(const Layout& lines) {
    const std::size_t bytes = lines.columns * lines.entry_bytes;
    Layout bits{lines.rows, 8 * bytes, lines.data, 8 * lines.row_stride, 1};
    bits.storage = Storage::bits;
    if (bytes >= 8) return bits;
    short_lines_.assign(lines.rows, 0);
    for (std::size_t i = 0; i < lines.rows; ++i)
      std::memcpy(&short_lines_[i], lines.data + lines.offset(i, 0), bytes);
    bits.data = reinterpret_cast<const std::byte*>(short_lines_.data());
    bits.row_stride = 64;
    return bits;
  }

  /// Bit b of entry j stands for x^b, and so selects x^b in[j].
  void add_along(const Layout& bits, std::span<const Word> in, std::span<Word> out) {
    const std::size_t width = bits.columns / in.size();
    in_.resize(halves, bits.columns);
    for (std::size_t j = 0; j < in.size(); ++j) {
      Word multiple = in[j];
      for (std::size_t b = 0; b < width; ++b, multiple = field_.times_x(multiple))
        set_input(j * width + b, multiple);
    }
    project(BitLanes{}, execution_, bits, in_, sums_);
    for (std::size_t i = 0; i < out.size(); ++i) out[i] ^= sum(i);
  }

  /// The kernels add up the in[i] that bit b of output j selects, and Horner's rule multiplies that by x^b.
  void add_across(const Layout& bits, std::span<const Word> in, std::span<Word> out) {
    const std::size_t width = bits.columns / out.size();
    in_.resize(halves, in.size());
    for (std::size_t i = 0; i < in.size(); ++i) set_input(i, in[i]);
    project(BitLanes{}, execution_, bits.transposed(), in_, sums_);
    for (std::size_t j = 0; j < out.size(); ++j) {
      Word total = 0;
      for (std::size_t b = field_.degree(); b-- != 0;) total = field_.times_x(total) ^ sum(j * width + b);
      out[j] ^= total;
    }
  }

  /// For few columns, as in an erasure code: each byte of a row looks up its product.
  void add_by_tables(const Layout& matrix, std::span<const Word> in, std::span<Word> out) const {
    std::vector<std::pair<std::ptrdiff_t, std::array<Word, 256>>> tables;
    for (std::size_t j = 0; j < in.size(); ++j) {
      Word multiple = in[j];
      for (std::ptrdiff_t byte = 0; std::cmp_less(byte, matrix.entry_bytes); ++byte) {
        auto& table = tables.emplace_back(matrix.offset(0, j) + byte, std::array<Word, 256>{}).second;
        for (std::size_t bit = 1; bit < 256; bit *= 2, multiple = field_.times_x(multiple)) {
          for (std::size_t low = 0; low < bit; ++low) table[bit + low] = table[low] ^ multiple;
        }
      }
    }
    in_parallel(execution_.threads_for(out.size(), 8 * out.size() * tables.size()), out.size(),
                [&](IndexRange rows) {
                  for (std::size_t i = rows.begin; i < rows.end; ++i) {
                    const std::byte* const row = matrix.data + matrix.offset(i, 0);
                    Word total = 0;
                    for (const auto& [offset, table] : tables)
                      total ^= table[std::to_integer<std::size_t>(row[offset])];
                    out[i] ^= total;
                  }
                });
  }

  void set_input(std::size_t index, Word value) {
    for (std::size_t half = 0; half < halves; ++half)
      in_[half][index] = low_word(Uint128{value} >> (64 * half));
  }
  [[nodiscard]] Word sum(std::size_t index) const {
    return static_cast<Word>(Uint128{sums_[halves - 1][index]} << 64U | sums_[0][index]);
  }

  BinaryField<Word> field_;
  const Execution& execution_;
  Block<std::uint64_t> in_;
  Block<std::uint64_t> sums_;
  std::vector<std::uint64_t> short_lines_;
};

template <class Word>
bool apply_matrix(const BinaryField<Word>& field, const Execution& execution, const Node& leaf, From from,
                  const Block<Word>& in, Block<Word>& out) {
  const Layout matrix = from == From::right ? leaf.layout : leaf.layout.transposed();
  out.reset(in.count(), matrix.rows);
  for (std::size_t t = 0; t < in.count() && matrix.rows != 0 && matrix.columns != 0; ++t) {
    if (matrix.storage != Storage::none) CodeProduct{field, execution}.add(matrix, in[t], out[t]);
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
Word value_of(const BinaryField<Word>& field, const Rational& weight) {
  Word value = 0;
  field.assign(value, numerator(weight) % 2 != 0 ? 1 : 0);
  return value;
}

}  // namespace freivalds::detail
