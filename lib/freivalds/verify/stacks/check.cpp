#include "freivalds/verify/stacks/check.hpp"

#include <atomic>
#include <stdexcept>
#include <utility>

#include "freivalds/algebra/recycled.hpp"
#include "freivalds/challenge/sampler.hpp"
#include "freivalds/challenge/seed_source.hpp"
#include "freivalds/verify/rounds/checker.hpp"
#include "freivalds/verify/rounds/compaction.hpp"
#include "freivalds/verify/rounds/magnitudes.hpp"
#include "freivalds/verify/stacks/place_group.hpp"
#include "freivalds/verify/stacks/placed_sides.hpp"

namespace freivalds::detail {
namespace {

/// The places fall into runs of this many, within which every stack moves by equal steps.
std::size_t evenly_spaced_places(const Sides& sides, const StackShape& shape) {
  std::size_t run = 1;
  const auto continues = [&](const Node& leaf) {
    const auto offset = [&](std::size_t number) {
      return offset_at(*leaf.source, place_number(number, shape));
    };
    return offset(run) == offset(run - 1) + offset(1);
  };
  for (std::size_t axis = shape.size(); axis-- != 0; run *= shape[axis]) {
    if (shape[axis] != 1 && !(all_matrices(sides.left, continues) && all_matrices(sides.right, continues)))
      break;
  }
  return run;
}

/// Calls work(some places, their execution) until all are done. Threads share out the places, unless a single
/// place has work for more of them.
void share_out_places(const Sides& sides, std::size_t places, const Execution& execution,
                      const std::function<void(IndexRange, const Execution&)>& work) {
  // A place costs at least as much as reading a kilobyte.
  std::size_t bytes = 1024;
  for (const Node* side : {&sides.left, &sides.right}) {
    for_each_leaf(*side, [&](const Node& leaf) {
      if (leaf.kind != Node::Kind::matrix || is_shared(*leaf.source)) return;
      const std::size_t entries = leaf.layout.rows * leaf.layout.columns;
      bytes += std::max(entries / 8, entries * leaf.layout.entry_bytes);
    });
  }
  const std::size_t threads = execution.threads_for(places, std::min(places, SIZE_MAX / bytes) * bytes);
  if (threads == 1 || threads < execution.threads_for(SIZE_MAX, bytes)) return work({0, places}, execution);
  in_parallel(threads, places, [&](IndexRange some) { work(some, Execution{execution.isa(), 1}); });
}

/// The rounds of one pass, at every place of a stack.
template <IntegerArithmetic Arithmetic>
struct StackPass {
  using Value = typename Arithmetic::Value;

  const Sides& sides;
  const StackShape& shape;
  const Arithmetic& arithmetic;
  /// The rounds are one-sided if there is no u.
  const Block<Value>& r;
  const Block<Value>& u;

  /// Lowers `first_failing` to the first of these places at which a round fails.
  void run(IndexRange places, const Execution& execution, std::atomic<std::size_t>& first_failing) const {
    // The vectors of a group should stay in the cache beside its matrices.
    constexpr std::size_t most_values = 4096;
    const std::size_t most_places = std::max<std::size_t>(1, most_values / (r.count() * sides.dimensions()));
    const std::size_t even = evenly_spaced_places(sides, shape);
    const Recycled<Workspace<Value>> space;
    PlaceGroup group{arithmetic, shape, space->r, space->u};
    Evaluator evaluator{InGroup<Arithmetic>{arithmetic, &group}, execution};
    space->spare.resize(std::max(space->spare.size(), evaluator.spare_blocks(sides.depth)));
    for (std::size_t begin = places.begin, size = 0; begin < std::min(places.end, first_failing.load());
         begin += size) {
      const std::size_t last_size =
          std::exchange(size, std::min({most_places, places.end - begin, even - begin % even}));
      if (size != last_size) {
        repeat(r, size, space->r);
        repeat(u, size, space->u);
      }
      group.move_to({begin, begin + size});
      const std::size_t passed = count_passing(evaluator, *space) / r.count();
      if (passed == size) continue;
      std::size_t known = first_failing;
      while (begin + passed < known && !first_failing.compare_exchange_weak(known, begin + passed)) {
      }
      return;
    }
  }

 private:
  static void repeat(const Block<Value>& vectors, std::size_t times, Block<Value>& copies) {
    copies.resize(times * vectors.count(), vectors.length());
    for (std::size_t i = 0; i < times; ++i)
      std::ranges::copy(vectors.all(), copies[i * vectors.count()].data());
  }

