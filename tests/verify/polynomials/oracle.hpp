// Matrices of polynomials by the schoolbook, which shares no arithmetic with the verifier.
#pragma once

#include <memory>
#include <numeric>
#include <vector>

#include "freivalds/freivalds.hpp"
#include "freivalds/lab/random.hpp"
#include "verify/storage.hpp"

namespace freivalds::testing {

using Coefficients = std::vector<Integer>;

struct PolynomialTable {
  std::size_t rows;
  std::size_t columns;
  std::vector<Coefficients> entries = std::vector<Coefficients>(rows * columns);

  Coefficients& at(std::size_t i, std::size_t j) { return entries[i * columns + j]; }
  [[nodiscard]] const Coefficients& at(std::size_t i, std::size_t j) const {
    return entries[i * columns + j];
  }
};

struct PolynomialOracle {
  Polynomials ring;

  [[nodiscard]] Coefficients reduced(Coefficients x) const {
    const Coefficients& f = ring.divisor();
    for (; !f.empty() && x.size() >= f.size(); x.pop_back()) {
      const Integer top = ring.coefficients().reduce(x.back());
      for (std::size_t i = 0; i + 1 < f.size(); ++i) x[x.size() - f.size() + i] -= top * f[i];
    }
    for (Integer& coefficient : x) coefficient = ring.coefficients().reduce(coefficient);
    while (!x.empty() && x.back() == 0) x.pop_back();
    return x;
  }

  static void add_product(Coefficients& sum, const Coefficients& x, const Coefficients& y) {
    sum.resize(std::max(sum.size(), x.size() + y.size()));
    for (std::size_t i = 0; i < x.size(); ++i) {
      for (std::size_t j = 0; j < y.size(); ++j)
        mpz_addmul(sum[i + j].backend().data(), x[i].backend().data(), y[j].backend().data());
    }
  }

  [[nodiscard]] PolynomialTable product(const PolynomialTable& a, const PolynomialTable& b) const {
    PolynomialTable c{a.rows, b.columns};
    for (std::size_t i = 0; i < c.entries.size(); ++i) {
      for (std::size_t k = 0; k < a.columns; ++k)
        add_product(c.entries[i], a.at(i / c.columns, k), b.at(k, i % c.columns));
      c.entries[i] = reduced(c.entries[i]);
    }
    return c;
  }

  /// x + scalar y.
  [[nodiscard]] PolynomialTable sum(PolynomialTable x, int scalar, const PolynomialTable& y) const {
    for (std::size_t i = 0; i < x.entries.size(); ++i) {
      add_product(x.entries[i], {scalar}, y.entries[i]);
      x.entries[i] = reduced(x.entries[i]);
    }
    return x;
  }

  /// Outside a field of codes the coefficients have any sign and size, and need not be reduced.
  [[nodiscard]] PolynomialTable random(std::size_t rows, std::size_t columns, std::size_t length,
                                       lab::Random& random) const {
    const Integer limit = ring.has_codes()
                              ? ring.coefficients().modulus()
                              : Integer{1} << std::array{2U, 7U, 15U, 31U, 63U, 100U}.at(random.below(6));
    const bool is_extreme = random.below(4) == 0;
    const bool is_signed = !ring.has_codes() && random.below(2) == 0;
    PolynomialTable table{rows, columns};
    for (Coefficients& entry : table.entries) {
      while (entry.size() < length) {
        entry.push_back(is_extreme ? Integer{limit - 1} : random.below(limit));
        if (is_signed && random.below(2) == 0) entry.back() *= -1;
      }
    }
    return table;
  }

  [[nodiscard]] Integer code(const Coefficients& x) const {
    Integer code;
    for (std::size_t i = x.size(); i-- != 0;) code = code * ring.coefficients().modulus() + x[i];
    return code;
  }

  /// One matrix of codes in any storage. Otherwise an array of the narrowest type, with its axes in any order.
  [[nodiscard]] Expression stored(const std::vector<PolynomialTable>& stack, lab::Random& random) const {
    const PolynomialTable& first = stack[0];
    if (ring.has_codes() && stack.size() == 1 && random.below(2) == 0) {
      lab::IntegerMatrix codes{first.rows, first.columns};
      std::ranges::transform(first.entries, codes.data(), [&](const Coefficients& x) { return code(x); });
      std::ostringstream unused;
      return store_somehow(codes, random, unused);
    }
    std::array<std::size_t, 4> sizes{stack.size(), first.rows, first.columns, 1};
    for (const PolynomialTable& table : stack) {
      for (const Coefficients& x : table.entries)
        sizes[3] = ring.has_codes() ? 1 : std::max(sizes[3], x.size());
    }
    std::array<std::ptrdiff_t, 4> strides{};
    std::size_t size = 1;
    for (const std::size_t axis :
         random.below(2) == 0 ? std::vector<std::size_t>{3, 2, 1, 0} : random.distinct(4, 4)) {
      strides[axis] = static_cast<std::ptrdiff_t>(size);
      size *= sizes[axis];
    }
    std::vector<Integer> memory(size);
    for (std::size_t i = 0; i < stack.size() * first.entries.size(); ++i) {
      const auto step = [&](std::size_t axis, std::size_t index) {
        return index * static_cast<std::size_t>(strides[axis]);
      };
      const std::size_t place = i / first.entries.size();
      const Coefficients& x = stack[place].entries[i % first.entries.size()];
      const std::size_t start =
          step(0, place) + step(1, i / first.columns % first.rows) + step(2, i % first.columns);
      if (ring.has_codes()) memory[start] = code(x);
      for (std::size_t power = 0; !ring.has_codes() && power < x.size(); ++power)
        memory[start + step(3, power)] = x[power];
    }
    std::vector<StackAxis> axes;
    if (stack.size() != 1) axes.push_back({sizes[0], strides[0]});
    if (!ring.has_codes()) axes.push_back({sizes[3], strides[3]});
    using Words = std::tuple<std::uint8_t, std::int8_t, std::uint16_t, std::int16_t, std::uint32_t,
                             std::int32_t, std::uint64_t, std::int64_t>;
    return Stack{narrowest(memory, sizes, strides, Words{}), axes};
  }

 private:
  template <class... Types>
  static Matrix narrowest(const std::vector<Integer>& memory, const std::array<std::size_t, 4>& sizes,
                          const std::array<std::ptrdiff_t, 4>& strides, std::tuple<Types...> /*types*/) {
    Matrix matrix;
    const auto fits = [&]<class T>(const T& /*type*/) {
      const auto copy = std::make_shared<std::vector<T>>();
      for (const Integer& x : memory) {
        if constexpr (std::integral<T>) {
          if (x < std::numeric_limits<T>::min() || x > std::numeric_limits<T>::max()) return false;
        }
        copy->push_back(static_cast<T>(x));
      }
      matrix = {MatrixView::strided(copy->data(), sizes[1], sizes[2], strides[1], strides[2]), copy};
      return true;
    };
    static_cast<void>((fits(Types{}) || ... || fits(Integer{})));
    return matrix;
  }
};

}  // namespace freivalds::testing
