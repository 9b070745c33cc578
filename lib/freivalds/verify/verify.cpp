#include "freivalds/verify/verify.hpp"

#include <numeric>
#include <stdexcept>
#include <string>

#include "freivalds/verify/identities/shaped_identity.hpp"
#include "freivalds/verify/rounds/checker.hpp"
#include "freivalds/verify/rounds/magnitudes.hpp"
#include "freivalds/verify/rounds/run.hpp"
#include "freivalds/verify/stacks/check.hpp"

namespace freivalds::detail {
namespace {

/// Z and Z/M take matrices of integers, and any scalar that they can divide out.
Interpretation integers_of(const Ring& ring) {
  return {[&ring](const NamedMatrix& matrix) {
            if (holds_integers(matrix)) return matrix.exact().numerators;
            throw std::invalid_argument(
                matrix.name + " holds fractions, which need freivalds::Rationals and not " + ring.name());
          },
          [&ring](const Rational& scalar) { return as_integer_in(ring, scalar); }};
}

void check_challenges(const MatrixView& challenges, std::size_t length, std::size_t rounds) {
  if (challenges.rows() == length && challenges.columns() == rounds) return;
  throw std::invalid_argument("the challenges are " + std::to_string(challenges.rows()) + " x " +
                              std::to_string(challenges.columns()) + ", but must be " +
                              std::to_string(length) + " x " + std::to_string(rounds) +
                              ", a column for each round");
}

/// Runs the caller's challenges. They are two-sided unless `left` is null.
std::vector<bool> run_given(const Sides& sides, const MatrixView* left, const MatrixView& right,
                            const Options& options) {
  const std::size_t rounds = right.columns();
  check_challenges(right, sides.columns(), rounds);
  if (left != nullptr) check_challenges(*left, sides.rows(), rounds);
  const Execution execution{options.isa, options.threads};
  std::vector<bool> passed;
  const std::size_t left_bits = left == nullptr ? 0 : entry_bits(layout_of(*left));
  with_arithmetic(
      sides, entry_bits(layout_of(right)), left_bits, [&]<class Arithmetic>(const Arithmetic& arithmetic) {
        Workspace<typename Arithmetic::Value> space;
        Checker checker{sides, arithmetic, execution, space};
        while (passed.size() < rounds) {
          std::vector<std::size_t> batch(std::min(checker.rounds_per_pass(), rounds - passed.size()));
          std::iota(batch.begin(), batch.end(), passed.size());
          checker.load_rows(layout_of(right).transposed(), batch, space.r);
          if (left != nullptr) checker.load_rows(layout_of(*left).transposed(), batch, space.u);
          const RoundMask failing =
              left != nullptr ? checker.failing_two_sided() : checker.failing_one_sided();
          for (std::size_t t = 0; t < batch.size(); ++t) passed.push_back((failing >> t & 1U) == 0);
        }
      });
  return passed;
}

}  // namespace
}  // namespace freivalds::detail

namespace freivalds {

Verdict verify(const Ring& ring, const MatrixView& a, const MatrixView& b, const MatrixView& c,
               const Options& options) {
  return detail::check(detail::ProductSides{ring, layout_of(a), layout_of(b), layout_of(c)}, options);
}

Verdict verify(const Ring& ring, const Identity& identity, const Options& options) {
  const detail::ShapedIdentity shaped{identity, ring, detail::integers_of(ring)};
  shaped.refuse_too_much_work(detail::integer_view(ring.modulus()).bits());
  return detail::check(shaped.sides(), detail::stack_shape(identity), options);
}

std::vector<bool> run_rounds(const Ring& ring, const MatrixView& a, const MatrixView& b, const MatrixView& c,
                             const MatrixView& challenges, const Options& options) {
  return detail::run_given(detail::ProductSides{ring, layout_of(a), layout_of(b), layout_of(c)}, nullptr,
                           challenges, options);
}

std::vector<bool> run_two_sided_rounds(const Ring& ring, const MatrixView& a, const MatrixView& b,
                                       const MatrixView& c, const MatrixView& left, const MatrixView& right,
                                       const Options& options) {
  return detail::run_given(detail::ProductSides{ring, layout_of(a), layout_of(b), layout_of(c)}, &left, right,
                           options);
}

}  // namespace freivalds
