#include "freivalds/algebra/float_view.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <string>

#include "freivalds/algebra/matrix_builder.hpp"

namespace freivalds {
namespace {

constexpr std::array<std::string_view, 5> precision_names{"float64", "float32", "tf32", "float16",
                                                          "bfloat16"};

double value_of_float16(std::uint16_t bits) {
  const unsigned exponent = bits >> 10U & 31U;
  const unsigned fraction = bits & 1023U;
  const double size = exponent == 31  ? (fraction == 0 ? HUGE_VAL : std::nan(""))
                      : exponent == 0 ? fraction * 0x1p-24
                                      : (fraction + 1024) * 0x1p-25 * (1U << exponent);
  return bits >> 15U != 0 ? -size : size;
}

}  // namespace

std::string_view name(Precision precision) { return precision_names.at(static_cast<std::size_t>(precision)); }

Precision parse_precision(std::string_view text) {
  for (std::size_t i = 0; i < precision_names.size(); ++i) {
    if (precision_names[i] == text) return static_cast<Precision>(i);
  }
  throw std::invalid_argument("'" + std::string{text} +
                              "' is none of: float64, float32, tf32, float16, bfloat16");
}

double detail::float_at(const std::byte* entry, Precision type) {
  if (type == Precision::float64) return WordReader<double>{entry}(0);
  if (type == Precision::float32) return WordReader<float>{entry}(0);
  const std::uint16_t bits = WordReader<std::uint16_t>{entry}(0);
  return type == Precision::float16 ? value_of_float16(bits)
                                    : std::bit_cast<float>(std::uint32_t{bits} << 16U);
}

detail::FloatBits detail::dense_floats(std::vector<double> entries, std::size_t rows, std::size_t columns) {
  const auto owner = std::make_shared<const std::vector<double>>(std::move(entries));
  return {{floats_of(FloatView::row_major(owner->data(), rows, columns)).bits, owner}};
}

detail::FloatBits detail::sparse_floats(const std::vector<Cell<double>>& cells, std::size_t rows,
                                        std::size_t columns, Precision type) {
  SparseBuilder builder;
  for (const auto& [row, column, value] : cells) {
    // The test is on the bits, since the caller's mode may take a subnormal number for zero.
    const auto bits = std::bit_cast<std::int64_t>(value);
    if ((bits & INT64_MAX) != 0) builder.add(row, column, bits);
  }
  FloatBits floats{std::move(builder).finish(rows, columns), type};
  // NOLINTNEXTLINE(bugprone-use-after-move): repeats() is meant for after finishing
  if (builder.repeats() != 0) throw std::invalid_argument("a sparse matrix of floats lists a position twice");
  return floats;
}

double FloatView::operator()(std::size_t row, std::size_t column) const {
  const Integer bits = floats_.bits(row, column);
  if (floats_.bits.is_sparse()) return std::bit_cast<double>(bits.convert_to<std::int64_t>());
  const detail::Layout& layout = layout_of(floats_.bits);
  return detail::float_at(layout.data + layout.offset(row, column), floats_.type);
}

}  // namespace freivalds
