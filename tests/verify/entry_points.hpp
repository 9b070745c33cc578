// Every call that gives a verdict on challenges of its own. battery_test.cpp puts them all through the same tests,
// so a new one needs only its line in entry_points().
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "challenge/specification.hpp"
#include "freivalds/freivalds.hpp"

namespace freivalds::testing {

/// What the kinds of verdict have in common.
struct Answer {
  Answer() = default;
  Answer(const Verdict& whole) : equal(whole), log2_error_bound(whole.log2_error_bound()), verdict(whole) {}
  Answer(const KeyVerdict& of_key) : equal(of_key), log2_error_bound(of_key.log2_error_bound()) {}

  bool equal = false;
  std::optional<double> log2_error_bound;
  /// A key tells no more than the two above.
  std::optional<Verdict> verdict;
};

/// The claim AB = C.
struct ClaimedProduct {
  Ring ring;
  Matrix a{};
  Matrix b{};
  Matrix c{};
};

struct EntryPoint {
  enum class Kind {
    plain,
    key,
    /// It takes only claims over Z, and draws primes besides its rounds, which aim at half the error.
    over_q,
    /// It runs other rounds before those of its verdict.
    repair,
    /// It does not count the matrices that the kernels read.
    stack,
  };

  std::string name;
  Answer (*judge)(const ClaimedProduct&, const Options&);
  Kind kind = Kind::plain;
  /// Null unless it takes any identity.
  Answer (*judge_identity)(const Ring&, const Identity&, const Options&) = nullptr;

  /// The rounds that docs/challenges.md specifies for it. Empty if the options are refused.
  [[nodiscard]] std::optional<specified::Plan> plan(const Ring& ring, std::size_t rows, std::size_t columns,
                                                    Options options) const {
    if (kind == Kind::key) return specified::key_plan(ring.modulus(), rows, columns, options);
    if (kind == Kind::over_q) ++options.error_bits;
    return specified::plan(ring.modulus(), rows, columns, options);
  }

  [[nodiscard]] std::vector<specified::Round> earlier_rounds(const specified::Plan& last,
                                                             const Options& options) const {
    if (kind != Kind::repair) return {};
    return specified::rounds_before_last_check(last, options.error_bits, options.seed.value().bytes());
  }
};

/// The matrix divided by d, which must outlive it.
inline RationalView divided(const Matrix& numerators, const Integer& d) {
  return RationalView{
      {numerators, {MatrixView::strided(&d, numerators.rows(), numerators.columns(), 0, 0), nullptr}}};
}

/// A stack that ends with the matrix, and is zero at the other places.
inline Expression after_zeros(const Matrix& last, std::size_t places) {
  const std::size_t size = last.rows() * last.columns();
  const auto stored_as = [&]<class T>(const std::shared_ptr<std::vector<T>>& all) {
    all->resize(places * size);
    last.for_each_nonzero([&](std::size_t row, std::size_t column, const Integer& entry) {
      (*all)[(places - 1) * size + row * last.columns() + column] = static_cast<T>(entry);
    });
    return Stack{Matrix{MatrixView::row_major(all->data(), last.rows(), last.columns()), all},
                 {{places, static_cast<std::ptrdiff_t>(size)}}};
  };
  bool fits = true;
  last.for_each_nonzero([&](std::size_t /*row*/, std::size_t /*column*/, const Integer& entry) {
    fits = fits && abs(entry) <= INT64_MAX;
  });
  return fits ? stored_as(std::make_shared<std::vector<std::int64_t>>())
              : stored_as(std::make_shared<std::vector<Integer>>());
}

/// Each way to put a claim to the library.
namespace ask {

inline Answer product(const ClaimedProduct& x, const Options& options) {
  return verify(x.ring, x.a, x.b, x.c, options);
}

inline Answer product_over_q(const ClaimedProduct& x, const Options& options) {
  const Integer d = 21;
  return verify(Rationals{}, divided(x.a, d), x.b, divided(x.c, d), options);
}

inline Answer identity(const Ring& ring, const Identity& claim, const Options& options) {
  return verify(ring, claim, options);
}

inline Answer identity_over_q(const Ring& /*ring*/, const Identity& claim, const Options& options) {
  return verify(Rationals{}, Rational{1, 21} * claim.left == Rational{1, 21} * claim.right, options);
}

/// AB = C as an identity that has every operation: A (I + E)^2 (B' (I - 2 E)')' + 3 J = C + 3 J.
/// E^2 is zero, so its sides differ by AB - C.
template <auto Judge>
Answer as_identity(const ClaimedProduct& x, const Options& options) {
  SparseBuilder corner;
  corner.add(0, x.b.rows() - 1, 5);
  const Matrix e = std::move(corner).finish(x.b.rows(), x.b.rows());
  const Expression unit = Expression::identity();
  const Expression threes = 3 * Expression::ones();
  const Expression left = x.a * power(unit + e, 2) * transposed(transposed(x.b) * transposed(unit - 2 * e));
  return Judge(x.ring, left + threes == x.c + threes, options);
}

/// As the last of a stack that shares B. Small matrices come in more places than they have rows, and so are read
/// a row of all places at a time.
inline Answer last_of_a_stack(const ClaimedProduct& x, const Options& options) {
  const std::size_t places = x.c.rows() + x.b.rows() + x.c.columns() <= 60 ? x.c.rows() + 2 : 2;
  return verify(x.ring, after_zeros(x.a, places) * x.b == after_zeros(x.c, places), options);
}

inline Answer key_for_b(const ClaimedProduct& x, const Options& options) {
  return Key::for_b(x.ring, x.b, options).verify(x.a, x.c);
}

/// On the transposed product, so that its r meets an error as that of the others does.
inline Answer key_for_a(const ClaimedProduct& x, const Options& options) {
  return Key::for_a(x.ring, x.b.transposed(), options).verify(x.a.transposed(), x.c.transposed());
}

/// It accepts C if it finds nothing to change.
inline Answer repairing(const ClaimedProduct& x, const Options& options) {
  try {
    const Repair repaired = repair(x.ring, x.a, x.b, x.c, options);
    return repaired.changes.empty() ? Answer{repaired.verdict} : Answer{};
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace ask

inline const std::vector<EntryPoint>& entry_points() {
  using enum EntryPoint::Kind;
  static const std::vector<EntryPoint> all{
      {"product", ask::product},
      {"identity", ask::as_identity<ask::identity>, plain, ask::identity},
      {"product_over_q", ask::product_over_q, over_q},
      {"identity_over_q", ask::as_identity<ask::identity_over_q>, over_q, ask::identity_over_q},
      {"stack", ask::last_of_a_stack, stack},
      {"key_for_a", ask::key_for_a, key},
      {"key_for_b", ask::key_for_b, key},
      {"repair", ask::repairing, EntryPoint::Kind::repair},
  };
  return all;
}

inline const EntryPoint& entry_point(const std::string& name) {
  return *std::ranges::find(entry_points(), name, &EntryPoint::name);
}

}  // namespace freivalds::testing
