#include "freivalds/verify/floats/stacks.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <string>

namespace freivalds::detail {
namespace {

/// A claim such as X[b] W = Y[b] as a single one, in which the matrices of X and of Y stand one below the other.
/// Each row keeps its own residual, and W is read as often as in one product.
class TallClaim {
 public:
  TallClaim(const Sides& first, const StackShape& shape, bool transposed)
      : shape_(shape), places_(count_places(shape)), turned_(first, transposed), sides_(turned_.sides()) {
    if (!stretch(sides_.left) || !stretch(sides_.right) || shared_entries_ == 0) return;
    std::size_t copied_entries = 0;
    for (const Node* head : heads_)
      copied_entries += in_place(*head) ? 0 : head->layout.rows * head->layout.columns;
    // Otherwise copying would cost more than reading the shared factors again, or more than any memory holds.
    if (copied_entries > shared_entries_ ||
        (Uint128{places_} * (copied_entries + first.dimensions())) >> 40U != 0)
      return;
    for (Node* head : heads_) head->layout = in_place(*head) ? *in_place(*head) : copy_of(*head);
    exists_ = true;
  }

  /// Null if the claim is not of that kind.
  [[nodiscard]] const Sides* sides() const { return exists_ ? &sides_ : nullptr; }

 private:
  /// Gives a node the rows of all places, and lists the matrices that are still to get them. Returns false unless
  /// the node is a sum of products in which only the first factor changes from place to place.
  bool stretch(Node& node) {
    if (node.kind == Node::Kind::matrix) {
      heads_.push_back(&node);
      return node.layout.entry_bytes != 0;
    }
    node.layout.rows *= places_;
    std::vector<Node>& parts = parts_.emplace_back(node.parts.begin(), node.parts.end());
    node.parts = parts;
    if (node.kind != Node::Kind::product)
      return std::ranges::all_of(parts, [&](Node& term) { return stretch(term); });
    const auto count_shared = [&](const Node& leaf) {
      shared_entries_ += leaf.layout.scatter != nullptr ? leaf.layout.scatter->words.size()
                                                        : leaf.layout.rows * leaf.layout.columns;
      return is_shared(*leaf.source);
    };
    return !parts.empty() && stretch(parts[0]) &&
           std::all_of(parts.begin() + 1, parts.end(),
                       [&](const Node& factor) { return all_matrices(factor, count_shared); });
  }

  [[nodiscard]] std::optional<Layout> in_place(const Node& head) const {
    if (count_places(stored_shape(*head.source)) != places_) return std::nullopt;
    return as_one_tall_matrix(head.layout, *head.source);
  }

  Layout copy_of(const Node& head) {
    Layout tall = head.layout;
    const std::size_t bytes = tall.entry_bytes;
    tall.rows *= places_;
    tall.column_stride = static_cast<std::ptrdiff_t>(bytes);
    tall.row_stride = static_cast<std::ptrdiff_t>(bytes * tall.columns);
    std::byte* to = copies_.emplace_back(tall.rows * tall.columns * bytes).data();
    tall.data = to;
    for (std::size_t number = 0; number < places_; ++number) {
      const Layout from =
          moved(head.layout, *head.source, offset_at(*head.source, place_number(number, shape_)));
      for (std::size_t i = 0; i < from.rows; ++i) {
        for (std::size_t j = 0; j < from.columns; ++j, to += bytes)
          std::memcpy(to, from.data + from.offset(i, j), bytes);
      }
    }
    return tall;
  }

  const StackShape& shape_;
  std::size_t places_;
  PlacedSides turned_;
  Sides sides_;
  std::list<std::vector<Node>> parts_;
  std::list<std::vector<std::byte>> copies_;
  std::vector<Node*> heads_;
  std::size_t shared_entries_ = 0;
  bool exists_ = false;
};

/// Empty if the claim has no tall form, or if a factor is refused, since only its own place can name the entry.
std::optional<Outcome> check_as_tall_claim(const Sides& first, const StackShape& shape, bool transposed,
                                           const Floats& floats, const FloatCheck& check) {
  const TallClaim tall{first, shape, transposed};
  if (tall.sides() == nullptr) return std::nullopt;
  try {
    Outcome outcome = check(*tall.sides(), floats);
    if (std::optional<FloatWitness>& witness = outcome.floats->witness) {
      const std::size_t rows = transposed ? first.columns() : first.rows();
      outcome.batch = place_number(witness->row / rows, shape);
      witness->row %= rows;
      if (transposed) std::swap(witness->row, witness->column);
    }
    return outcome;
  } catch (const NonFiniteFactor&) {
    return std::nullopt;
  }
}

Outcome check_at(const Place& place, PlacedSides& placed, const Floats& floats, const FloatCheck& check) {
  placed.move_to(place);
  try {
    Outcome outcome = check(placed.sides(), floats);
    if (!outcome.equal) outcome.batch = place;
    return outcome;
  } catch (const NonFiniteFactor& error) {
    std::string indices;
    for (const std::size_t index : place)
      indices += (indices.empty() ? "" : ", ") + std::to_string(index + 1);
    throw NonFiniteFactor{"in matrix (" + indices + ") of the stack, " + error.what()};
  }
}

Outcome check_each_place(const Sides& first, const StackShape& shape, const Floats& floats,
                         const FloatCheck& check) {
  const std::size_t places = count_places(shape);
  std::size_t number = 0;
  Floats here = floats;
  if (floats.progress)
    here.progress = [&](double part) {
      floats.progress((static_cast<double>(number) + part) / static_cast<double>(places));
    };
  PlacedSides placed{first};
  Outcome whole = check_at(place_number(0, shape), placed, here, check);
  FloatOutcome& all = *whole.floats;
  long double squares = std::pow(static_cast<long double>(all.typical_error), 2);
  while (whole.equal && ++number < places) {
    if (here.progress) here.progress(0);
    Outcome outcome = check_at(place_number(number, shape), placed, here, check);
    if (!outcome.equal) return outcome;
    all.max_error = std::max(all.max_error, outcome.floats->max_error);
    all.recomputed += outcome.floats->recomputed;
    squares += std::pow(static_cast<long double>(outcome.floats->typical_error), 2);
    if (all.note.empty()) all.note = outcome.floats->note;
    // The answer is certain only if it is so at every place.
    if (outcome.log2_error_bound) whole.log2_error_bound = outcome.log2_error_bound;
  }
  all.typical_error = static_cast<double>(std::sqrt(squares / places));
  return whole;
}

}  // namespace

Outcome check_float_stack(const Sides& first, const StackShape& shape, const Floats& floats,
                          const FloatCheck& check) {
  if (shape.empty()) return check(first, floats);
  if (count_places(shape) == 0 || first.rows() == 0 || first.columns() == 0) {
    Sides empty = first;
    empty.right.layout.rows = 0;
    return check(empty, floats);
  }
  for (const bool transposed : {false, true}) {
    if (count_places(shape) == 1) break;
    if (std::optional<Outcome> outcome = check_as_tall_claim(first, shape, transposed, floats, check))
      return *outcome;
  }
  return check_each_place(first, shape, floats, check);
}

}  // namespace freivalds::detail
