// The vector operations of AVX-512, for the two files that build its kernels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <xsimd/xsimd.hpp>

#include "freivalds/kernels/float_kernel.hpp"

namespace freivalds::detail {

/// What the two AVX-512 files share. `Own` is a type of the including file, which keeps their copies apart.
template <class Own>
struct Avx512Lanes {
  using Vector = xsimd::batch<std::uint64_t, xsimd::avx512bw>;
  static constexpr std::size_t registers = 32;

  static Vector multiply_words(Vector x, Vector y) { return _mm512_mul_epu32(x, y); }
  static Vector multiply_signed_words(Vector x, Vector y) { return _mm512_mul_epi32(x, y); }
  static Vector add_halves(Vector x, Vector y) { return _mm512_add_epi32(x, y); }
  static Vector multiply_halves(Vector x, Vector y) { return _mm512_mullo_epi32(x, y); }
  static Vector add_quad_products(Vector sums, Vector x, Vector y) {
    return add_pair_products(sums, _mm512_maddubs_epi16(x, y), _mm512_set1_epi16(1));
  }
  static Vector add_pair_products(Vector sums, Vector x, Vector y) {
    return _mm512_add_epi32(sums, _mm512_madd_epi16(x, y));
  }
  static Vector multiply_lanes(Vector x, Vector y) { return _mm512_mullo_epi64(x, y); }
  static Vector add_selected_lanes(Vector sums, Vector x, Vector mask) {
    return _mm512_mask_add_epi64(sums, _mm512_test_epi64_mask(mask, mask), sums, x);
  }
  static Vector add_selected_halves(Vector sums, Vector x, Vector mask) {
    return _mm512_mask_add_epi32(sums, _mm512_test_epi32_mask(mask, mask), sums, x);
  }
  static Vector split_digits(Vector x) {
    return _mm512_srlv_epi64(x, _mm512_set_epi64(32, 32, 32, 32, 0, 0, 0, 0));
  }
  static Vector repeat_half(const void* from) {
    return _mm512_broadcast_i64x4(_mm256_loadu_si256(static_cast<const __m256i*>(from)));
  }
  static Vector settled(Vector x) {
    __m512i held = x;
    asm volatile("" : "+v"(held));
    return held;
  }
  static Vector broadcast_word(const std::uint32_t* word) {
    return _mm512_set1_epi32(static_cast<int>(*word));
  }
  static Vector widen_bytes(const void* from) {
    return _mm512_cvtepu8_epi16(_mm256_loadu_si256(static_cast<const __m256i*>(from)));
  }
  static Vector look_up(const void* table, Vector nibbles) {
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(static_cast<const __m128i*>(table))),
                               nibbles);
  }
  static Vector load_first(const std::byte* from, std::size_t bytes) {
    return _mm512_maskz_loadu_epi8((std::uint64_t{1} << bytes) - 1, from);
  }

  using Doubles = xsimd::batch<double, xsimd::avx512bw>;
  static Doubles multiply_add(Doubles x, Doubles y, Doubles z) { return _mm512_fmadd_pd(x, y, z); }
  template <FloatType Type>
  static Doubles widen(const void* from) {
    if constexpr (Type == FloatType::float32)
      return _mm512_cvtps_pd(_mm256_loadu_ps(static_cast<const float*>(from)));
    const __m128i bits = _mm_loadu_si128(static_cast<const __m128i*>(from));
    return _mm512_cvtps_pd(Type == FloatType::float16
                               ? _mm256_cvtph_ps(bits)
                               : _mm256_castsi256_ps(_mm256_slli_epi32(_mm256_cvtepu16_epi32(bits), 16)));
  }
};

}  // namespace freivalds::detail
