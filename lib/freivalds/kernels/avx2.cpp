#include <xsimd/xsimd.hpp>

#include "freivalds/kernels/loops/all.hpp"

namespace freivalds::detail {
namespace {

struct Avx2 {
  using Vector = xsimd::batch<std::uint64_t, xsimd::avx2>;
  static constexpr std::size_t registers = 16;

  static Vector multiply_words(Vector x, Vector y) { return _mm256_mul_epu32(x, y); }
  static Vector multiply_signed_words(Vector x, Vector y) { return _mm256_mul_epi32(x, y); }
  static Vector add_halves(Vector x, Vector y) { return _mm256_add_epi32(x, y); }
  static Vector multiply_halves(Vector x, Vector y) { return _mm256_mullo_epi32(x, y); }
  static Vector add_quad_products(Vector sums, Vector x, Vector y) {
    return add_pair_products(sums, _mm256_maddubs_epi16(x, y), _mm256_set1_epi16(1));
  }
  static Vector add_pair_products(Vector sums, Vector x, Vector y) {
    return _mm256_add_epi32(sums, _mm256_madd_epi16(x, y));
  }
  static Vector broadcast_word(const std::uint32_t* word) {
    return _mm256_set1_epi32(static_cast<int>(*word));
  }
  static Vector widen_bytes(const void* from) { return _mm256_cvtepu8_epi16(load_half(from)); }
  static Vector look_up(const void* table, Vector nibbles) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_half(table)), nibbles);
  }
  static Vector load_first(const std::byte* from, std::size_t bytes) {
    if (bytes == 8) return _mm256_zextsi128_si256(_mm_loadu_si64(from));
    if (bytes == 16) return _mm256_zextsi128_si256(load_half(from));
    if (bytes == 24) return _mm256_set_m128i(_mm_loadu_si64(from + 16), load_half(from));
    return load_padded<Avx2>(from, bytes);
  }

  using Doubles = xsimd::batch<double, xsimd::avx2>;
  static Doubles multiply_add(Doubles x, Doubles y, Doubles z) { return _mm256_fmadd_pd(x, y, z); }
  template <FloatType Type>
  static Doubles widen(const std::byte* from) {
    if constexpr (Type == FloatType::float32) return _mm256_cvtps_pd(_mm_castsi128_ps(load_half(from)));
    const __m128i bits = _mm_loadu_si64(from);
    return _mm256_cvtps_pd(Type == FloatType::float16
                               ? _mm_cvtph_ps(bits)
                               : _mm_castsi128_ps(_mm_unpacklo_epi16(_mm_setzero_si128(), bits)));
  }

  static __m128i load_half(const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); }
};

}  // namespace

const Kernels avx2_kernels = all_kernels<Avx2, ShuffleLookups<Avx2>>;

}  // namespace freivalds::detail
