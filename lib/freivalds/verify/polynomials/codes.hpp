// The elements of GF(p^k) as users store them: integers whose digits in base p are the coefficients.
#pragma once

#include <vector>

#include "freivalds/verify/expression.hpp"
#include "freivalds/verify/polynomials.hpp"

namespace freivalds::detail {

Integer code_of(const std::vector<Integer>& digits, const Integer& base);
/// Lowest first, and none for zero. Needs code >= 0.
std::vector<Integer> digits_of(Integer code, const Integer& base);
/// p^k - 1.
Integer largest_code(const Polynomials& field);

/// Both functions throw std::invalid_argument on an entry that is no code, and leave a sparse matrix as it is.
///
/// For GF(2^k) with k <= 128: the codes in the fewest bytes that are a power of two, in contiguous lines.
/// They are copied only if they do not lie so already.
Matrix narrow_codes(const Polynomials& field, const NamedMatrix& codes);
/// The constant terms of a copy in which the k coefficients of each entry follow each other.
Matrix unpacked_codes(const Polynomials& field, const NamedMatrix& codes);

}  // namespace freivalds::detail
