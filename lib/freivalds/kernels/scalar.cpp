#include "freivalds/kernels/loops/bits.hpp"
#include "freivalds/kernels/loops/digits.hpp"

namespace freivalds::detail {
namespace {

struct Scalar {
  using Vector = std::uint64_t;
  static constexpr std::size_t registers = 16;

  static Vector multiply_words(Vector x, Vector y) { return (x & UINT32_MAX) * (y & UINT32_MAX); }

  static Vector add_pair_products(Vector sums, Vector x, Vector y) {
    const auto product = [&](unsigned at) {
      return static_cast<std::uint32_t>(static_cast<std::int16_t>(x >> at) *
                                        static_cast<std::int16_t>(y >> at));
    };
    const auto sum = [&](unsigned at) {
      return static_cast<std::uint32_t>(sums >> at) + product(at) + product(at + 16);
    };
    return join(sum(0), sum(32));
  }

  static Vector broadcast_word(const std::uint32_t* word) { return join(*word, *word); }

  static Vector widen_bytes(const void* from) {
    std::uint32_t four = 0;
    std::memcpy(&four, from, sizeof four);
    const Vector pairs = join(four & 0xFFFFU, four >> 16U);
    return (pairs | pairs << 8U) & 0x00FF00FF00FF00FFU;
  }

  static Vector load_first(const std::byte* from, std::size_t bytes) {
    return load_padded<Scalar>(from, bytes);
  }

  static Vector join(std::uint32_t low, std::uint32_t high) { return Vector{high} << 32U | low; }
};

}  // namespace

const DigitKernels scalar_digit_kernels = digit_kernels<Scalar>;
const BitKernels scalar_bit_kernels = bit_kernels<Scalar, WordLookups<Scalar>>;

}  // namespace freivalds::detail
