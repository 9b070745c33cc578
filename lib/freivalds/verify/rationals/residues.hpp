// Matrices of fractions modulo a prime, where a/b stands for a times the inverse of b.
#pragma once

#include "freivalds/verify/expression.hpp"

namespace freivalds::detail {

/// A copy of the matrix modulo a prime below 2^64, sparse if the numerators are. Throws NoInverse.
/// It takes one modular inverse for thousands of entries, so the time follows the size of the matrix.
Matrix residues_of(const Fractions& matrix, const Ring& field);
/// The same for a stack. A matrix that it repeats is copied once.
NamedMatrix residues_of(const NamedMatrix& stack, const Ring& field);

}  // namespace freivalds::detail
