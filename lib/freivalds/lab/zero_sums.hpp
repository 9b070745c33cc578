// Counts the ways in which independent random vectors sum to zero, by convolving their distributions.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "freivalds/lab/echelon.hpp"

namespace freivalds::detail {

/// For each value of a random vector, the number of draws that give it.
using VectorCounts = std::map<IntegerRow, Integer>;

/// Each function returns nothing once the work of all calls would pass a fixed number of steps. It counts
/// steps rather than time so that a table has the same gaps on every machine.
class Convolver {
 public:
  explicit Convolver(const Ring& ring) : ring_(&ring) {}

  /// Whether this many more steps are allowed.
  bool spend(const Integer& steps);

  /// For each column of the matrix, the distribution of that column times one of `count` evenly spaced
  /// numbers.
  std::optional<std::vector<VectorCounts>> column_multiples(const std::vector<IntegerRow>& rows, int first,
                                                            unsigned step, std::uint64_t count);
  /// The distribution of the sum of terms with `length` entries.
  std::optional<VectorCounts> sum(std::span<const VectorCounts> terms, std::size_t length);
  /// The draws whose sum is zero. The two halves meet in the middle, which takes the square root of the work.
  std::optional<Integer> zero_sums(std::span<const VectorCounts> terms, std::size_t length);

 private:
  const Ring* ring_;
  /// About a tenth of a second.
  Integer steps_left_ = 1U << 18U;
};

}  // namespace freivalds::detail
