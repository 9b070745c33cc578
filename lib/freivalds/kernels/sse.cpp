#include <xsimd/xsimd.hpp>

#include "freivalds/kernels/loops/all.hpp"

namespace freivalds::detail {
namespace {

struct Sse {
  using Vector = xsimd::batch<std::uint64_t, xsimd::sse4_1>;
  static constexpr std::size_t registers = 16;

  static Vector multiply_words(Vector x, Vector y) { return _mm_mul_epu32(x, y); }
  static Vector multiply_signed_words(Vector x, Vector y) { return _mm_mul_epi32(x, y); }
  static Vector add_halves(Vector x, Vector y) { return _mm_add_epi32(x, y); }
  static Vector multiply_halves(Vector x, Vector y) { return _mm_mullo_epi32(x, y); }
  static Vector add_quad_products(Vector sums, Vector x, Vector y) {
    return add_pair_products(sums, _mm_maddubs_epi16(x, y), _mm_set1_epi16(1));
  }
  static Vector add_pair_products(Vector sums, Vector x, Vector y) {
    return _mm_add_epi32(sums, _mm_madd_epi16(x, y));
  }
  static Vector broadcast_word(const std::uint32_t* word) { return _mm_set1_epi32(static_cast<int>(*word)); }
  static Vector widen_bytes(const void* from) { return _mm_cvtepu8_epi16(_mm_loadu_si64(from)); }
  static Vector look_up(const void* table, Vector nibbles) {
    return _mm_shuffle_epi8(_mm_loadu_si128(static_cast<const __m128i*>(table)), nibbles);
  }
  static Vector load_first(const std::byte* from, std::size_t bytes) {
    return bytes == 8 ? Vector{_mm_loadu_si64(from)} : load_padded<Sse>(from, bytes);
  }

  using Doubles = xsimd::batch<double, xsimd::sse4_1>;
  static Doubles multiply_add(Doubles x, Doubles y, Doubles z) { return x * y + z; }
  template <FloatType Type>
  static Doubles widen(const std::byte* from) {
    if constexpr (Type == FloatType::float32) return _mm_cvtps_pd(_mm_castsi128_ps(_mm_loadu_si64(from)));
    return _mm_set_pd(widen_one<Sse, Type>(from + 2), widen_one<Sse, Type>(from));
  }
};

}  // namespace

const Kernels sse_kernels = all_kernels<Sse, ShuffleLookups<Sse>>;

}  // namespace freivalds::detail
