#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "freivalds/lab/instance.hpp"

namespace freivalds::detail {

/// The simpler neighbours of an instance, boldest first. They shrink A, B and the error D = AB - C, and
/// compute C from those, so a right product stays right; a wrong one stays wrong, since D may not vanish.
class Shrinker {
 public:
  explicit Shrinker(const lab::Instance& instance);

  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  /// Empty if that step changes nothing, or would right a wrong product.
  [[nodiscard]] std::optional<lab::Instance> neighbour(std::size_t index) const;

 private:
  enum class Change { drop_rows, drop_terms, drop_columns, clear, halve_length, halve };

  /// Changes lines, or entries in row-major order, from `first` to before `last`.
  struct Step {
    Change change;
    std::size_t part;
    std::size_t first;
    std::size_t last;
  };

  void add_steps(Change change, std::size_t part, std::size_t length);

  Ring ring_;
  /// A, B, D, and the multiples of the modulus by which C is unreduced.
  std::vector<lab::IntegerMatrix> parts_;
  std::vector<Step> steps_;
};

}  // namespace freivalds::detail
