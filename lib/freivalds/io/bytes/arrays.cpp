#include "freivalds/io/bytes/arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <vector>

#include "freivalds/algebra/matrix_builder.hpp"

namespace freivalds::detail {
namespace {

/// Calls use(Word{}) with the unsigned type of that many bytes.
template <class Use>
auto with_word(std::size_t bytes, Use use) {
  if (bytes == 1) return use(std::uint8_t{});
  if (bytes == 2) return use(std::uint16_t{});
  return bytes == 4 ? use(std::uint32_t{}) : use(std::uint64_t{});
}

/// The distance in entries between neighbours along each dimension: those of the stack, the rows, the columns.
/// An empty stack has zeros, so that all of it lies on one entry.
std::vector<std::ptrdiff_t> strides_of(const NumberArray& array) {
  std::vector<std::size_t> lengths = array.stack;
  lengths.insert(lengths.end(), {array.rows, array.columns});
  std::vector<std::ptrdiff_t> strides(lengths.size());
  std::size_t stride = array.size() == 0 && !array.stack.empty() ? 0 : 1;
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    const std::size_t axis = array.column_major ? k : lengths.size() - 1 - k;
    strides[axis] = static_cast<std::ptrdiff_t>(stride);
    stride *= lengths[axis];
  }
  return strides;
}

/// The array's first matrix, over other entries in the same order.
template <class T>
Matrix over_entries(const NumberArray& array, const T* entries, std::shared_ptr<const void> owner) {
  static const T zero{};
  const std::vector<std::ptrdiff_t> strides = strides_of(array);
  return {MatrixView::strided(array.size() == 0 ? &zero : entries, array.rows, array.columns,
                              strides[array.stack.size()], strides.back()),
          std::move(owner)};
}

/// The same over little-endian integers.
Matrix over_integers(const NumberArray& array, const Bytes& data, std::size_t entry_bytes, bool is_signed) {
  const void* const start = data.view.data();
  return with_word(entry_bytes, [&]<class Word>(Word) {
    return is_signed ? over_entries(array, static_cast<const std::make_signed_t<Word>*>(start), data.owner)
                     : over_entries(array, static_cast<const Word*>(start), data.owner);
  });
}

/// Calls use(entries, index of the first) on successive blocks of the array, in native byte order.
template <class Word, class Use>
void for_each_block(Source& source, const NumberArray& array, Use use) {
  constexpr std::size_t block_entries = 1U << 13U;
  std::vector<Word> block;
  for (std::size_t first = 0; first < array.size(); first += block_entries) {
    block.resize(std::min(block_entries, array.size() - first));
    std::memcpy(block.data(), &array.data.view[first * sizeof(Word)], block.size() * sizeof(Word));
    if (array.big_endian) {
      for (Word& word : block) word = static_cast<Word>(__builtin_bswap64(word) >> (64 - 8 * sizeof(Word)));
    }
    use(block, first);
    source.reached(first * sizeof(Word), array.data.view.size());
  }
}

/// A copy of the array in which each entry is replaced by convert(its bits, its index).
template <class Word, class Convert>
Bytes converted_copy(Source& source, const NumberArray& array, Convert convert) {
  Spool spool;
  std::vector<decltype(convert(Word{}, 0))> converted;
  for_each_block<Word>(source, array, [&](const std::vector<Word>& block, std::size_t first) {
    converted.resize(block.size());
    for (std::size_t k = 0; k < block.size(); ++k) converted[k] = convert(block[k], first + k);
    spool.append(bytes_of(converted));
  });
  return std::move(spool).finish();
}

/// The array's own bytes, unless they have the wrong order or no owner.
Bytes little_endian_bytes(Source& source, const NumberArray& array) {
  if (array.data.owner && !array.big_endian) return array.data;
  return with_word(array.entry_bytes, [&]<class Word>(Word) {
    return converted_copy<Word>(source, array, [](Word bits, std::size_t) { return bits; });
  });
}

/// The value of an entry of an array of floats.
template <class Word>
double float_from_bits(const NumberArray& array, Word bits) {
  if constexpr (sizeof(Word) == 8) return std::bit_cast<double>(bits);
  if constexpr (sizeof(Word) == 4) return static_cast<double>(std::bit_cast<float>(bits));
  return float_at(reinterpret_cast<const std::byte*>(&bits), array.float_type());
}

std::string name_of_entry(const NumberArray& array, std::size_t index) {
  if (array.dimensions == 1) return fmt::format("entry {}", index + 1);
  if (!array.stack.empty()) return fmt::format("entry {} of the stack, in the order of the file,", index + 1);
  const std::size_t row = array.column_major ? index % array.rows : index / array.columns;
  const std::size_t column = array.column_major ? index / array.rows : index % array.columns;
  return fmt::format("the entry at row {}, column {}", row + 1, column + 1);
}

/// The least magnitude that a signed 64-bit word cannot hold.
constexpr double past_words = 0x1p63;

/// The largest magnitude among the floats, and whether they all are integers.
struct FloatSurvey {
  double largest = 0;
  bool are_integers = true;
};

/// Refuses a float that is no integer, unless it is finite and the source reads fractions.
template <class Word>
FloatSurvey survey_floats(Source& source, const NumberArray& array) {
  FloatSurvey survey;
  for_each_block<Word>(source, array, [&](const std::vector<Word>& block, std::size_t first) {
    for (std::size_t k = 0; k < block.size(); ++k) {
      const double x = float_from_bits(array, block[k]);
      survey.largest = std::max(survey.largest, std::abs(x));
      const bool is_integer = std::abs(x) < past_words
                                  ? static_cast<double>(static_cast<std::int64_t>(x)) == x
                                  : std::isfinite(x);
      if (is_integer) continue;
      survey.are_integers = false;
      if (std::isfinite(x) && source.reads_fractions()) continue;
      source.refuse(nullptr, fmt::format("{} is {}, not an integer{}", name_of_entry(array, first + k), x,
                                         std::isfinite(x) ? source.hint_for_non_integer() : ""));
    }
  });
  return survey;
}

/// A finite float is a fraction whose denominator is a power of two.
template <class Word, class Use>
void for_each_fraction(Source& source, const NumberArray& array, Use use) {
  Rational fraction;
  for_each_block<Word>(source, array, [&](const std::vector<Word>& block, std::size_t) {
    for (const Word bits : block) {
      mpq_set_d(fraction.backend().data(), float_from_bits(array, bits));
      use(fraction);
    }
  });
}

template <class Word>
Matrix read_floats_as_fractions(Source& source, const NumberArray& array) {
  DenseBuilder builder;
  for_each_fraction<Word>(source, array, [&](const Rational& x) { builder.append(source.stand_in_for(x)); });
  if (!array.column_major) return std::move(builder).finish(array.rows, array.columns);
  return std::move(builder).finish(array.columns, array.rows).transposed();
}

/// A builder lists long entries apart, where no stride leads. So a stack is held as two arrays of Integer.
template <class Word>
Matrix read_stack_as_fractions(Source& source, const NumberArray& array) {
  const auto numerators = std::make_shared<std::vector<Integer>>();
  const auto denominators = std::make_shared<std::vector<Integer>>();
  for_each_fraction<Word>(source, array, [&](const Rational& x) {
    numerators->push_back(source.stand_in_for(x));
    denominators->push_back(denominator(x));
  });
  if (source.result().has_fractions)
    source.result().denominators = over_entries(array, denominators->data(), denominators);
  return over_entries(array, numerators->data(), numerators);
}

/// Floats that all fit machine integers are copied to the narrowest such type.
template <class Word>
Matrix read_floats_exactly(Source& source, const NumberArray& array) {
  const auto [largest, are_integers] = survey_floats<Word>(source, array);
  note_if_floats_round(source, array.float_type(), largest);
  if (!are_integers) source.result().has_decimals = true;
  if (!are_integers || largest >= past_words) {
    return array.stack.empty() ? read_floats_as_fractions<Word>(source, array)
                               : read_stack_as_fractions<Word>(source, array);
  }
  const std::size_t entry_bytes = largest < 0x1p7 ? 1 : largest < 0x1p15 ? 2 : largest < 0x1p31 ? 4 : 8;
  const Bytes narrowed = with_word(entry_bytes, [&]<class Narrow>(Narrow) {
    return converted_copy<Word>(source, array, [&](Word bits, std::size_t) {
      return static_cast<Narrow>(static_cast<std::int64_t>(float_from_bits(array, bits)));
    });
  });
  return over_integers(array, narrowed, entry_bytes, true);
}

/// NumPy takes any byte but zero for True, and the kernels would take it for its value.
void require_zeros_and_ones(const Source& source, std::string_view data) {
  std::uint8_t seen = 0;
  for (const char byte : data) seen |= static_cast<std::uint8_t>(byte);
  if (seen > 1) source.refuse(nullptr, "an entry of this array of bool is neither 0 nor 1");
}

/// The value of any entry. Refuses an integer that no float64 equals.
template <class Word>
double exact_double(const Source& source, const NumberArray& array, Word bits, std::size_t index) {
  if (array.kind == 'f') return float_from_bits(array, bits);
  const Int128 integer =
      array.kind == 'i' ? Int128{static_cast<std::make_signed_t<Word>>(bits)} : Int128{bits};
  const auto value = static_cast<double>(integer);
  if (sizeof(Word) < 8 || static_cast<Int128>(value) == integer) return value;
  source.refuse(nullptr, fmt::format("{} is {}, an integer that no float64 equals",
                                     name_of_entry(array, index), integer));
}

Matrix read_float_bits(Source& source, const NumberArray& array) {
  if (array.kind == 'b') require_zeros_and_ones(source, array.data.view);
  const Precision type = source.result().float_type.value_or(array.float_type());
  source.result().float_type = type;
  if (array.kind == 'f' && type == array.float_type())
    return over_integers(array, little_endian_bytes(source, array), array.entry_bytes, false);
  const auto copy_as = [&]<class Float>(Float) {
    source.require_unpackable(Uint128{array.size()} * sizeof(Float));
    const Bytes copy = with_word(array.entry_bytes, [&]<class Word>(Word) {
      return converted_copy<Word>(source, array, [&](Word bits, std::size_t index) {
        return static_cast<Float>(exact_double(source, array, bits, index));
      });
    });
    return over_integers(array, copy, sizeof(Float), false);
  };
  return type == Precision::float32 ? copy_as(float{}) : copy_as(double{});
}

}  // namespace

