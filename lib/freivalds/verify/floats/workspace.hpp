// The blocks in which both sides of a claim about floats are applied to vectors.
#pragma once

#include <vector>

#include "freivalds/algebra/recycled.hpp"
#include "freivalds/verify/floats/product.hpp"
#include "freivalds/verify/rounds/evaluator.hpp"

namespace freivalds::detail {

struct BallWorkspace {
  Block<Ball> vectors;
  Block<Ball> expected;
  Block<Ball> found;
  std::vector<Block<Ball>> spare;

  void prepare(const Sides& sides) { spare.resize(Evaluator<Balls>::spare_blocks(sides.depth) + 1); }

  friend std::size_t keep_for_reuse(BallWorkspace& space) {
    std::size_t bytes =
        space.vectors.keep_for_reuse() + space.expected.keep_for_reuse() + space.found.keep_for_reuse();
    for (Block<Ball>& block : space.spare) bytes += block.keep_for_reuse();
    return bytes;
  }
};

}  // namespace freivalds::detail
