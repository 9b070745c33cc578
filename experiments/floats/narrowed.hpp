// Rounds a number to a type of float, for the programs that make their own matrices.
#pragma once

#include <bit>
#include <cmath>

#include "freivalds/algebra/float_view.hpp"

namespace freivalds::experiments {

/// To the nearest value, by way of a float32 for the 16-bit types. x must be within the range of T.
template <FloatEntry T>
T narrowed(double x) {
  const auto without_last = [](unsigned count, double value) {
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
    return static_cast<std::uint16_t>((bits + (1U << (count - 1)) - 1 + (bits >> count & 1U)) >> count);
  };
  if constexpr (std::same_as<T, BFloat16>) {
    return {without_last(16, x)};
  } else if constexpr (std::same_as<T, Float16>) {
    // The biases of the two exponents differ by 112.
    return {static_cast<std::uint16_t>(without_last(13, std::abs(x) * 0x1p-112) | (x < 0 ? 0x8000U : 0))};
  } else {
    return static_cast<T>(x);
  }
}

}  // namespace freivalds::experiments
