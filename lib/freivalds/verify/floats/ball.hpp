// The numbers that a check of floats computes with. Each carries a rigorous bound on our own rounding.
#pragma once

#include <cfenv>
#include <cmath>
#include <limits>
#include <span>

namespace freivalds::detail {

/// The least positive double. An operation that underflows is off by at most half of it.
inline constexpr double least_double = std::numeric_limits<double>::denorm_min();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// While it lives, the thread computes as IEEE 754 says, with subnormal numbers and no traps, and rounds in that
/// direction. Then the caller has its own mode and flags again.
class FloatMode {
 public:
  explicit FloatMode(int direction = FE_TONEAREST) {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
    if (direction != FE_TONEAREST) std::fesetround(direction);
  }
  FloatMode(const FloatMode&) = delete;
  FloatMode& operator=(const FloatMode&) = delete;
  ~FloatMode() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
};

/// Bounds on the exact result of up to six operations that gave x, of which only the last may have cancelled.
inline double above(double x) { return x + std::abs(x) * 0x1p-50 + 4 * least_double; }
inline double below(double x) { return -above(-x); }

/// Stands for a real number that is within `radius` of high + low, where |low| <= 2^-53 |high|.
/// An overflow, or an entry that is not finite, leaves a ball that is not finite.
struct Ball {
  double high = 0;
  double low = 0;
  double radius = 0;
  /// About what the number would be if nothing had cancelled. No bound rests on it.
  double size = 0;

  static Ball exactly(double x) { return {x, 0, 0, std::abs(x)}; }
  /// x + y with nothing lost, by Knuth's two-sum.
  static Ball sum_of(double x, double y, double radius, double size) {
    const double sum = x + y;
    const double taken = sum - x;
    return {sum, (x - (sum - taken)) + (y - taken), radius, size};
  }

  /// For Block::reset.
  Ball& operator=(unsigned x) { return *this = exactly(x); }

  [[nodiscard]] bool is_zero() const { return high == 0 && radius == 0; }
  [[nodiscard]] bool is_finite() const { return std::isfinite(high + low + radius + size); }
  /// Bounds on the absolute value.
  [[nodiscard]] double most() const {
    if (!is_finite()) return infinity;
    return is_zero() ? 0 : above(std::abs(high) + radius);
  }
  [[nodiscard]] double least() const {
    return is_finite() ? std::fmax(0, below(below(std::abs(high)) - radius)) : 0;
  }

  /// Adds x y.
  void add_product(const Ball& x, const Ball& y) {
    const double new_size = size + x.size * y.size;
    if (x.is_zero() || y.is_zero()) {
      size = new_size;
      return;
    }
    const double product = x.high * y.high;
    const Ball head = sum_of(high, product, 0, 0);
    // Its five parts add up to at most 2^-51 (|high| + |product|), and each passes at most five roundings.
    // Those, and the product of the two low parts, lose less than 2^-100 of that, or else underflow.
    const double tail =
        head.low + low + std::fma(x.high, y.high, -product) + (x.high * y.low + x.low * y.high);
    const double lost = 0x1p-100 * (std::abs(high) + std::abs(product));
    const double spread = std::abs(x.high) * y.radius + x.radius * (std::abs(y.high) + y.radius);
    *this = sum_of(head.high, tail, above(above(radius + spread + lost)), new_size);
  }
};

/// The arithmetic of balls, for the Evaluator. product.hpp has its two functions.
struct Balls {
  using Value = Ball;

  /// Whether the kernels split the entries, which makes the radii about a million times smaller, at twice the cost.
  bool splits = false;
  /// Whether entries that meet only zeros may go unread. One that is not finite would then go unnoticed.
  bool skips_zeros = false;

  static void assign(Ball& value, int x) { value = Ball::exactly(x); }
  static void add_values(Ball& sum, const Ball& x, const Ball& y) { sum.add_product(x, y); }
  static void shorten(Ball& /*value*/) {}
  static void dot(Ball& total, std::span<const Ball> x, std::span<const Ball> y) {
    total = {};
    for (std::size_t i = 0; i < x.size(); ++i) total.add_product(x[i], y[i]);
  }
};

}  // namespace freivalds::detail
