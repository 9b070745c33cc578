// A domain and a packed matrix as the library sees them. Nothing is copied.
#pragma once

#include <cstdint>
#include <type_traits>

#include "freivalds/algebra/matrix_view.hpp"
#include "freivalds/algebra/ring.hpp"
#include "peers/domain.hpp"

namespace freivalds::bench {

inline Ring ring_of(const Domain& domain) {
  if (domain.is_integers()) return {};
  return IntegersMod{Integer{domain.modulus.get_mpz_t()}};
}

template <class Signed>
MatrixView word_view(const PackedMatrix& matrix) {
  const void* data = matrix.words().data();
  const auto view = [&](const auto* entries) {
    return MatrixView::row_major(entries, matrix.rows(), matrix.columns());
  };
  return matrix.encoding().is_signed ? view(static_cast<const Signed*>(data))
                                     : view(static_cast<const std::make_unsigned_t<Signed>*>(data));
}

inline MatrixView view_of(const PackedMatrix& matrix) {
  const auto [bits, is_signed] = matrix.encoding();
  if (bits == 1) return MatrixView::bits(matrix.words().data(), matrix.rows(), matrix.columns());
  if (bits == 8) return word_view<std::int8_t>(matrix);
  if (bits == 16) return word_view<std::int16_t>(matrix);
  if (bits == 32) return word_view<std::int32_t>(matrix);
  if (bits == 64) return word_view<std::int64_t>(matrix);
  return MatrixView::limbs(matrix.words().data(), matrix.rows(), matrix.columns(), bits / 64,
                           is_signed ? Limbs::twos_complement : Limbs::unsigned_value);
}

}  // namespace freivalds::bench
