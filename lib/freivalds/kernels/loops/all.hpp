// Gathers an instruction set's loops behind their entry points.
#pragma once

#include "freivalds/kernels/loops/bits.hpp"
#include "freivalds/kernels/loops/broadcasts.hpp"
#include "freivalds/kernels/loops/floats.hpp"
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

/// `Map` is how the instruction set maps a byte over GF(2); see byte_maps.hpp.
template <class Lanes, class Map>
inline constexpr Kernels all_kernels{
    vector_bytes<Lanes>,
    {&dot_digits<Lanes>, &combine_digits<Lanes>},
    {Map::table_words, &BitLoops<Lanes, Map>::tabulate, &BitLoops<Lanes, Map>::dot,
     &BitLoops<Lanes, Map>::combine, &BitLoops<Lanes, Map>::combine_bytes},
    {broadcast_kernel<Lanes, Step::unsigned_words>(), broadcast_kernel<Lanes, Step::signed_words>(),
     broadcast_kernel<Lanes, Step::unsigned_bytes>(), broadcast_kernel<Lanes, Step::signed_bytes>(),
     broadcast_kernel<Lanes, Step::wrapping_32>(), broadcast_kernel<Lanes, Step::wrapping_64>(),
     broadcast_kernel<Lanes, Step::selected_32>(), broadcast_kernel<Lanes, Step::selected_64>(),
     broadcast_kernel<Lanes, Step::digit_pairs>()},
    &multiply_floats<Lanes>};

}  // namespace freivalds::detail
