#include "freivalds/verify/stacks/placed_sides.hpp"

#include <algorithm>

namespace freivalds::detail {

PlacedSides::PlacedSides(const Sides& first, bool transposed) : sides_(first) {
  detach(sides_.left, transposed);
  detach(sides_.right, transposed);
}

void PlacedSides::detach(Node& node, bool transposed) {
  if (transposed) {
    node.layout = node.layout.transposed();
    node.is_transposed = !node.is_transposed;
  }
  if (node.kind == Node::Kind::matrix) leaves_.emplace_back(&node, node.layout);
  std::vector<Node>& parts = parts_.emplace_back(node.parts.begin(), node.parts.end());
  if (transposed) std::ranges::reverse(parts);
  for (Node& part : parts) detach(part, transposed);
  node.parts = parts;
}

void PlacedSides::move_to(const Place& place) {
  for (auto& [leaf, first] : leaves_)
    leaf->layout = moved(first, *leaf->source, offset_at(*leaf->source, place));
}

}  // namespace freivalds::detail
