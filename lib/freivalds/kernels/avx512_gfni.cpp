#include "freivalds/kernels/avx512_lanes.hpp"
#include "freivalds/kernels/loops/bits.hpp"
#include "freivalds/kernels/loops/digits.hpp"

namespace freivalds::detail {
namespace {

struct Gfni : Avx512Lanes<Gfni> {
  static Vector add_pair_products(Vector sums, Vector x, Vector y) { return _mm512_dpwssd_epi32(sums, x, y); }
  static Vector multiply_bits(Vector bytes, Vector matrix) {
    return _mm512_gf2p8affine_epi64_epi8(bytes, matrix, 0);
  }
};

}  // namespace

const DigitKernels gfni_digit_kernels = digit_kernels<Gfni>;
const BitKernels gfni_bit_kernels = bit_kernels<Gfni, MatrixProducts<Gfni>>;

}  // namespace freivalds::detail
