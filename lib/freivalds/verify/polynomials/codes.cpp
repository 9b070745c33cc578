#include "freivalds/verify/polynomials/codes.hpp"

#include <bit>
#include <stdexcept>

#include "freivalds/algebra/entries.hpp"

namespace freivalds::detail {
namespace {

/// Calls visit(index, code) on each entry that is not zero, or on more. The index counts in row-major order, and
/// the code is a std::uint64_t or an Integer.
template <class Visitor>
void for_each_code(const Polynomials& field, const NamedMatrix& codes, const Visitor& visit) {
  const Matrix& matrix = codes.entries.numerators;
  const Integer largest = largest_code(field);
  const auto refuse = [&](const Integer& entry) {
    throw std::invalid_argument(codes.name + " holds " + entry.str() + ", but the elements of " +
                                field.name() + " are the integers from 0 to " + largest.str());
  };
  const Layout& layout = layout_of(matrix);
  if (layout.scatter != nullptr || layout.entry_bytes > 8 || layout.storage > Storage::bits) {
    return matrix.for_each_nonzero([&](std::size_t row, std::size_t column, const Integer& entry) {
      if (entry < 0 || entry > largest) refuse(entry);
      visit(row * layout.columns + column, entry);
    });
  }
  const auto largest_word = largest > UINT64_MAX ? UINT64_MAX : largest.convert_to<std::uint64_t>();
  for_each_dense(layout, [&]<class T>(std::size_t row, std::size_t column, T entry) {
    if constexpr (std::integral<T>) {
      if (entry < 0 || std::cmp_greater(entry, largest_word)) refuse(Integer{entry});
      visit(row * layout.columns + column, static_cast<std::uint64_t>(entry));
    }
  });
}

/// Unsigned numbers of so many bytes, all zero: `group` of them for each entry of a row-major matrix.
class UnsignedGroups {
 public:
  UnsignedGroups(const MatrixView& shape, std::size_t bits, std::size_t group)
      : bytes_(bytes_for(bits)),
        words_(std::make_shared<std::vector<std::uint64_t>>(
            ceil_div(shape.rows() * shape.columns() * group * bytes_, 8))),
        first_{.rows = shape.rows(),
               .columns = shape.columns(),
               .data = reinterpret_cast<const std::byte*>(words_->data()),
               .row_stride = static_cast<std::ptrdiff_t>(shape.columns() * group * bytes_),
               .column_stride = static_cast<std::ptrdiff_t>(group * bytes_),
               .entry_bytes = bytes_,
               .storage = storage_for(bytes_)} {}

  static std::size_t bytes_for(std::size_t bits) {
    return bits > 64 ? 8 * ceil_div(bits, 64) : std::bit_ceil(ceil_div(bits, 8));
  }
  static Storage storage_for(std::size_t bytes) {
    using enum Storage;
    return bytes > 8 ? unsigned_limbs : std::array{uint8, uint16, uint32, uint64}.at(ceil_log2(bytes));
  }

  void set(std::size_t index, std::uint64_t number) {
    (*words_)[index * bytes_ / 8] |= number << (index * bytes_ % 8 * 8);
  }
  void set(std::size_t index, const Integer& number) {
    if (bytes_ <= 8) return set(index, number.convert_to<std::uint64_t>());
    integer_view(number).to_twos_complement(&(*words_)[index * bytes_ / 8], bytes_ / 8);
  }
  /// The first number of each group.
  [[nodiscard]] Matrix matrix() const { return {MatrixView{first_}, words_}; }

 private:
  std::size_t bytes_;
  std::shared_ptr<std::vector<std::uint64_t>> words_;
  Layout first_;
};

Matrix validated_codes(const Polynomials& field, const NamedMatrix& codes) {
  for_each_code(field, codes, [](std::size_t /*index*/, const auto& /*code*/) {});
  return codes.entries.numerators;
}

}  // namespace

Integer code_of(const std::vector<Integer>& digits, const Integer& base) {
  Integer code;
  for (std::size_t i = digits.size(); i-- != 0;) code = code * base + digits[i];
  return code;
}

std::vector<Integer> digits_of(Integer code, const Integer& base) {
  std::vector<Integer> digits;
  while (code != 0) divide_qr(code, base, code, digits.emplace_back());
  return digits;
}

Integer largest_code(const Polynomials& field) {
  return pow(field.coefficients().modulus(), static_cast<unsigned>(field.divisor().size() - 1)) - 1;
}

Matrix narrow_codes(const Polynomials& field, const NamedMatrix& codes) {
  const Matrix& matrix = codes.entries.numerators;
  const std::size_t bits = field.divisor().size() - 1;
  const std::size_t bytes = UnsignedGroups::bytes_for(bits);
  const Layout lines = layout_of(matrix).is_row_major() ? layout_of(matrix) : layout_of(matrix).transposed();
  const bool lies_so = lines.storage == UnsignedGroups::storage_for(bytes) && lines.entry_bytes == bytes &&
                       lines.scatter == nullptr && std::cmp_equal(lines.column_stride, bytes);
  if (lies_so && bits == 8 * bytes) return matrix;
  if (lies_so || matrix.is_sparse()) return validated_codes(field, codes);
  UnsignedGroups copy{matrix, bits, 1};
  for_each_code(field, codes, [&](std::size_t index, const auto& code) { copy.set(index, code); });
  return copy.matrix();
}

Matrix unpacked_codes(const Polynomials& field, const NamedMatrix& codes) {
  if (codes.entries.numerators.is_sparse()) return validated_codes(field, codes);
  const Integer& prime = field.coefficients().modulus();
  const std::size_t degree = field.divisor().size() - 1;
  UnsignedGroups copy{codes.entries.numerators, integer_view(prime).bits(), degree};
  const auto short_prime = prime > UINT64_MAX ? 0 : prime.convert_to<std::uint64_t>();
  for_each_code(field, codes, [&]<class Code>(std::size_t index, const Code& code) {
    index *= degree;
    if constexpr (std::integral<Code>) {
      if (short_prime == 0) return copy.set(index, code);
      for (Code rest = code; rest != 0; rest /= short_prime) copy.set(index++, rest % short_prime);
    } else {
      for (const Integer& digit : digits_of(code, prime)) copy.set(index++, digit);
    }
  });
  return copy.matrix();
}

}  // namespace freivalds::detail
