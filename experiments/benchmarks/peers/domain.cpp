#include "peers/domain.hpp"

#include "freivalds/algebra/word.hpp"

namespace freivalds::bench {

Domain Domain::modulo(const mpz_class& modulus) {
  const mpz_class largest = modulus - 1;
  return {modulus, mpz_sizeinbase(largest.get_mpz_t(), 2)};
}

Encoding Domain::product_encoding(std::size_t inner) const {
  // |entry| <= inner 2^(2 bits - 2). The bound is attained, which takes one bit more, and the sign another.
  return is_integers() ? Encoding::holding(2 * bits + detail::ceil_log2(inner), true) : factor_encoding();
}

PackedMatrix Domain::random_factor(std::size_t rows, std::size_t columns, gmp_randclass& random) const {
  PackedMatrix matrix{rows, columns, factor_encoding()};
  mpz_class draw;
  if (modulus == 2) {
    for (std::size_t i = 0; i < rows; ++i) {
      draw = random.get_z_bits(columns);
      mpz_export(matrix.row(i).data(), nullptr, -1, 1, 0, 0, draw.get_mpz_t());
    }
    return matrix;
  }
  const mpz_class count = is_integers() ? mpz_class{1} << bits : modulus;
  const mpz_class least = is_integers() ? mpz_class{-count / 2} : mpz_class{0};
  matrix.fill([&](std::size_t, std::size_t, mpz_ptr entry) {
    draw = random.get_z_range(count);
    mpz_add(entry, draw.get_mpz_t(), least.get_mpz_t());
  });
  return matrix;
}

}  // namespace freivalds::bench
