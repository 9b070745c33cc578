#include "freivalds/verify/identities/shaped_identity.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "freivalds/verify/rounds/magnitudes.hpp"

namespace freivalds::detail {
namespace {

/// Up to this many factors, the work is about that of reading the input, and is never refused.
constexpr std::size_t most_unlimited_factors = 16;
/// The base-2 logarithm of the most word products that a round of a longer identity may take.
constexpr unsigned max_work_bits = 40;

/// The words that one pass reads from a leaf, and the entries of the two vectors that it joins.
double words_read(const Layout& leaf) {
  auto words = static_cast<double>(leaf.rows + leaf.columns);
  if (leaf.storage != Storage::none) {
    words += static_cast<double>(leaf.rows * leaf.columns) *
             static_cast<double>(std::max<std::size_t>(1, leaf.entry_bytes / 8));
  }
  if (leaf.scatter != nullptr)
    words += static_cast<double>(leaf.scatter->words.size() + leaf.scatter->longer.size());
  return words;
}

}  // namespace

ShapedIdentity::ShapedIdentity(const Identity& identity, const Ring& ring, Interpretation interpretation)
    : interpretation_(std::move(interpretation)),
      shapes_(infer_shapes(identity)),
      factors_(tree_of(identity.left).factors + tree_of(identity.right).factors),
      sides_{ring, {}, {}, 0, std::max(tree_of(identity.left).nesting, tree_of(identity.right).nesting) + 1} {
  sides_.left = build(tree_of(identity.left), false);
  sides_.right = build(tree_of(identity.right), false);
}

Node ShapedIdentity::build(const ExpressionTree& tree, bool transposed) {
  if (tree.kind == ExpressionTree::Kind::matrix) return build_matrix(*tree.matrix, transposed);
  if (tree.kind == ExpressionTree::Kind::transposed) return build(tree.parts[0], !transposed);
  const Layout upright{.rows = shapes_.at(&tree).rows, .columns = shapes_.at(&tree).columns};
  const Layout shape = transposed ? upright.transposed() : upright;
  if (tree.kind == ExpressionTree::Kind::ones) return {Node::Kind::ones, shape};
  if (tree.kind == ExpressionTree::Kind::zero || tree.kind == ExpressionTree::Kind::sum ||
      tree.kind == ExpressionTree::Kind::scaled) {
    return {Node::Kind::sum, shape, parts_.emplace_back(build_terms(tree, transposed))};
  }
  return {Node::Kind::product, shape, parts_.emplace_back(build_factors(tree, transposed))};
}

Node ShapedIdentity::build_matrix(const NamedMatrix& source, bool transposed) {
  if (!matrices_.contains(&source)) matrices_.emplace(&source, interpretation_.matrix(source));
  const Layout& upright = layout_of(matrices_.at(&source));
  return {.kind = Node::Kind::matrix,
          .layout = transposed ? upright.transposed() : upright,
          .source = &source,
          .is_transposed = transposed};
}

std::vector<Node> ShapedIdentity::build_terms(const ExpressionTree& tree, bool transposed) {
  const auto term_of = [&](const ExpressionTree& part) {
    const bool is_scaled = part.kind == ExpressionTree::Kind::scaled;
    Node term = build(is_scaled ? part.parts[0] : part, transposed);
    term.weight = &weights_.emplace_back(interpretation_.scalar(is_scaled ? part.scalar : Rational{1}));
    return term;
  };
  if (tree.kind == ExpressionTree::Kind::scaled) return {term_of(tree)};
  std::vector<Node> terms;
  terms.reserve(tree.parts.size());
  for (const ExpressionTree& part : tree.parts) terms.push_back(term_of(part));
  return terms;
}

std::vector<Node> ShapedIdentity::build_factors(const ExpressionTree& tree, bool transposed) {
  const std::size_t copies = tree.kind == ExpressionTree::Kind::power ? tree.exponent : 1;
  std::vector<Node> factors;
  for (std::size_t i = 0; i < tree.parts.size() && copies != 0; ++i) {
    // The transpose of a product is that of its factors, from last to first.
    const Node factor = build(tree.parts[transposed ? tree.parts.size() - 1 - i : i], transposed);
    sides_.inner = std::max({sides_.inner, factor.layout.rows, factor.layout.columns});
    // A product within a product joins the one chain, so that a two-sided round can meet in its middle.
    const auto chain = factor.kind == Node::Kind::product ? factor.parts : std::span{&factor, 1};
    for (std::size_t copy = 0; copy < copies; ++copy)
      factors.insert(factors.end(), chain.begin(), chain.end());
    if (factor.kind == Node::Kind::product) parts_.pop_back();
  }
  return factors;
}

std::size_t ShapedIdentity::value_bits() const {
  std::map<const NamedMatrix*, std::size_t> measured;
  const auto bits_of = [&](const Node& leaf) {
    const auto [place, is_new] = measured.try_emplace(leaf.source);
    if (is_new) place->second = measured_bits(*leaf.source);
    return place->second;
  };
  return std::max(detail::value_bits(sides_.left, bits_of), detail::value_bits(sides_.right, bits_of));
}

void ShapedIdentity::refuse_too_much_work(std::size_t vector_bits, std::size_t numbers_per_entry) const {
  if (factors_ <= most_unlimited_factors) return;
  if (vector_bits == 0) vector_bits = value_bits();
  double words = 0;
  for (const Node* side : {&sides_.left, &sides_.right}) {
    for_each_leaf(*side, [&](const Node& leaf) { words += words_read(leaf.layout); });
  }
  const double work_bits = std::log2(
      words * static_cast<double>(std::max<std::size_t>(1, ceil_div(vector_bits, 64)) * numbers_per_entry));
  if (work_bits <= max_work_bits) return;
  throw std::invalid_argument(
      "a round of this identity could take 2^" + std::to_string(static_cast<int>(std::ceil(work_bits))) +
      " multiplications of words, which is past the limit of 2^" + std::to_string(max_work_bits));
}

}  // namespace freivalds::detail