  /// How many vectors of the workspace come before the first on which the sides differ.
  std::size_t count_passing(auto& evaluator, Workspace<Value>& space) const {
    const auto count_equal = [](const auto& numbers, const auto& left, const auto& right) {
      std::size_t i = 0;
      while (i < left.all().size() && numbers.difference(left.all()[i], right.all()[i]) == 0) ++i;
      return i / left.length();
    };
    if (u.count() == 0) {
      evaluator.apply(sides.left, From::right, space.r, space.left, space.spare.data());
      evaluator.apply(sides.right, From::right, space.r, space.right, space.spare.data());
      return count_equal(arithmetic, space.left, space.right);
    }
    evaluator.sandwich(sides.left, space.u, space.r, space.left_scalars, space.spare.data());
    evaluator.sandwich(sides.right, space.u, space.r, space.right_scalars, space.spare.data());
    return count_equal(scalars_of(arithmetic), space.left_scalars, space.right_scalars);
  }
};

/// Draws the rounds as for one claim, a pass at a time. Returns the number of a place that fails, if any does.
template <class Arithmetic>
std::optional<std::size_t> find_failing_place(const Sides& sides, const StackShape& shape,
                                              const Arithmetic& arithmetic, const Plan& plan,
                                              const Ring& drawn_in, BitStream& stream,
                                              const Execution& execution) {
  Sampler sampler{arithmetic, drawn_in, plan, stream, sides.kept};
  Workspace<typename Arithmetic::Value> drawn;
  const std::size_t per_pass = Checker{sides, arithmetic, execution, drawn}.rounds_per_pass();
  const StackPass<Arithmetic> pass{sides, shape, arithmetic, drawn.r, drawn.u};
  const std::size_t places = count_places(shape);
  std::atomic first_failing{places};
  for (std::size_t done = 0; done < plan.rounds && first_failing == places; done += per_pass) {
    sampler.draw(std::min(per_pass, plan.rounds - done), sides.rows(), sides.columns(), drawn.r, drawn.u);
    share_out_places(sides, places, execution,
                     [&](IndexRange some, const Execution& own) { pass.run(some, own, first_failing); });
  }
  return first_failing == places ? std::nullopt : std::optional{first_failing.load()};
}

/// Whether a factor is one matrix by its shape. Strides must not count, since a seed replays on any storage.
bool has_no_stack(const Node& factor) {
  return all_matrices(factor, [](const Node& leaf) {
    return std::ranges::all_of(leaf.source->axes, [](const StackAxis& axis) { return axis.size == 1; });
  });
}

/// Whether a side is a product such as W X[b], in which r would reach the shared factor changed at each place.
bool starts_with_shared_factor(const Node& side) {
  if (side.kind == Node::Kind::sum) return std::ranges::any_of(side.parts, starts_with_shared_factor);
  return side.parts.size() > 1 && side.parts.front().kind == Node::Kind::matrix &&
         has_no_stack(side.parts.front()) && !has_no_stack(side.parts.back());
}

}  // namespace

Outcome run_plan(const Sides& first, const StackShape& shape, const Plan& plan, const Ring& drawn_in,
                 const Options& options) {
  const std::size_t places = count_places(shape);
  if (places == 0) return run_plan(ProductSides{first.ring, {}, {}, {}}, plan, drawn_in, options);
  Options seeded = options;
  std::optional<std::size_t> failing;
  if (places > 1 && first.rows() != 0 && first.columns() != 0) {
    if (!seeded.seed) seeded.seed = SeedSource::of_this_thread().next();
    const Compaction compaction{first};
    const Execution execution{options.isa, options.threads};
    BitStream stream{*seeded.seed};
    const std::size_t bits = challenge_bits(plan);
    with_arithmetic(compaction.sides(), bits, plan.two_sided ? bits : 0, [&](const auto& arithmetic) {
      failing = find_failing_place(compaction.sides(), shape, arithmetic, plan, drawn_in, stream, execution);
    });
    if (!failing || !options.find_witness) {
      return {!failing,
              options.scheme,
              plan.rounds,
              stream.bits_drawn(),
              *seeded.seed,
              execution.isa(),
              failing ? std::nullopt : std::optional{plan.log2_error_bound}};
    }
  }
  if (shape.empty()) return run_plan(first, plan, drawn_in, options);
  // One place is left. If it has failed, the same rounds fail there again, and name a witness.
  const Place place = place_number(failing.value_or(0), shape);
  PlacedSides placed{first};
  placed.move_to(place);
  Outcome outcome = run_plan(placed.sides(), plan, drawn_in, seeded);
  if (failing && outcome.equal)
    throw std::runtime_error(
        "a round failed, but passes when it is repeated: did a matrix change meanwhile?");
  if (outcome.witness) outcome.batch = place;
  return outcome;
}

Verdict check(const Sides& first, const StackShape& shape, const Options& options) {
  const std::size_t rows = count_places(shape) == 0 ? 0 : first.rows();
  const Plan plan = make_plan(first.ring, rows, first.columns(), plan_options_of(options));
  // A named scheme keeps the round that it names.
  if (options.scheme != Scheme::automatic || plan.two_sided || rows == 0 ||
      !(starts_with_shared_factor(first.left) || starts_with_shared_factor(first.right)))
    return Verdict{run_plan(first, shape, plan, first.ring, options)};
  // In the transposed claim, r meets the shared factor first.
  const Plan turned = make_plan(first.ring, first.columns(), rows, plan_options_of(options));
  Outcome outcome = run_plan(PlacedSides{first, true}.sides(), shape, turned, first.ring, options);
  if (outcome.witness) std::swap(outcome.witness->row, outcome.witness->column);
  return Verdict{std::move(outcome)};
}

}  // namespace freivalds::detail
