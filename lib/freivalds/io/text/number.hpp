// Reads one entry from text, exactly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "freivalds/algebra/matrix_builder.hpp"
#include "freivalds/io/bytes/source.hpp"
#include "freivalds/io/text/parse_word.hpp"
#include "freivalds/io/text/words.hpp"

namespace freivalds::detail {

inline constexpr std::size_t max_digits = 100'000'000;
/// Twice the exponent of any machine float. It bounds the memory that a few bytes of text can demand.
inline constexpr std::int64_t max_exponent = 10'000;

/// One entry on its way from a file. Its value is `word`, unless `longer` is set.
/// What `longer` points to is valid until the next entry is made.
struct Number {
  std::int64_t word = 0;
  const Integer* longer = nullptr;

  [[nodiscard]] int sign() const {
    return longer != nullptr ? longer->sign() : static_cast<int>(word > 0) - static_cast<int>(word < 0);
  }
  [[nodiscard]] Integer value() const { return longer != nullptr ? *longer : Integer{word}; }
  void append_to(DenseBuilder& builder) const {
    longer != nullptr ? builder.append(*longer) : builder.append(word);
  }
  void add_to(SparseBuilder& builder, std::size_t row, std::size_t column) const {
    longer != nullptr ? builder.add(row, column, *longer) : builder.add(row, column, word);
  }
};

/// Reads numbers exactly: 007, +5, 3.0, 1e3, 0x1F, True, False, and a/b or a//b under a modulus.
/// Refuses anything whose value is not an integer, unless the source reads fractions or floats.
/// Notes the first number that may have been rounded.
class NumberReader {
 public:
  /// With `decimal_comma`, 3,0 is three as well.
  explicit NumberReader(Source& source, bool decimal_comma = false)
      : source_(&source), decimal_comma_(decimal_comma) {}

  /// Reads a token that lies in the text of the source.
  Number read(std::string_view token) {
    Number number;
    const auto keep = [&](auto word) {
      if (std::in_range<std::int64_t>(word)) {
        number.word = static_cast<std::int64_t>(word);
      } else {
        number.longer = &(longer_ = word);
      }
    };
    if (source_->reads_floats()) return read(token, token.data());
    const bool has_room = end_of(source_->text()) - end_of(token) >= word_overread;
    if (has_room && (parse_word(token.data(), end_of(token), keep) ||
                     parse_integral_float(token.data(), end_of(token), number.word)))
      return number;
    return read(token, token.data());
  }
  /// Reads a token that was pieced together from the text at `place`.
  Number read(std::string_view token, const char* place);

  /// How many of the entries were True or False.
  [[nodiscard]] std::size_t truth_values() const { return truth_values_; }

 private:
  struct Decimal;

  [[nodiscard]] Decimal split(std::string_view text) const;
  Number evaluate(const Decimal& decimal);
  double read_float();
  Number read_fraction(std::size_t slash);
  Number account_for_rounding(const Decimal& decimal, Number number);
  [[noreturn]] void refuse(std::string_view cause) const;

  Source* source_;
  bool decimal_comma_;
  bool noted_rounding_ = false;
  std::size_t truth_values_ = 0;
  std::string_view token_;
  const char* place_ = nullptr;
  std::string digits_;
  Integer longer_;
};

/// For a file that names a ring, such as GF(7), for its entries: notes if the check runs in another.
void note_stated_ring(Source& source, std::string_view ring);

}  // namespace freivalds::detail
