#include <xsimd/xsimd.hpp>

#include "freivalds/kernels/loops/bits.hpp"

namespace freivalds::detail {
namespace {

struct Gfni {
  using Vector = xsimd::batch<std::uint64_t, xsimd::avx512bw>;

  static Vector multiply_bits(Vector bytes, Vector matrix) {
    return _mm512_gf2p8affine_epi64_epi8(bytes, matrix, 0);
  }
  static Vector load_first(const std::byte* from, std::size_t bytes) {
    return _mm512_maskz_loadu_epi8((std::uint64_t{1} << bytes) - 1, from);
  }
};

}  // namespace

const BitKernels gfni_bit_kernels = bit_kernels<Gfni, MatrixProducts<Gfni>>;

}  // namespace freivalds::detail
