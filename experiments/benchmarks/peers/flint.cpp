#include <random>

#include "peers/peer.hpp"

// FLINT defines the macros ulong and slong, so its headers come last.
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_mat.h>

namespace freivalds::bench {
namespace {

slong flint_index(std::size_t index) { return static_cast<slong>(index); }

class NmodMatrix {
 public:
  NmodMatrix(std::size_t rows, std::size_t columns, ulong modulus) {
    nmod_mat_init(matrix_, flint_index(rows), flint_index(columns), modulus);
  }
  NmodMatrix(const NmodMatrix&) = delete;
  NmodMatrix& operator=(const NmodMatrix&) = delete;
  ~NmodMatrix() { nmod_mat_clear(matrix_); }

  operator nmod_mat_struct*() { return matrix_; }
  ulong& operator()(std::size_t i, std::size_t j) const {
    return nmod_mat_entry(matrix_, flint_index(i), flint_index(j));
  }
  void load(const PackedMatrix& source) const {
    source.for_each([&](std::size_t i, std::size_t j, mpz_srcptr x) { (*this)(i, j) = mpz_get_ui(x); });
  }

 private:
  nmod_mat_t matrix_;
};

class FmpzMatrix {
 public:
  FmpzMatrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(matrix_, flint_index(rows), flint_index(columns));
  }
  FmpzMatrix(const FmpzMatrix&) = delete;
  FmpzMatrix& operator=(const FmpzMatrix&) = delete;
  ~FmpzMatrix() { fmpz_mat_clear(matrix_); }

  operator fmpz_mat_struct*() { return matrix_; }
  fmpz* operator()(std::size_t i, std::size_t j) const {
    return fmpz_mat_entry(matrix_, flint_index(i), flint_index(j));
  }
  void load(const PackedMatrix& source) const {
    source.for_each([&](std::size_t i, std::size_t j, mpz_srcptr x) { fmpz_set_mpz((*this)(i, j), x); });
  }

 private:
  fmpz_mat_t matrix_;
};

/// Moduli of one word.
class NmodPeer final : public Peer {
 public:
  NmodPeer(const Domain& domain, const PackedMatrix& a, const PackedMatrix& b)
      : modulus_(domain.modulus.get_ui()), m_(a.rows()), k_(a.columns()), n_(b.columns()) {
    a_.load(a);
    b_.load(b);
  }

  void multiply() override { nmod_mat_mul(c_, a_, b_); }
  void load_product(const PackedMatrix& c) override { c_.load(c); }
  void store_product(PackedMatrix& c) const override {
    c.fill([&](std::size_t i, std::size_t j, mpz_ptr x) { mpz_set_ui(x, c_(i, j)); });
  }

  std::vector<PeerCheck> checks() override {
    const std::size_t rounds = rounds_for(modulus_);
    return {{"nmod_mat_mul_nmod_vec", PeerCheck::Form::usual,
             [this, rounds] { return passes_all(rounds, [this] { return one_round(); }); }},
            {"nmod_mat_mul", PeerCheck::Form::blocked, [this, rounds] { return all_rounds(rounds); }}};
  }

 private:
  ulong draw() { return std::uniform_int_distribution<ulong>{0, modulus_ - 1}(random_); }

  bool one_round() {
    std::vector<ulong> r(n_), br(k_), abr(m_), cr(m_);
    for (ulong& entry : r) entry = draw();
    nmod_mat_mul_nmod_vec(br.data(), b_, r.data(), flint_index(n_));
    nmod_mat_mul_nmod_vec(abr.data(), a_, br.data(), flint_index(k_));
    nmod_mat_mul_nmod_vec(cr.data(), c_, r.data(), flint_index(n_));
    return abr == cr;
  }

  bool all_rounds(std::size_t rounds) {
    NmodMatrix r{n_, rounds, modulus_}, br{k_, rounds, modulus_};
    NmodMatrix abr{m_, rounds, modulus_}, cr{m_, rounds, modulus_};
    for (std::size_t i = 0; i < n_ * rounds; ++i) r(i / rounds, i % rounds) = draw();
    nmod_mat_mul(br, b_, r);
    nmod_mat_mul(abr, a_, br);
    nmod_mat_mul(cr, c_, r);
    return nmod_mat_equal(abr, cr) != 0;
  }

