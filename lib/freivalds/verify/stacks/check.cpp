#include "freivalds/verify/stacks/check.hpp"

#include "freivalds/verify/stacks/placed_sides.hpp"

namespace freivalds::detail {

Outcome run_plan(const Sides& first, const StackShape& shape, const Plan& plan, const Ring& drawn_in,
                 const Options& options) {
  if (shape.empty()) return run_plan(first, plan, drawn_in, options);
  const std::size_t places = first.rows() == 0 || first.columns() == 0 ? 0 : count_places(shape);
  if (places == 0) return run_plan(ProductSides{first.ring, {}, {}, {}}, plan, drawn_in, options);
  Options seeded = options;
  PlacedSides placed{first};
  for (std::size_t number = 0;; ++number) {
    const Place place = place_number(number, shape);
    placed.move_to(place);
    Outcome outcome = run_plan(placed.sides(), plan, drawn_in, seeded);
    seeded.seed = outcome.seed;
    if (outcome.witness) outcome.batch = place;
    if (!outcome.equal || number + 1 == places) return outcome;
  }
}

Verdict check(const Sides& first, const StackShape& shape, const Options& options) {
  const std::size_t rows = count_places(shape) == 0 ? 0 : first.rows();
  const Plan plan = make_plan(first.ring, rows, first.columns(), plan_options_of(options));
  return Verdict{run_plan(first, shape, plan, first.ring, options)};
}

}  // namespace freivalds::detail
