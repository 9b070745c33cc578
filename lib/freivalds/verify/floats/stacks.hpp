// Stacks of floats. Every place meets the same rounds, and no residual is added to that of another place.
// The largest error of the stack lies at one place, so max_error is too small only if that of this place is.
#pragma once

#include <functional>
#include <stdexcept>

#include "freivalds/verify/floats.hpp"
#include "freivalds/verify/stacks/placed_sides.hpp"
#include "freivalds/verify/verdict.hpp"

namespace freivalds::detail {

/// The refusal of a factor that holds NaN or an infinity. A stack adds the place to its message.
struct NonFiniteFactor : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// The check of single matrices. It must take the same seed in every call.
using FloatCheck = std::function<Outcome(const Sides&, const Floats&)>;

/// One outcome for sides whose stacks have that shape, which may have no axes.
Outcome check_float_stack(const Sides& first, const StackShape& shape, const Floats& floats,
                          const FloatCheck& check);

}  // namespace freivalds::detail