void NumberArray::set_shape(const Source& source, std::vector<std::size_t> lengths) {
  // NumPy has this limit too.
  constexpr std::size_t most_dimensions = 64;
  dimensions = lengths.size();
  if (dimensions > (source.allows_stack() ? most_dimensions : 2)) {
    source.refuse(nullptr,
                  fmt::format("it holds an array of {} dimensions, and {}", dimensions,
                              source.allows_stack() ? "a stack has at most 64" : "a matrix has two"));
  }
  lengths.resize(std::max<std::size_t>(dimensions, 2), 1);
  stack.assign(lengths.begin(), lengths.end() - 2);
  rows = lengths[stack.size()];
  columns = lengths.back();
  source.require_dimensions(rows, columns);
  if (stack.empty()) return;
  // An empty axis counts as one, so that no product of some of the lengths can wrap.
  Uint128 entries = 1;
  for (const std::size_t length : lengths) {
    entries *= std::max<std::size_t>(length, 1);
    if (entries > std::uint64_t{1} << 56U)
      source.refuse(nullptr, "the stack is past the limit of 2^56 entries");
  }
}

Matrix read_array(Source& source, const NumberArray& array) {
  source.require_dimensions(array.rows, array.columns);
  if (array.kind == 'f') {
    if (array.entry_bytes == 2) return read_floats_exactly<std::uint16_t>(source, array);
    return array.entry_bytes == 4 ? read_floats_exactly<std::uint32_t>(source, array)
                                  : read_floats_exactly<std::uint64_t>(source, array);
  }
  if (array.kind == 'b') require_zeros_and_ones(source, array.data.view);
  return over_integers(array, little_endian_bytes(source, array), array.entry_bytes, array.kind == 'i');
}

Matrix read_entries(Source& source, const NumberArray& array) {
  const std::vector<std::ptrdiff_t> strides = strides_of(array);
  for (std::size_t k = 0; k < array.stack.size(); ++k)
    source.result().axes.push_back({array.stack[k], strides[k]});
  return source.reads_floats() ? read_float_bits(source, array) : read_array(source, array);
}

void note_if_floats_round(Source& source, Precision type, double largest) {
  if (source.reads_floats() || largest < std::exp2(significant_bits(type))) return;
  const unsigned width = type == Precision::float64 ? 64 : type == Precision::float32 ? 32 : 16;
  source.note(nullptr,
              fmt::format("some entries may have been rounded: they are {}-bit floats of 2^{} or more", width,
                          significant_bits(type)));
}

}  // namespace freivalds::detail
