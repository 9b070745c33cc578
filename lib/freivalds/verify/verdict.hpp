// What a run returns: the answer, its bound or a wrong entry, and how to replay it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "freivalds/algebra/float_view.hpp"
#include "freivalds/algebra/rational.hpp"
#include "freivalds/challenge/scheme.hpp"
#include "freivalds/challenge/seed.hpp"
#include "freivalds/kernels/isa.hpp"

namespace freivalds {

/// An entry where C is wrong. Positions count from 0; under a modulus the values are in 0..M-1.
struct Witness {
  std::size_t row = 0;
  std::size_t column = 0;
  Integer expected;  ///< The entry of AB, or of an identity's left side.
  Integer found;     ///< The entry of C, or of the right side.

  friend bool operator==(const Witness&, const Witness&) = default;
};

/// The same over Q.
struct RationalWitness {
  std::size_t row = 0;
  std::size_t column = 0;
  Rational expected;
  Rational found;
};

/// The same for floats, where `found` is further than `tolerance` from the exact entry, or is not finite.
/// `expected` is that exact entry, rounded.
struct FloatWitness {
  std::size_t row = 0;
  std::size_t column = 0;
  double expected = 0;
  double found = 0;
  double tolerance = 0;
};

/// The same for polynomials. They are reduced, and are their coefficients from the lowest to the last non-zero one.
struct PolynomialWitness {
  std::size_t row = 0;
  std::size_t column = 0;
  std::vector<Integer> expected;
  std::vector<Integer> found;

  friend bool operator==(const PolynomialWitness&, const PolynomialWitness&) = default;
};

class Verdict;

namespace detail {

/// What a check of floats adds to its Outcome.
struct FloatOutcome {
  Precision precision;
  double max_error = 0;
  double typical_error = 0;
  std::uint64_t recomputed = 0;
  std::optional<FloatWitness> witness{};
  std::string note{};
};

/// The fields of a Verdict, as a run fills them in.
struct Outcome {
  bool equal;
  Scheme scheme;
  std::size_t rounds;
  std::uint64_t random_bits;
  Seed seed;
  Isa isa;
  std::optional<double> log2_error_bound{};
  std::optional<Witness> witness{};
  /// Only where the input had fractions. `witness` is then empty unless both values are integers.
  std::optional<RationalWitness> rational_witness{};
  /// How many factors the kernels read in every pass: 0 to 3 for AB = C. Plain loops read the others.
  unsigned matrices_on_kernels = 0;
  std::optional<FloatOutcome> floats{};
  std::vector<std::size_t> batch{};
  /// In a field of codes, `witness` is set too.
  std::optional<PolynomialWitness> polynomial_witness{};
};

/// For the project's own tests and experiments, which report the path that ran.
const Outcome& outcome_of(const Verdict& verdict);

}  // namespace detail

/// The answer to "is AB = C?". A rejection is always right.
class Verdict {
 public:
  explicit Verdict(detail::Outcome outcome) : outcome_(std::move(outcome)) {}

  [[nodiscard]] bool equal() const { return outcome_.equal; }
  explicit operator bool() const { return equal(); }

  /// A wrong product would have passed with chance at most 2 to this power, which is rounded up and at least
  /// -128. Empty where the answer is certain, as every rejection is.
  [[nodiscard]] std::optional<double> log2_error_bound() const { return outcome_.log2_error_bound; }

  /// Throws std::logic_error unless the product was rejected with Options::find_witness.
  /// Over Q it also throws if a value is a fraction.
  [[nodiscard]] const Witness& witness() const {
    if (outcome_.witness) return *outcome_.witness;
    if (outcome_.floats) throw std::logic_error("the verdict is about floats: ask for float_witness()");
    if (outcome_.polynomial_witness)
      throw std::logic_error("the witness holds polynomials: ask for polynomial_witness()");
    throw std::logic_error(outcome_.rational_witness
                               ? "the witness holds fractions: ask for rational_witness()"
                               : "the verdict has no witness");
  }
  /// The witness in any ring, and over Q.
  [[nodiscard]] RationalWitness rational_witness() const {
    if (outcome_.rational_witness) return *outcome_.rational_witness;
    return {witness().row, witness().column, Rational{witness().expected}, Rational{witness().found}};
  }

  /// The witness of a check of Polynomials. In GF(p^k), witness() has the same as codes.
  [[nodiscard]] const PolynomialWitness& polynomial_witness() const {
    if (outcome_.polynomial_witness) return *outcome_.polynomial_witness;
    throw std::logic_error("the verdict has no witness of polynomials");
  }

  /// The witness of a check of floats, which always finds one.
  [[nodiscard]] const FloatWitness& float_witness() const {
    if (outcome_.floats && outcome_.floats->witness) return *outcome_.floats->witness;
    throw std::logic_error("the verdict has no witness of floats");
  }
  /// The place in a stack of the witness's matrix, counted from 0. Empty where there is no stack or no witness.
  [[nodiscard]] const std::vector<std::size_t>& batch() const { return outcome_.batch; }

  /// What a check of floats took the product to be computed in. Throws std::logic_error on any other check.
  [[nodiscard]] Precision precision() const {
    if (outcome_.floats) return outcome_.floats->precision;
    throw std::logic_error("only a check of floats has a precision");
  }
  /// A remark on floats for the user, such as that the errors are unusually large. Mostly it is empty.
  [[nodiscard]] std::string note() const { return outcome_.floats ? outcome_.floats->note : std::string{}; }

  /// No entry is off by more than this, except with the chance in log2_error_bound().
  /// Like the next two, it throws std::logic_error unless the verdict accepted floats.
  [[nodiscard]] double max_error() const { return accepted_floats().max_error; }
  /// An estimate of the root mean square of the errors.
  [[nodiscard]] double typical_error() const { return accepted_floats().typical_error; }
  /// How many entries were recomputed and compared with their tolerance.
  [[nodiscard]] std::uint64_t recomputed() const { return accepted_floats().recomputed; }

  [[nodiscard]] Scheme scheme() const { return outcome_.scheme; }
  /// As planned; a rejection may come before the last of them.
  [[nodiscard]] std::size_t rounds() const { return outcome_.rounds; }
  /// The bits drawn from the seed's stream, rejected samples included.
  [[nodiscard]] std::uint64_t random_bits() const { return outcome_.random_bits; }
  /// Given back in Options::seed, it replays the run.
  [[nodiscard]] const Seed& seed() const { return outcome_.seed; }
  [[nodiscard]] Isa isa() const { return outcome_.isa; }

 private:
  friend const detail::Outcome& detail::outcome_of(const Verdict& verdict);

  [[nodiscard]] const detail::FloatOutcome& accepted_floats() const {
    if (outcome_.floats && equal()) return *outcome_.floats;
    throw std::logic_error("only an acceptance of floats measures their errors");
  }

  detail::Outcome outcome_;
};

inline const detail::Outcome& detail::outcome_of(const Verdict& verdict) { return verdict.outcome_; }

}  // namespace freivalds
