// FLINT's products of matrices of polynomials are accepted, and a changed one is rejected with FLINT's entry.
#include <gtest/gtest.h>

#include "freivalds/io/syntax/ring.hpp"
#include "freivalds/verify/verify.hpp"
#include "peers/flint_polynomials.hpp"

namespace freivalds::bench {
namespace {

Expression polynomials_of(const Polynomials& ring, const PolynomialArray<mpz_class>& array) {
  const auto length = static_cast<std::ptrdiff_t>(ring.has_codes() ? 1 : array.length);
  const auto numbers = std::make_shared<std::vector<Integer>>();
  for (std::size_t i = 0; i < array.all.size(); ++i) {
    const auto power = static_cast<unsigned>(ring.has_codes() ? i % array.length : 0);
    if (power == 0) numbers->emplace_back();
    numbers->back() += Integer{array.all[i].get_mpz_t()} * pow(ring.coefficients().modulus(), power);
  }
  const MatrixView first = MatrixView::strided(numbers->data(), array.rows, array.columns,
                                               static_cast<std::ptrdiff_t>(array.columns) * length, length);
  return Stack{Matrix{first, numbers}, std::vector<StackAxis>(ring.has_codes() ? 0 : 1, {array.length, 1})};
}

TEST(FlintPolynomials, AgreeWithTheVerifier) {
  gmp_randclass random{gmp_randinit_default};
  for (const std::string name : {"GF(2^8,0x11d)", "GF(2^16,0x1100b)", "GF(2^128,x^128+x^7+x^2+x+1)",
                                 "GF(3^5,x^5+2*x+1)", "GF(bn254)[x]/(x^2+1)", "Z/3329[x]/(x^256+1)",
                                 "Z/2^32[x]/(x^64+1)", "Z[i]/(i^2+1)", "GF(2)[x]", "Z[x]"}) {
    SCOPED_TRACE(name);
    const auto ring = std::get<Polynomials>(detail::parse_any_ring(name));
    const mpz_class modulus{ring.coefficients().modulus().backend().data()};
    std::vector<mpz_class> divisor;
    for (const Integer& coefficient : ring.divisor()) divisor.emplace_back(coefficient.backend().data());
    const std::size_t length = divisor.empty() ? 20 : divisor.size() - 1;
    PolynomialArray<mpz_class> a{9, 17, length};
    PolynomialArray<mpz_class> b{17, 7, length};
    for (auto* factor : {&a, &b}) {
      for (mpz_class& x : factor->all)
        x = modulus == 0 ? mpz_class{random.get_z_bits(70) - random.get_z_bits(70)}
                         : mpz_class{random.get_z_range(modulus)};
    }
    PolynomialArray<mpz_class> c = flint_polynomial_product(a, b, modulus, divisor);
    const auto judge = [&] {
      return verify(ring, polynomials_of(ring, a) * polynomials_of(ring, b) == polynomials_of(ring, c),
                    {.seed = Seed::parse(name)});
    };
    EXPECT_TRUE(judge());
    const std::vector<mpz_class> right(c.at(8, 6), c.at(8, 6) + c.length);
    c.all.back() = c.all.back() == 0 ? 1 : 0;
    PolynomialWitness witness = judge().polynomial_witness();
    witness.expected.resize(right.size());
    for (std::size_t i = 0; i < right.size(); ++i)
      EXPECT_EQ(witness.expected[i], Integer{right[i].get_mpz_t()});
  }
}

}  // namespace
}  // namespace freivalds::bench
