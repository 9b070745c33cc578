// What a caller can choose about a check of floating-point matrices. docs/floats.md says what its verdict means.
#pragma once

#include <functional>
#include <optional>

#include "freivalds/algebra/float_view.hpp"

namespace freivalds {

/// The real numbers, with a tolerance. It is not a Ring: only verify() takes it.
/// Set fields by name, as in Floats{.atol = 1e-3}.
struct Floats {
  /// What the product was computed in. If empty, it is the type of C.
  std::optional<Precision> precision{};
  /// With either of these, every entry must be within atol + rtol |AB|, and the other one is zero.
  /// With neither, the tolerance is all that rounding in the precision can do.
  std::optional<double> atol{};
  std::optional<double> rtol{};
  /// Called on the caller's thread while rows are recomputed or a stack is walked, with the part that is done, from 0 to 1.
  /// It may throw, to end the check.
  std::function<void(double)> progress{};
};

}  // namespace freivalds
