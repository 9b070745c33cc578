#include <xsimd/xsimd.hpp>

#include "freivalds/kernels/loops/all.hpp"

namespace freivalds::detail {
namespace {

struct Neon {
  using Vector = xsimd::batch<std::uint64_t, xsimd::neon64>;
  static constexpr std::size_t registers = 32;

  static Vector multiply_words(Vector x, Vector y) { return vmull_u32(vmovn_u64(x), vmovn_u64(y)); }
  static Vector multiply_signed_words(Vector x, Vector y) {
    return vreinterpretq_u64_s64(
        vmull_s32(vreinterpret_s32_u32(vmovn_u64(x)), vreinterpret_s32_u32(vmovn_u64(y))));
  }
  static Vector add_halves(Vector x, Vector y) {
    return vreinterpretq_u64_u32(vaddq_u32(vreinterpretq_u32_u64(x), vreinterpretq_u32_u64(y)));
  }
  static Vector multiply_halves(Vector x, Vector y) {
    return vreinterpretq_u64_u32(vmulq_u32(vreinterpretq_u32_u64(x), vreinterpretq_u32_u64(y)));
  }
  static Vector add_quad_products(Vector sums, Vector x, Vector y) {
    const uint8x16_t left = vreinterpretq_u8_u64(x);
    const int8x16_t right = vreinterpretq_s8_u64(y);
    const int16x8_t low =
        vmulq_s16(vreinterpretq_s16_u16(vmovl_u8(vget_low_u8(left))), vmovl_s8(vget_low_s8(right)));
    const int16x8_t high = vmulq_s16(vreinterpretq_s16_u16(vmovl_high_u8(left)), vmovl_high_s8(right));
    return vreinterpretq_u64_s32(vpadalq_s16(vreinterpretq_s32_u64(sums), vpaddq_s16(low, high)));
  }
  static Vector add_pair_products(Vector sums, Vector x, Vector y) {
    const int16x8_t left = vreinterpretq_s16_u64(x);
    const int16x8_t right = vreinterpretq_s16_u64(y);
    const int32x4_t pairs =
        vpaddq_s32(vmull_s16(vget_low_s16(left), vget_low_s16(right)), vmull_high_s16(left, right));
    return vreinterpretq_u64_s32(vaddq_s32(vreinterpretq_s32_u64(sums), pairs));
  }
  static Vector broadcast_word(const std::uint32_t* word) {
    return vreinterpretq_u64_u32(vld1q_dup_u32(word));
  }
  static Vector widen_bytes(const void* from) {
    return vreinterpretq_u64_u16(vmovl_u8(vld1_u8(static_cast<const std::uint8_t*>(from))));
  }
  static Vector look_up(const void* table, Vector nibbles) {
    return vreinterpretq_u64_u8(
        vqtbl1q_u8(vld1q_u8(static_cast<const std::uint8_t*>(table)), vreinterpretq_u8_u64(nibbles)));
  }
  static Vector load_first(const std::byte* from, std::size_t bytes) {
    if (bytes != 8) return load_padded<Neon>(from, bytes);
    return vreinterpretq_u64_u8(
        vcombine_u8(vld1_u8(reinterpret_cast<const std::uint8_t*>(from)), vdup_n_u8(0)));
  }

  using Doubles = xsimd::batch<double, xsimd::neon64>;
  static Doubles multiply_add(Doubles x, Doubles y, Doubles z) { return vfmaq_f64(z, x, y); }
  template <FloatType Type>
  static Doubles widen(const std::byte* from) {
    std::uint64_t two = 0;
    std::memcpy(&two, from, Type == FloatType::float32 ? 8 : 4);
    if constexpr (Type == FloatType::float32) return vcvt_f64_f32(vcreate_f32(two));
    return vcvt_f64_f32(vget_low_f32(Type == FloatType::float16
                                         ? vcvt_f32_f16(vcreate_f16(two))
                                         : vreinterpretq_f32_u32(vshll_n_u16(vcreate_u16(two), 16))));
  }
};

}  // namespace

const Kernels neon_kernels = all_kernels<Neon, ShuffleLookups<Neon>>;

}  // namespace freivalds::detail
