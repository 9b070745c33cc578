// Matrices of floats, their exact products, and products as all kinds of hardware would round them.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <random>
#include <span>
#include <vector>

#include "freivalds/freivalds.hpp"

namespace freivalds::testing::simulated {

using Doubles = DenseMatrix<double>;

/// How a machine works. `flushes` turns every subnormal number into zero.
struct Machine {
  enum class Order { forward, backward, pairwise };

  Precision precision = Precision::float32;
  Order order = Order::forward;
  bool fuses = false;
  bool truncates = false;
  bool flushes = false;
};

inline int significant_bits(Precision type) {
  return std::array{53, 24, 11, 11, 8}.at(static_cast<std::size_t>(type));
}
inline int least_exponent(Precision type) {
  return std::array{-1022, -126, -126, -14, -126}.at(static_cast<std::size_t>(type));
}

/// x in that type. A long double holds the exact results closely enough to stay within a unit in the last place.
inline double rounded(long double x, Precision type, const Machine& machine = {}) {
  if (x == 0 || (machine.flushes && std::ilogb(x) < least_exponent(type))) return 0;
  const int last_place = std::max(std::ilogb(x), least_exponent(type)) - significant_bits(type) + 1;
  const long double units = std::ldexp(x, -last_place);
  return static_cast<double>(
      std::ldexp(machine.truncates ? std::trunc(units) : std::round(units), last_place));
}

inline Precision type_of_sums(Precision precision) {
  return precision == Precision::float64 ? precision : Precision::float32;
}
inline Precision type_of_results(Precision precision) {
  return precision == Precision::tf32 ? Precision::float32 : precision;
}

inline long double summed(std::span<const long double> terms, const Machine& machine) {
  if (terms.size() <= 1) return terms.empty() ? 0 : terms[0];
  const std::size_t cut = std::array{terms.size() - 1, std::size_t{1}, terms.size() / 2}.at(
      static_cast<std::size_t>(machine.order));
  return rounded(summed(terms.first(cut), machine) + summed(terms.subspan(cut), machine),
                 type_of_sums(machine.precision), machine);
}

template <class Entry>
auto tabulated(std::size_t rows, std::size_t columns, Entry entry) {
  DenseMatrix<decltype(entry(rows, columns))> matrix(rows, columns);
  for (std::size_t i = 0; i < rows * columns; ++i) matrix.data()[i] = entry(i / columns, i % columns);
  return matrix;
}

inline Doubles product(const Doubles& a, const Doubles& b, const Machine& machine) {
  std::vector<long double> terms(a.columns());
  return tabulated(a.rows(), b.columns(), [&](std::size_t i, std::size_t j) {
    for (std::size_t t = 0; t < terms.size(); ++t) {
      terms[t] = static_cast<long double>(rounded(a(i, t), machine.precision, machine)) *
                 rounded(b(t, j), machine.precision, machine);
      if (!machine.fuses) terms[t] = rounded(terms[t], type_of_sums(machine.precision), machine);
    }
    return rounded(summed(terms, machine), type_of_results(machine.precision), machine);
  });
}

inline DenseMatrix<Rational> exactly(const Doubles& x) {
  return tabulated(x.rows(), x.columns(), [&](std::size_t i, std::size_t j) { return Rational{x(i, j)}; });
}

inline DenseMatrix<Rational> exact_product(const Doubles& a, const Doubles& b) {
  const DenseMatrix<Rational> x = exactly(a);
  const DenseMatrix<Rational> y = exactly(b);
  return tabulated(a.rows(), b.columns(), [&](std::size_t i, std::size_t j) {
    Rational sum;
    for (std::size_t t = 0; t < a.columns(); ++t) sum += x(i, t) * y(t, j);
    return sum;
  });
}

enum class Spread { normal, positive, badly_scaled, wild, cancelling, subnormal, mostly_zero, count };

/// Two factors whose entries are of that type.
inline std::pair<Doubles, Doubles> factors(std::size_t m, std::size_t k, std::size_t n, Precision type,
                                           Spread spread, std::mt19937_64& engine) {
  const int range = -least_exponent(type);
  std::normal_distribution<double> normal;
  std::uniform_int_distribution<int> exponent{-range / 2, range / 8};
  std::vector<int> line_exponents(m + n);
  std::ranges::generate(line_exponents, [&] { return exponent(engine); });
  const auto draw = [&](std::size_t line) {
    double x = normal(engine);
    if (spread == Spread::positive) x = std::abs(x);
    if (spread == Spread::badly_scaled) x = std::ldexp(x, line_exponents[line]);
    if (spread == Spread::wild) x = std::ldexp(x, exponent(engine));
    // Either the factors are subnormal, or only their products are.
    if (spread == Spread::subnormal)
      x = std::ldexp(x, k % 2 == 0 ? -range / 2 - 2 : line < m ? -range - 2 : 3);
    if (spread == Spread::mostly_zero && engine() % 8 != 0) x = 0;
    return rounded(x, type);
  };
  Doubles a = tabulated(m, k, [&](std::size_t i, std::size_t /*t*/) { return draw(i); });
  Doubles b = tabulated(k, n, [&](std::size_t /*t*/, std::size_t j) { return draw(m + j); });
  for (std::size_t t = 0; t < k / 2 && spread == Spread::cancelling; ++t) {
    for (std::size_t i = 0; i < m; ++i) a(i, k / 2 + t) = a(i, t);
    for (std::size_t j = 0; j < n; ++j) b(k / 2 + t, j) = -b(t, j);
  }
  return {a, b};
}

enum class Order { row_major, column_major, sparse };

/// A view that owns the entries in that type, which must hold them.
inline FloatView stored(const Doubles& x, Precision type, Order order = Order::row_major) {
  if (order == Order::sparse) {
    std::vector<detail::Cell<double>> cells;
    for (std::uint32_t i = 0; i < x.rows(); ++i) {
      for (std::uint32_t j = 0; j < x.columns(); ++j) cells.push_back({i, j, x(i, j)});
    }
    return FloatView{detail::sparse_floats(cells, x.rows(), x.columns(), type)};
  }
  const auto as = [&](auto convert) {
    if (order == Order::row_major)
      return FloatView{
          tabulated(x.rows(), x.columns(), [&](std::size_t i, std::size_t j) { return convert(x(i, j)); })};
    return FloatView{
        tabulated(x.columns(), x.rows(), [&](std::size_t j, std::size_t i) { return convert(x(i, j)); })}
        .transposed();
  };
  const auto bits = [](double value) { return std::bit_cast<std::uint32_t>(static_cast<float>(value)); };
  if (type == Precision::float64) return as([](double value) { return value; });
  if (type == Precision::float32) return as([](double value) { return static_cast<float>(value); });
  if (type == Precision::bfloat16)
    return as([&](double value) { return BFloat16{static_cast<std::uint16_t>(bits(value) >> 16U)}; });
  return as([&](double value) {
    const std::uint32_t rebiased = bits(value * 0x1p-112);
    return Float16{static_cast<std::uint16_t>((rebiased >> 16U & 0x8000U) | (rebiased >> 13U & 0x7FFFU))};
  });
}

}  // namespace freivalds::testing::simulated
