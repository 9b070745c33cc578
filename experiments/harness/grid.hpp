// The rings, schemes, faults and shapes that an experiment ranges over.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "freivalds/algebra/ring.hpp"
#include "freivalds/challenge/scheme.hpp"
#include "freivalds/lab/instance.hpp"
#include "freivalds/verify/polynomials.hpp"
#include "harness/flags.hpp"

namespace freivalds::experiments {

struct NamedRing {
  /// Such as "Z", "GF(2^61-1)" or "Z/2^64". "Z-256bit" is Z again, with entries of that size.
  std::string name;
  Ring ring;
  /// Over Z, the size of the random entries of A and B.
  unsigned entry_bits = 16;
  /// If set, `ring` is that of its coefficients.
  std::optional<Polynomials> polynomials{};
};

/// Takes those names, or a bare modulus. A modulus may be spelt in any way that the command takes.
/// Throws std::invalid_argument.
NamedRing parse_ring(const std::string& text);

inline lab::Shape square(std::size_t n) { return {n, n, n}; }

/// One combination of a grid.
struct Setting {
  NamedRing ring;
  Scheme scheme;
  std::string fault;
  lab::Shape shape;

  /// The number of columns of C, which is the length of a challenge.
  [[nodiscard]] std::size_t n() const { return shape.columns; }
};

/// Each axis holds its values as they were typed.
struct Grid {
  std::vector<std::string> rings{};
  std::vector<std::string> schemes{};
  std::vector<std::string> faults{};
  /// These two make one axis: the square products, and then the others, as in "4x8x16".
  std::vector<Count> sizes{};
  std::vector<std::string> shapes{};

  /// The flags of these axes. `quick_sizes` is the value of --sizes under --quick.
  std::vector<Flag> flags(const std::vector<std::string>& axes = {"rings", "schemes", "faults", "sizes",
                                                                  "shapes"},
                          const std::string& quick_sizes = "");

  friend bool operator==(const Grid&, const Grid&) = default;
  /// With each axis that has no values taken from `rest`.
  [[nodiscard]] Grid completed_by(Grid rest) const;

  /// Every combination, with the shapes varying fastest. An axis without values counts as one value, for
  /// experiments that do not use it. "all" stands for every scheme or standard fault.
  /// Throws std::invalid_argument on a value that is unknown, or that repeats another in any spelling.
  [[nodiscard]] std::vector<Setting> settings(bool takes_polynomials = false) const;
};

/// The size of the few large products in a standard table.
Flag large_size_flag(Count& size);

/// Z with small and big entries; GF(2); a small, three word-size and a 256-bit prime field; and Z/2^64.
std::vector<std::string> standard_rings();

}  // namespace freivalds::experiments
