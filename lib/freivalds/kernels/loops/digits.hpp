// Gathers an instruction set's digit loops behind the two entry points.
#pragma once

#include "freivalds/kernels/loops/shorts.hpp"
#include "freivalds/kernels/loops/words.hpp"

namespace freivalds::detail {

template <class Lanes>
void dot_digits(const Panel& panel, const Digits& digits, const Coefficients& coefficients,
                std::size_t period, budget::Exact* totals) {
  if (digits.bytes == 1) return ShortLoops<Lanes, 1>::dot(panel, digits, coefficients, totals);
  if (digits.bytes == 2) return ShortLoops<Lanes, 2>::dot(panel, digits, coefficients, totals);
  if (period == 1) return WordLoops<Lanes>::template dot<1>(panel, digits, coefficients, period, totals);
  WordLoops<Lanes>::template dot<2>(panel, digits, coefficients, period, totals);
}

template <class Lanes>
void combine_digits(const Panel& panel, const Digits& digits, const Coefficients& coefficients,
                    std::uint64_t* sums, std::size_t pitch) {
  if (digits.bytes == 1) return ShortLoops<Lanes, 1>::combine(panel, digits, coefficients, sums, pitch);
  if (digits.bytes == 2) return ShortLoops<Lanes, 2>::combine(panel, digits, coefficients, sums, pitch);
  WordLoops<Lanes>::combine(panel, digits, coefficients, sums, pitch);
}

template <class Lanes>
inline constexpr DigitKernels digit_kernels{vector_bytes<Lanes>, &dot_digits<Lanes>, &combine_digits<Lanes>};

}  // namespace freivalds::detail
