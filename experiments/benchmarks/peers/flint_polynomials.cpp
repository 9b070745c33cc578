#include "peers/flint_polynomials.hpp"

#include <cmath>
#include <deque>
#include <memory>
#include <random>

#include "peers/peer.hpp"

// FLINT defines the macros ulong and slong, so its headers come last.
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>

namespace freivalds::bench {
namespace {

slong signed_size(std::size_t size) { return static_cast<slong>(size); }

void set_polynomial(fmpz_poly_struct* polynomial, std::span<const mpz_class> coefficients) {
  fmpz_t coefficient;
  fmpz_init(coefficient);
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    fmpz_set_mpz(coefficient, coefficients[i].get_mpz_t());
    fmpz_poly_set_coeff_fmpz(polynomial, signed_size(i), coefficient);
  }
  fmpz_clear(coefficient);
}

struct IntegerPolynomials : Uncopyable {
  IntegerPolynomials(std::size_t rows, std::size_t columns) {
    fmpz_poly_mat_init(matrix, signed_size(rows), signed_size(columns));
  }
  explicit IntegerPolynomials(const PolynomialArray<mpz_class>& array)
      : IntegerPolynomials(array.rows, array.columns) {
    for (std::size_t i = 0; i < array.rows * array.columns; ++i)
      set_polynomial(at(i / array.columns, i % array.columns), {array.at(0, i), array.length});
  }
  ~IntegerPolynomials() { fmpz_poly_mat_clear(matrix); }
  fmpz_poly_struct* at(std::size_t i, std::size_t j) {
    return fmpz_poly_mat_entry(matrix, signed_size(i), signed_size(j));
  }

  fmpz_poly_mat_t matrix;
};

struct Residues : Uncopyable {
  Residues(std::size_t rows, std::size_t columns, ulong prime) {
    nmod_mat_init(matrix, signed_size(rows), signed_size(columns), prime);
  }
  ~Residues() { nmod_mat_clear(matrix); }
  ulong& at(std::size_t i, std::size_t j) { return nmod_mat_entry(matrix, signed_size(i), signed_size(j)); }

  nmod_mat_t matrix;
};

/// The transpose of A, then B and C, each have a row for every one of their own rows and every power of x.
class PolynomialCheck {
 public:
  PolynomialCheck(std::span<const PolynomialArray<std::uint32_t>, 3> given, ulong prime,
                  const std::vector<mpz_class>& divisor, bool multiplies_matrices)
      : n_(given[0].rows),
        length_(given[0].length),
        rounds_(static_cast<std::size_t>(std::ceil(64 / std::log2(static_cast<double>(prime) / 2)))),
        multiplies_matrices_(multiplies_matrices) {
    nmod_init(&modulus_, prime);
    for (const mpz_class& coefficient : divisor)
      divisor_.push_back(mpz_fdiv_ui(coefficient.get_mpz_t(), prime));
    for (const auto& array : given) {
      Residues& lines = lines_.emplace_back(n_ * length_, n_, prime);
      const bool is_a = lines_.size() == 1;
      for (std::size_t i = 0; i < n_ * n_; ++i) {
        const std::uint32_t* const entry = is_a ? array.at(i % n_, i / n_) : array.at(0, i);
        for (std::size_t power = 0; power < length_; ++power)
          lines.at(i / n_ * length_ + power, i % n_) = entry[power];
      }
      projected_.emplace_back(rounds_, n_ * length_, prime);
    }
  }

  bool run() {
    Residues u{rounds_, n_, modulus_.n};
    Residues r{rounds_, n_, modulus_.n};
    for (std::size_t i = 0; i < 2 * rounds_ * n_; ++i)
      (i % 2 == 0 ? u : r).at(i / 2 / n_, i / 2 % n_) = random_() % modulus_.n;
    for (std::size_t i = 0; i < 3; ++i) project(lines_[i], i == 0 ? u : r, projected_[i]);
    const slong length = signed_size(length_);
    std::vector<ulong> product(2 * length_ - 1);
    bool equal = true;
    for (std::size_t t = 0; t < rounds_; ++t) {
      std::vector<ulong> total(product.size());
      for (std::size_t j = 0; j < n_; ++j) {
        _nmod_poly_mul(product.data(), &projected_[0].at(t, j * length_), length,
                       &projected_[1].at(t, j * length_), length, modulus_);
        _nmod_vec_add(total.data(), total.data(), product.data(), 2 * length - 1, modulus_);
        _nmod_vec_scalar_addmul_nmod(total.data(), &projected_[2].at(t, j * length_), length,
                                     nmod_neg(u.at(t, j), modulus_), modulus_);
      }
      _nmod_poly_rem(product.data(), total.data(), 2 * length - 1, divisor_.data(), length + 1, modulus_);
      equal = equal && _nmod_vec_is_zero(product.data(), length) != 0;
    }
    return equal;
  }

