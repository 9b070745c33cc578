// The rounds on one claim about polynomials, and its witness.
#pragma once

#include <stdexcept>

#include "freivalds/challenge/sampler.hpp"
#include "freivalds/verify/polynomials/binary_field.hpp"
#include "freivalds/verify/polynomials/planes.hpp"
#include "freivalds/verify/rounds/evaluator.hpp"
#include "freivalds/verify/verdict.hpp"

namespace freivalds::detail {

/// Challenges are constants, drawn as over R. Returns how many rounds it drew, which is at most `rounds`.
template <class Base, class Vectors>
std::size_t draw_pass(const PolynomialArithmetic<Base>& arithmetic, const Plan& plan, BitStream& stream,
                      const Sides& sides, std::size_t rounds, Vectors& r, Vectors& u) {
  // The vectors of a pass should hold no more than about 2^23 coefficients.
  std::size_t length = std::max<std::size_t>(arithmetic.ring().divisor().size(), 1);
  for (const Node* side : {&sides.left, &sides.right}) {
    for_each_leaf(*side, [&](const Node& leaf) {
      if (leaf.source != nullptr)
        length = std::max(length, coefficient_axis(arithmetic.ring(), *leaf.source).size);
    });
  }
  rounds = std::clamp<std::size_t>((std::size_t{1} << 23U) / (sides.dimensions() * length), 1,
                                   std::min<std::size_t>(rounds, 64));
  Block<typename Base::Value> right;
  Block<typename Base::Value> left;
  Sampler{arithmetic.base(), sides.ring, plan, stream}.draw(rounds, sides.rows(), sides.columns(), right,
                                                            left);
  for (auto [constants, vectors] : {std::pair{&right, &r}, std::pair{&left, &u}}) {
    vectors->resize(constants->count(), constants->length());
    for (std::size_t i = 0; i < constants->all().size(); ++i)
      vectors->all()[i].assign(1, constants->all()[i]);
  }
  return rounds;
}

/// Challenges are uniform on the field. They meet the sides from the left, which suits row-major matrices, unless
/// they would be longer there.
template <class Word>
std::size_t draw_pass(const BinaryLanes<Word>& field, const Plan& /*plan*/, BitStream& stream,
                      const Sides& sides, std::size_t rounds, Block<Word>& r, Block<Word>& u) {
  rounds = std::min<std::size_t>(rounds, field.lanes());
  const unsigned bits = static_cast<unsigned>(rounds) * field.degree();
  const bool from_left = sides.rows() <= sides.columns();
  r.resize(from_left ? 0 : 1, sides.columns());
  u.resize(from_left ? 1 : 0, sides.rows());
  for (Word& entry : from_left ? u[0] : r[0]) {
    entry = stream.take(std::min(bits, 64U));
    if (bits > 64) entry |= static_cast<Word>(Uint128{stream.take(bits - 64)} << 64U);
  }
  return rounds;
}

/// It keeps its vectors from one claim to the next, which must have sides of the same depth.
template <class Arithmetic>
class PolynomialRounds {
  using Vectors = Block<typename Arithmetic::Value>;

 public:
  PolynomialRounds(const Arithmetic& arithmetic, const Execution& execution)
      : arithmetic_(arithmetic), evaluator_(arithmetic, execution) {}

  /// Whether the sides agree in every round of the plan.
  bool pass(const Sides& sides, const Plan& plan, BitStream& stream) {
    spare_.resize(evaluator_.spare_blocks(sides.depth));
    for (std::size_t left = plan.rounds; left != 0;) {
      left -= draw_pass(arithmetic_, plan, stream, sides, left, r_, u_);
      from_ = r_.count() == 0 ? From::left : From::right;
      if (plan.two_sided) {
        evaluator_.sandwich(sides.left, u_, r_, left_, spare_.data());
        evaluator_.sandwich(sides.right, u_, r_, right_, spare_.data());
      } else {
        apply(sides, from_, from_ == From::left ? u_ : r_);
      }
      if (first_difference() != left_.all().size()) return false;
    }
    return true;
  }

  /// After a failure. A one-sided round names a row or a column, and recomputing that names an entry.
  PolynomialWitness find_witness(const Sides& sides, const Plan& plan) {
    if (plan.two_sided) {
      r_.keep(first_difference());
      apply(sides, From::right, r_);
    }
    const std::size_t line = known_difference();
    u_.reset(1, left_.length());
    arithmetic_.assign(u_[0][line], 1);
    apply(sides, from_ == From::left ? From::right : From::left, u_);
    const std::size_t place = known_difference();
    return {from_ == From::left ? place : line, from_ == From::left ? line : place,
            arithmetic_.lift(left_[0][place]), arithmetic_.lift(right_[0][place])};
  }

 private:
  void apply(const Sides& sides, From from, const Vectors& in) {
    evaluator_.apply(sides.left, from, in, left_, spare_.data());
    evaluator_.apply(sides.right, from, in, right_, spare_.data());
  }

  /// It counts through all the vectors, and is past their end if they are equal.
  [[nodiscard]] std::size_t first_difference() const {
    std::size_t i = 0;
    while (i < left_.all().size() && !arithmetic_.differ(left_.all()[i], right_.all()[i])) ++i;
    return i;
  }
  /// Its index within a vector.
  [[nodiscard]] std::size_t known_difference() const {
    if (const std::size_t i = first_difference(); i != left_.all().size()) return i % left_.length();
    throw std::runtime_error(
        "a round failed, but recomputing shows no wrong entry: did a matrix change meanwhile?");
  }

  Arithmetic arithmetic_;
  Evaluator<Arithmetic> evaluator_;
  From from_ = From::right;
  Vectors r_;
  Vectors u_;
  Vectors left_;
  Vectors right_;
  std::vector<Vectors> spare_;
};

}  // namespace freivalds::detail
