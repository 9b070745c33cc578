#include "floats/simulation.hpp"

#include <algorithm>

#include "floats/narrowed.hpp"

namespace freivalds::experiments::floats {
namespace {

/// Calls visit(zero) with a zero of the type's own C++ type.
auto with_type(Precision type, auto visit) {
  if (type == Precision::float64) return visit(0.0);
  if (type == Precision::float32) return visit(0.0F);
  return type == Precision::float16 ? visit(Float16{}) : visit(BFloat16{});
}

/// The sum of twelve uniform numbers. It needs no logarithm, whose last bit would depend on the C library.
double nearly_normal(lab::Random& random) {
  double sum = static_cast<double>(random.bits(53)) * 0x1p-53 - 0.5;
  for (const std::uint64_t word : {random.bits(60), random.bits(60)}) {
    for (unsigned shift = 0; shift < 60; shift += 10)
      sum += static_cast<double>(word >> shift & 1023U) - 511.5;
  }
  return sum / 1024;
}

/// x y, where x is square and y has as many rows. Each sum runs from left to right.
template <class Sum>
std::vector<Sum> times(const TypedMatrix& x, const std::vector<Sum>& y) {
  const std::size_t width = y.size() / x.n();
  std::vector<Sum> out(y.size());
  for (std::size_t i = 0; i < x.n(); ++i) {
    for (std::size_t t = 0; t < x.n(); ++t) {
      const auto entry = static_cast<Sum>(x.values()[i * x.n() + t]);
      for (std::size_t j = 0; j < width; ++j) out[i * width + j] += entry * y[t * width + j];
    }
  }
  return out;
}

}  // namespace

TypedMatrix::TypedMatrix(Precision type, std::size_t n)
    : type_(type),
      n_(n),
      bytes_(with_type(type, [](auto zero) { return sizeof zero; })),
      memory_(n * n * bytes_ / 8 + 1),
      values_(n * n) {}

FloatView TypedMatrix::view() const {
  return with_type(type_, [&]<class T>(T /*zero*/) {
    return FloatView::row_major(reinterpret_cast<const T*>(memory_.data()), n_, n_);
  });
}

void TypedMatrix::set(std::size_t place, double x) {
  std::byte* const entry = reinterpret_cast<std::byte*>(memory_.data()) + place * bytes_;
  with_type(type_, [&]<class T>(T stored) { std::memcpy(entry, &(stored = narrowed<T>(x)), sizeof stored); });
  values_[place] = detail::float_at(entry, type_);
}

void TypedMatrix::flip(std::size_t place, unsigned bit) {
  std::byte* const entry = reinterpret_cast<std::byte*>(memory_.data()) + place * bytes_;
  entry[bit / 8] ^= std::byte{1} << bit % 8;
  values_[place] = detail::float_at(entry, type_);
}

Verdict RoundedProduct::verified(const Floats& floats, const TypedMatrix& claimed, Options options) const {
  options.isa = Isa::scalar;
  options.threads = 1;
  return verify(floats, a.view(), b.view(), claimed.view(), options);
}

RoundedProduct rounded_product(Precision type, std::string_view inputs, std::size_t n, lab::Random& random) {
  RoundedProduct product{{type, n}, {type, n}, {type, n}};
  for (std::size_t place = 0; place < 2 * n * n; ++place) {
    const std::size_t line = place / 2 / n;
    const std::size_t term = place / 2 % n;
    double x = nearly_normal(random);
    if (inputs == "positive") x = std::abs(x);
    if (inputs == "scaled") x = std::ldexp(x, -static_cast<int>(line % 7));
    place % 2 == 0 ? product.a.set(line * n + term, x) : product.b.set(term * n + line, x);
  }
  const auto multiply = [&]<class Sum>(Sum /*zero*/) {
    const auto sums =
        times(product.a, std::vector<Sum>(product.b.values().begin(), product.b.values().end()));
    for (std::size_t place = 0; place < n * n; ++place) product.c.set(place, sums[place]);
  };
  type == Precision::float64 ? multiply(0.0) : multiply(0.0F);
  return product;
}

Residuals residuals(const RoundedProduct& product, const TypedMatrix& claimed, lab::Random& random) {
  constexpr std::size_t binary_rounds = 10;
  std::vector<double> vectors;
  for (std::size_t j = 0; j < claimed.n(); ++j) {
    for (std::size_t round = 0; round < binary_rounds; ++round)
      vectors.push_back(static_cast<double>(random.bits(1)));
    vectors.insert(vectors.end(), {nearly_normal(random), 1});
  }
  const std::vector<double> expected = times(product.a, times(product.b, vectors));
  const std::vector<double> found = times(claimed, vectors);
  Residuals result;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::size_t check = std::max(i % (binary_rounds + 2), binary_rounds - 1) - (binary_rounds - 1);
    const double residual = std::isfinite(found[i]) ? std::abs(expected[i] - found[i]) : HUGE_VAL;
    result.largest[check] = std::max(result.largest[check], residual);
    if (check == 0 && residual > 1e-8 + 1e-5 * std::abs(expected[i])) result.is_all_close = false;
  }
  return result;
}

}  // namespace freivalds::experiments::floats