 private:
  void project(Residues& lines, Residues& challenges, Residues& out) const {
    if (multiplies_matrices_) {
      Residues columns{n_, rounds_, modulus_.n};
      Residues product{n_ * length_, rounds_, modulus_.n};
      nmod_mat_transpose(columns.matrix, challenges.matrix);
      nmod_mat_mul(product.matrix, lines.matrix, columns.matrix);
      return nmod_mat_transpose(out.matrix, product.matrix);
    }
    // A few lines meet every challenge while they are in the cache.
    for (std::size_t first = 0; first < n_ * length_; first += 16) {
      nmod_mat_t block;
      nmod_mat_window_init(block, lines.matrix, signed_size(first), 0,
                           signed_size(std::min(first + 16, n_ * length_)), signed_size(n_));
      for (std::size_t t = 0; t < rounds_; ++t)
        nmod_mat_mul_nmod_vec(&out.at(t, first), block, &challenges.at(t, 0), signed_size(n_));
      nmod_mat_window_clear(block);
    }
  }

  std::size_t n_;
  std::size_t length_;
  std::size_t rounds_;
  bool multiplies_matrices_;
  nmod_t modulus_{};
  std::vector<ulong> divisor_;
  std::deque<Residues> lines_;
  std::deque<Residues> projected_;
  std::mt19937_64 random_;
};

}  // namespace

PolynomialArray<mpz_class> flint_polynomial_product(const PolynomialArray<mpz_class>& a,
                                                    const PolynomialArray<mpz_class>& b,
                                                    const mpz_class& modulus,
                                                    const std::vector<mpz_class>& divisor) {
  IntegerPolynomials product{a.rows, b.columns};
  fmpz_poly_mat_mul(product.matrix, IntegerPolynomials{a}.matrix, IntegerPolynomials{b}.matrix);
  IntegerPolynomials f{1, 1};
  set_polynomial(f.at(0, 0), divisor);
  PolynomialArray<mpz_class> c{a.rows, b.columns,
                               divisor.empty() ? a.length + b.length - 1 : divisor.size() - 1};
  for (std::size_t i = 0; i < c.rows * c.columns; ++i) {
    fmpz_poly_struct* const entry = product.at(i / c.columns, i % c.columns);
    if (!divisor.empty()) fmpz_poly_rem(entry, entry, f.at(0, 0));
    for (slong power = 0; power < entry->length; ++power) {
      mpz_ptr coefficient = c.at(0, i)[power].get_mpz_t();
      fmpz_get_mpz(coefficient, entry->coeffs + power);
      if (modulus != 0) mpz_mod(coefficient, coefficient, modulus.get_mpz_t());
    }
  }
  return c;
}

std::function<bool()> flint_polynomial_check(std::span<const PolynomialArray<std::uint32_t>, 3> matrices,
                                             std::uint64_t prime, const std::vector<mpz_class>& divisor,
                                             bool multiplies_matrices) {
  return [check = std::make_shared<PolynomialCheck>(matrices, prime, divisor, multiplies_matrices)] {
    return check->run();
  };
}

std::function<bool()> flint_polynomial_multiplication(std::size_t length, std::uint64_t prime) {
  const auto rows = std::make_shared<Residues>(3, 2 * length, prime);
  std::mt19937_64 random;
  for (std::size_t i = 0; i < 2 * length; ++i) rows->at(i % 2, i / 2) = 1 + random() % (prime - 1);
  return [rows, size = signed_size(length)] {
    _nmod_poly_mul(&rows->at(2, 0), &rows->at(0, 0), size, &rows->at(1, 0), size, rows->matrix->mod);
    return rows->at(2, 0) == nmod_mul(rows->at(0, 0), rows->at(1, 0), rows->matrix->mod);
  };
}

}  // namespace freivalds::bench
