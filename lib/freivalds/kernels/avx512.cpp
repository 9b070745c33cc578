#include "freivalds/kernels/avx512_lanes.hpp"
#include "freivalds/kernels/loops/bits.hpp"
#include "freivalds/kernels/loops/digits.hpp"

namespace freivalds::detail {
namespace {

struct Avx512 : Avx512Lanes<Avx512> {};

}  // namespace

const DigitKernels avx512_digit_kernels = digit_kernels<Avx512>;
const BitKernels avx512_bit_kernels = bit_kernels<Avx512, ShuffleLookups<Avx512>>;

}  // namespace freivalds::detail
