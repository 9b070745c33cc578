// Applies an expression to vectors, one pass for each factor, without ever multiplying two matrices.
// proofs/coq/IdentityStatements.v states the same recursion, and that it gives the matrix of the expression.
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "freivalds/verify/rounds/number_kind.hpp"

namespace freivalds::detail {

/// Its functions take `spare`, an array of blocks for their intermediate vectors.
/// The caller must give it spare_blocks(sides.depth) of them.
template <NumberKind Arithmetic>
class Evaluator {
 public:
  using Value = typename Arithmetic::Value;
  using Vectors = Block<Value>;
  using Scalars = Block<Scalar<Value>>;

  static constexpr std::size_t spare_blocks(std::size_t depth) { return depth + 3; }

  // NOLINTNEXTLINE(modernize-pass-by-value): most arithmetics are a few words, which moving would only copy
  Evaluator(const Arithmetic& arithmetic, const Execution& execution)
      : arithmetic_(arithmetic), execution_(execution) {}

  /// Sets each vector of `out` to the node applied to that of `in`.
  void apply(const Node& node, From from, const Vectors& in, Vectors& out, Vectors* spare) {
    const std::size_t length = from == From::right ? node.layout.rows : node.layout.columns;
    switch (node.kind) {
      case Node::Kind::matrix:
        if (apply_matrix(arithmetic_, execution_, node, from, in, out)) ++kernel_products_;
        return;
      case Node::Kind::ones:
        return apply_ones(length, in, out);
      case Node::Kind::product:
        return apply_factors(node.parts, from, in, out, spare);
      case Node::Kind::sum:
        out.reset(in.count(), length);
        for (const Node& term : node.parts) {
          apply(term, from, in, spare[0], spare + 1);
          add_multiple(arithmetic_, out, *term.weight, spare[0]);
        }
    }
  }

  /// The same for the product of some factors.
  void apply_factors(std::span<const Node> factors, From from, const Vectors& in, Vectors& out,
                     Vectors* spare) {
    if (factors.empty()) out = in;
    for (std::size_t done = 0; done < factors.size(); ++done) {
      if (done != 0) {
        std::swap(out, spare[0]);
        for (Value& value : spare[0].all()) arithmetic_.shorten(value);
      }
      const Node& factor = factors[from == From::left ? done : factors.size() - 1 - done];
      apply(factor, from, done == 0 ? in : spare[0], out, spare + 1);
    }
  }

  /// Sets out[t] to the one number u[t]^T E r[t].
  /// In a product, u meets the left half of the factors and r the right, so both start on a short challenge.
  void sandwich(const Node& node, const Vectors& u, const Vectors& r, Scalars& out, Vectors* spare) {
    if (node.kind == Node::Kind::sum) {
      out.reset(r.count(), 1);
      Scalars own;
      for (const Node& term : node.parts) {
        sandwich(term, u, r, own, spare);
        add_multiple(scalars_of(arithmetic_), out, *term.weight, own);
      }
      return;
    }
    const auto factors = node.kind == Node::Kind::product ? node.parts : std::span{&node, 1};
    // A factor in the very middle goes to the side from which it is read faster.
    std::size_t cut = factors.size() / 2;
    if (factors.size() % 2 != 0 && !is_faster_than_transpose(factors[cut].layout)) ++cut;
    if (cut != 0) apply_factors(factors.first(cut), From::left, u, spare[0], spare + 2);
    if (cut != factors.size()) apply_factors(factors.subspan(cut), From::right, r, spare[1], spare + 2);
    const Vectors& left = cut != 0 ? spare[0] : u;
    const Vectors& right = cut != factors.size() ? spare[1] : r;
    out.resize(r.count(), 1);
    for (std::size_t t = 0; t < r.count(); ++t) arithmetic_.dot(out[t][0], left[t], right[t]);
  }

  /// How many matrices the kernels have read since the last call.
  unsigned take_kernel_products() { return std::exchange(kernel_products_, 0); }

 private:
  /// Every entry of J v is the sum of the entries of v.
  void apply_ones(std::size_t length, const Vectors& in, Vectors& out) const {
    Value one{};
    arithmetic_.assign(one, 1);
    out.resize(in.count(), length);
    for (std::size_t t = 0; t < in.count(); ++t) {
      Value total{};
      for (const Value& value : in[t]) arithmetic_.add_values(total, one, value);
      std::ranges::fill(out[t], total);
    }
  }

  template <class Number>
  static void add_multiple(const auto& arithmetic, Block<Number>& sums, const Rational& weight,
                           const Block<Number>& terms) {
    const Number factor = value_of(arithmetic, weight);
    for (std::size_t i = 0; i < sums.all().size(); ++i)
      arithmetic.add_values(sums.all()[i], factor, terms.all()[i]);
  }

  Arithmetic arithmetic_;
  const Execution& execution_;
  unsigned kernel_products_ = 0;
};

}  // namespace freivalds::detail
