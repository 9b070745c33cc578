// Freivalds' check of AB = C or of any identity, with the library's challenges or the caller's.
#pragma once

#include <vector>

#include "freivalds/algebra/matrix_view.hpp"
#include "freivalds/algebra/ring.hpp"
#include "freivalds/verify/expression.hpp"
#include "freivalds/verify/floats.hpp"
#include "freivalds/verify/options.hpp"
#include "freivalds/verify/polynomials.hpp"
#include "freivalds/verify/static_shape.hpp"
#include "freivalds/verify/verdict.hpp"

namespace freivalds {

namespace detail {
Verdict verify_over_rationals(const Identity& identity, Options options);
Verdict verify_floats(const Floats& floats, const Identity& identity, const Options& options);
Verdict verify_polynomials(const Polynomials& ring, const Identity& identity, const Options& options);
}  // namespace detail

/// Decides whether AB = C in the ring, for A of m x k, B of k x n and C of m x n. Entries may be negative or
/// unreduced. Takes O(rounds (mk + kn + mn)) time and O(rounds (m + k + n)) memory per thread.
/// On sparse matrices the memory follows the entries alone, and so does the time unless draws are discarded.
/// Throws std::invalid_argument on shapes that do not fit, bad options, or a scheme unsound in the ring.
[[nodiscard]] Verdict verify(const Ring& ring, const MatrixView& a, const MatrixView& b, const MatrixView& c,
                             const Options& options = {});

/// The same where two or three of the matrices are arrays: shapes that do not fit fail to compile.
template <class A, class B, class C>
[[nodiscard]] Verdict verify(const Ring& ring, const A& a, const B& b, const C& c,
                             const Options& options = {})
  requires detail::SeveralStatic<A, B, C>
{
  detail::require_static_shapes_fit<A, B, C>();
  return verify(ring, MatrixView{a}, MatrixView{b}, MatrixView{c}, options);
}

/// Decides an identity such as u * a * v == s, with one pass over each factor.
/// In a witness, `expected` is the left side's entry and `found` the right side's.
/// Throws std::invalid_argument as above, on fractions that the ring cannot take,
/// and past the limit on work that docs/identities.md states.
[[nodiscard]] Verdict verify(const Ring& ring, const Identity& identity, const Options& options = {});

/// This one only explains a mistake.
template <class Numbers, std::same_as<bool> Compared>
Verdict verify(const Numbers& /*numbers*/, Compared /*compared*/, const Options& options = {}) {
  static_assert(!std::same_as<Compared, bool>,
                "freivalds: == on two plain matrices gives a bool and not an identity: write "
                "freivalds::Expression{a} == b");
  return verify(Ring{}, Expression::zero() == Expression::zero(), options);
}

/// Both forms over Q, where Verdict::rational_witness() names a wrong entry.
/// They are templates so that {} as the first argument still means a Ring.
template <std::same_as<Rationals> Q>
[[nodiscard]] Verdict verify(Q /*rationals*/, const Identity& identity, const Options& options = {}) {
  return detail::verify_over_rationals(identity, options);
}
template <std::same_as<Rationals> Q>
[[nodiscard]] Verdict verify(Q rationals, const RationalView& a, const RationalView& b, const RationalView& c,
                             const Options& options = {}) {
  return verify(rationals, Expression{a, "A"} * Expression{b, "B"} == Expression{c, "C"}, options);
}

/// Both forms for floats of any types. A rejection is certain, and Verdict::float_witness() names an entry that is
/// beyond its tolerance. An acceptance bounds every error by Verdict::max_error().
/// The time is quadratic, except that a given tolerance may force rows to be recomputed.
/// Throws std::invalid_argument on NaN or infinity in a factor, and on any scheme but the automatic one.
template <std::same_as<Floats> R>
[[nodiscard]] Verdict verify(const R& floats, const Identity& identity, const Options& options = {}) {
  return detail::verify_floats(floats, identity, options);
}
template <std::same_as<Floats> R>
[[nodiscard]] Verdict verify(const R& floats, const FloatView& a, const FloatView& b, const FloatView& c,
                             const Options& options = {}) {
  return verify(floats, Expression{a, "A"} * Expression{b, "B"} == Expression{c, "C"}, options);
}

/// Both forms for polynomials and extension fields, where Verdict::polynomial_witness() names a wrong entry.
/// It also throws on a code that is past the field, on the schemes `uniform` and `powers`, and past max_degree.
template <std::same_as<Polynomials> P>
[[nodiscard]] Verdict verify(const P& ring, const Identity& identity, const Options& options = {}) {
  return detail::verify_polynomials(ring, identity, options);
}
template <std::same_as<Polynomials> P>
[[nodiscard]] Verdict verify(const P& ring, const MatrixView& a, const MatrixView& b, const MatrixView& c,
                             const Options& options = {}) {
  return verify(ring, Expression{a, "A"} * Expression{b, "B"} == Expression{c, "C"}, options);
}

/// AB = C where any of the three is a Stack, for any kind of number. They broadcast as in numpy.matmul.
/// There is one verdict, with the bound of one product, and Verdict::batch() is the place of its witness.
template <class Numbers = Ring, class A, class B, class C>
[[nodiscard]] Verdict verify(const Numbers& numbers, const A& a, const B& b, const C& c,
                             const Options& options = {})
  requires(detail::is_stack<A> || detail::is_stack<B> || detail::is_stack<C>)
{
  return verify(numbers, Expression{a, "A"} * Expression{b, "B"} == Expression{c, "C"}, options);
}

/// For each column r of `challenges` (n x rounds), whether A (B r) = C r. The caller answers for the bound.
/// Of the options, only `threads` and `isa` apply.
[[nodiscard]] std::vector<bool> run_rounds(const Ring& ring, const MatrixView& a, const MatrixView& b,
                                           const MatrixView& c, const MatrixView& challenges,
                                           const Options& options = {});

/// For each column u of `left` (m x rounds) and r of `right` (n x rounds), whether (u^T A)(B r) = u^T (C r).
[[nodiscard]] std::vector<bool> run_two_sided_rounds(const Ring& ring, const MatrixView& a,
                                                     const MatrixView& b, const MatrixView& c,
                                                     const MatrixView& left, const MatrixView& right,
                                                     const Options& options = {});

}  // namespace freivalds
