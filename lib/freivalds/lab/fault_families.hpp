// The built-in families, by the file that defines them.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "freivalds/lab/fault.hpp"

namespace freivalds::detail {

// pattern_faults.cpp: a chosen error D.
std::vector<lab::Fault> pattern_faults();
lab::Fault balanced_fault(std::size_t entries);
lab::Fault rank_fault(std::size_t rank);
lab::Fault scattered_fault(std::size_t entries);

// worst_case.cpp
lab::Fault worst_case_fault();

// multiplier_faults.cpp: what a broken multiplier computes.
std::vector<lab::Fault> multiplier_faults();

inline void fault_needs(bool holds, const std::string& what) {
  if (!holds) throw lab::NotApplicable("it needs " + what);
}

/// Adds `amount` to entry (row, column) of D = AB - C.
inline void add_error(lab::Instance& instance, std::size_t row, std::size_t column, const Integer& amount) {
  instance.c(row, column) = instance.ring.reduce(instance.c(row, column) - amount);
}

/// Uniform on the non-zero residues. Over Z it is in -64..64, so that it seldom widens the storage of C.
inline Integer random_nonzero(const Ring& ring, lab::Random& random) {
  if (!ring.is_integers()) return random.below(Integer{ring.modulus() - 1}) + 1;
  const Integer size = random.bits(6) + 1;
  return random.bits(1) == 0 ? size : Integer{-size};
}

}  // namespace freivalds::detail