  ulong modulus_;
  std::size_t m_, k_, n_;
  NmodMatrix a_{m_, k_, modulus_}, b_{k_, n_, modulus_}, c_{m_, n_, modulus_};
  std::mt19937_64 random_;
};

/// Z, and moduli above a word by reducing the product over Z. That is what fmpz_mod_mat does, and its
/// interface differs between versions.
class FmpzPeer final : public Peer {
 public:
  FmpzPeer(const Domain& domain, const PackedMatrix& a, const PackedMatrix& b)
      : m_(a.rows()), k_(a.columns()), n_(b.columns()) {
    fmpz_set_mpz(modulus_(0, 0), domain.modulus.get_mpz_t());
    a_.load(a);
    b_.load(b);
  }

  void multiply() override { product(c_, a_, b_); }
  void load_product(const PackedMatrix& c) override { c_.load(c); }
  void store_product(PackedMatrix& c) const override {
    c.fill([&](std::size_t i, std::size_t j, mpz_ptr x) { fmpz_get_mpz(x, c_(i, j)); });
  }

  /// An fmpz of up to 62 bits needs no allocation, so two short rounds can beat one long one.
  std::vector<PeerCheck> checks() override {
    std::vector<PeerCheck> all;
    for (const unsigned rounds : {1U, 2U}) {
      const unsigned bits = peer_error_bits / rounds;
      const std::string challenges = " with " + std::to_string(bits) + "-bit challenges";
      all.push_back({"fmpz_mat_mul_fmpz_vec" + challenges, PeerCheck::Form::usual,
                     [this, rounds, bits] { return passes_all(rounds, [&] { return one_round(bits); }); }});
      all.push_back({"fmpz_mat_mul" + challenges, PeerCheck::Form::blocked,
                     [this, rounds, bits] { return all_rounds(rounds, bits); }});
    }
    return all;
  }

 private:
  void reduce(FmpzMatrix& x) {
    if (fmpz_is_zero(modulus_(0, 0)) == 0) fmpz_mat_scalar_mod_fmpz(x, x, modulus_(0, 0));
  }
  void product(FmpzMatrix& result, FmpzMatrix& x, FmpzMatrix& y) {
    fmpz_mat_mul(result, x, y);
    reduce(result);
  }
  /// A vector is a matrix of one row.
  void vector_product(FmpzMatrix& result, FmpzMatrix& x, FmpzMatrix& vector) {
    fmpz_mat_mul_fmpz_vec(result(0, 0), x, vector(0, 0), fmpz_mat_ncols(x));
    reduce(result);
  }

  bool one_round(unsigned bits) {
    FmpzMatrix r{1, n_}, br{1, k_}, abr{1, m_}, cr{1, m_};
    for (std::size_t j = 0; j < n_; ++j) fmpz_set_ui(r(0, j), random_() >> (64 - bits));
    vector_product(br, b_, r);
    vector_product(abr, a_, br);
    vector_product(cr, c_, r);
    return fmpz_mat_equal(abr, cr) != 0;
  }

  bool all_rounds(std::size_t rounds, unsigned bits) {
    FmpzMatrix r{n_, rounds}, br{k_, rounds}, abr{m_, rounds}, cr{m_, rounds};
    for (std::size_t i = 0; i < n_ * rounds; ++i)
      fmpz_set_ui(r(i / rounds, i % rounds), random_() >> (64 - bits));
    product(br, b_, r);
    product(abr, a_, br);
    product(cr, c_, r);
    return fmpz_mat_equal(abr, cr) != 0;
  }

  std::size_t m_, k_, n_;
  FmpzMatrix modulus_{1, 1}, a_{m_, k_}, b_{k_, n_}, c_{m_, n_};
  std::mt19937_64 random_;
};

}  // namespace

std::vector<PeerMaker> flint_peers(const Domain& domain) {
  const std::string library = "FLINT " FLINT_VERSION;
  if (domain.modulus == 2) return {};
  if (!domain.is_integers() && domain.modulus.fits_ulong_p()) {
    return {maker_of<NmodPeer>(library + " nmod_mat", domain)};
  }
  return {maker_of<FmpzPeer>(library + " fmpz_mat", domain)};
}

}  // namespace freivalds::bench
