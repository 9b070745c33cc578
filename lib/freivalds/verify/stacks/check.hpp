// Freivalds' algorithm on a stack of claims in Z or Z/M.
//
// Every place meets the same challenges, and is compared on its own. If any place is wrong, then the stack
// passes only if that one does, so the bound of one claim is the bound of the stack.
#pragma once

#include "freivalds/verify/rounds/run.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {

/// run_plan() and check() for sides whose stacks have that shape, which may have no axes.
Outcome run_plan(const Sides& first, const StackShape& shape, const Plan& plan, const Ring& drawn_in,
                 const Options& options);
Verdict check(const Sides& first, const StackShape& shape, const Options& options);

}  // namespace freivalds::detail
