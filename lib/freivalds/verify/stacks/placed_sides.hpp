// The sides of an identity of stacks, at one place after another. It serves every kind of number.
#pragma once

#include <list>
#include <vector>

#include "freivalds/verify/rounds/sides.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {

/// Whether holds(leaf) is true of every matrix in the node.
template <class Predicate>
bool all_matrices(const Node& node, const Predicate& holds) {
  bool all = true;
  for_each_leaf(node,
                [&](const Node& leaf) { all = all && (leaf.kind != Node::Kind::matrix || holds(leaf)); });
  return all;
}

/// A copy of the sides whose matrices can be moved through their stacks, which allocates nothing.
class PlacedSides {
 public:
  /// `first` must outlive it, and each of its stacks must lie in the memory of its `source`, as the numerators do.
  /// With `transposed`, it holds the transposes of the two sides.
  explicit PlacedSides(const Sides& first, bool transposed = false);
  PlacedSides(const PlacedSides&) = delete;
  PlacedSides& operator=(const PlacedSides&) = delete;

  void move_to(const Place& place);
  [[nodiscard]] const Sides& sides() const { return sides_; }

 private:
  /// Makes a node, which is a copy already, point at copies of its parts.
  void detach(Node& node, bool transposed);

  Sides sides_;
  std::list<std::vector<Node>> parts_;
  /// Each matrix of the copy, and its layout at the first place.
  std::vector<std::pair<Node*, Layout>> leaves_;
};

}  // namespace freivalds::detail
