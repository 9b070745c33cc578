#include "speed/byte_rivals.hpp"

#include <isa-l/erasure_code.h>

#include <array>
#include <memory>
#include <random>

// The headers of M4RI define macros with everyday names, so they come last.
#include <m4rie/m4rie.h>

namespace freivalds::bench {
namespace {

using ByteMatrix = PolynomialArray<std::uint8_t>;
constexpr std::size_t byte_rounds = 8;

ByteMatrix random_challenges(std::size_t n) {
  static std::mt19937_64 random;
  ByteMatrix u{byte_rounds, n, 1};
  for (std::uint8_t& entry : u.all) entry = static_cast<std::uint8_t>(random());
  return u;
}

/// It encodes `block` rows at a time and adds the results up, or with block = 1 updates the sums in place.
ByteMatrix isal_product(ByteMatrix u, ByteMatrix& matrix, std::size_t block) {
  const auto n = static_cast<int>(matrix.columns);
  ByteMatrix sums{byte_rounds, matrix.columns, 1};
  ByteMatrix part = sums;
  std::array<std::uint8_t*, byte_rounds> outputs{};
  for (std::size_t t = 0; t < byte_rounds; ++t) outputs[t] = (block == 1 ? sums : part).at(t, 0);
  std::vector<std::uint8_t> coefficients(byte_rounds * block);
  std::vector<std::uint8_t> tables(32 * coefficients.size());
  std::vector<std::uint8_t*> inputs(block);
  for (std::size_t first = 0; first < matrix.rows; first += block) {
    for (std::size_t t = 0; t < byte_rounds; ++t)
      std::copy_n(u.at(t, first), block, &coefficients[t * block]);
    for (std::size_t i = 0; i < block; ++i) inputs[i] = matrix.at(first + i, 0);
    ec_init_tables(static_cast<int>(block), byte_rounds, coefficients.data(), tables.data());
    if (block == 1) {
      ec_encode_data_update(n, 1, byte_rounds, 0, tables.data(), inputs[0], outputs.data());
    } else {
      ec_encode_data(n, static_cast<int>(block), byte_rounds, tables.data(), inputs.data(), outputs.data());
      std::ranges::transform(sums.all, part.all, sums.all.begin(), std::bit_xor{});
    }
  }
  return sums;
}

using Packed = std::shared_ptr<mzed_t>;
using Sliced = std::shared_ptr<mzd_slice_t>;

Packed packed(const ByteMatrix& matrix) {
  static const std::shared_ptr<gf2e> field{gf2e_init(0x11d), gf2e_free};
  Packed copy{mzed_init(field.get(), static_cast<rci_t>(matrix.rows), static_cast<rci_t>(matrix.columns)),
              mzed_free};
  const std::uint8_t* entry = matrix.all.data();
  for (rci_t i = 0; i < copy->nrows; ++i) {
    for (rci_t j = 0; j < copy->ncols; ++j) mzed_write_elem(copy.get(), i, j, *entry++);
  }
  return copy;
}
Sliced sliced(const ByteMatrix& matrix) {
  return {mzed_slice(nullptr, packed(matrix).get()), mzd_slice_free};
}

Packed times(const Packed& x, const Packed& y) { return {mzed_mul(nullptr, x.get(), y.get()), mzed_free}; }
Sliced times(const Sliced& x, const Sliced& y) {
  return {mzd_slice_mul(nullptr, x.get(), y.get()), mzd_slice_free};
}

std::function<bool()> m4rie_check(std::span<ByteMatrix, 3> given, auto store, auto compare) {
  return [=, a = store(given[0]), b = store(given[1]), c = store(given[2])] {
    const auto u = store(random_challenges(given[0].rows));
    return compare(times(times(u, a), b).get(), times(u, c).get()) == 0;
  };
}

}  // namespace

std::vector<std::pair<std::string, std::function<bool()>>> byte_rivals(std::span<ByteMatrix, 3> matrices) {
  std::vector<std::pair<std::string, std::function<bool()>>> rivals{
      {"M4RIE, packed", m4rie_check(matrices, packed, mzed_cmp)},
      {"M4RIE, sliced", m4rie_check(matrices, sliced, mzd_slice_cmp)}};
  for (const std::size_t block : {1U, 8U, 16U, 32U}) {
    rivals.emplace_back("ISA-L, " + std::to_string(block) + (block == 1 ? " row" : " rows") + " at a time",
                        [=] {
                          const ByteMatrix u = random_challenges(matrices[0].rows);
                          return isal_product(isal_product(u, matrices[0], block), matrices[1], block).all ==
                                 isal_product(u, matrices[2], block).all;
                        });
  }
  return rivals;
}

}  // namespace freivalds::bench
