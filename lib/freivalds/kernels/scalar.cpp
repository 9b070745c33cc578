#include "freivalds/kernels/loops/all.hpp"

namespace freivalds::detail {
namespace {

struct Scalar {
  using Vector = std::uint64_t;
  static constexpr std::size_t registers = 16;

  static Vector multiply_words(Vector x, Vector y) { return (x & UINT32_MAX) * (y & UINT32_MAX); }

  static Vector multiply_signed_words(Vector x, Vector y) {
    return static_cast<Vector>(std::int64_t{static_cast<std::int32_t>(x)} * static_cast<std::int32_t>(y));
  }
  static Vector add_halves(Vector x, Vector y) { return join(half(x + y), half((x >> 32U) + (y >> 32U))); }
  static Vector multiply_halves(Vector x, Vector y) {
    return join(half(x * y), half((x >> 32U) * (y >> 32U)));
  }

  static Vector add_quad_products(Vector sums, Vector x, Vector y) {
    const auto product = [&](unsigned at) {
      return static_cast<std::uint32_t>(static_cast<std::uint8_t>(x >> at) *
                                        static_cast<std::int8_t>(y >> at));
    };
    const auto sum = [&](unsigned at) {
      return half(sums >> at) + product(at) + product(at + 8) + product(at + 16) + product(at + 24);
    };
    return join(sum(0), sum(32));
  }

  static Vector add_pair_products(Vector sums, Vector x, Vector y) {
    const auto product = [&](unsigned at) {
      return static_cast<std::uint32_t>(static_cast<std::int16_t>(x >> at) *
                                        static_cast<std::int16_t>(y >> at));
    };
    const auto sum = [&](unsigned at) { return half(sums >> at) + product(at) + product(at + 16); };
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

  using Doubles = double;
  static Doubles multiply_add(Doubles x, Doubles y, Doubles z) { return x * y + z; }
  template <FloatType Type>
  static Doubles widen(const std::byte* from) {
    return widen_one<Scalar, Type>(from);
  }

  static std::uint32_t half(Vector x) { return static_cast<std::uint32_t>(x); }
  static Vector join(std::uint32_t low, std::uint32_t high) { return Vector{high} << 32U | low; }
};

}  // namespace

const Kernels scalar_kernels = all_kernels<Scalar, WordLookups<Scalar>>;

}  // namespace freivalds::detail
