// Chooses the challenges of a run and bounds its error. A kind of number with a folder of its own adds
// its share of the bound there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "freivalds/algebra/ring.hpp"
#include "freivalds/challenge/scheme.hpp"

namespace freivalds::detail {

/// The longest challenge that the library chooses for itself: one multiplication per 32 bits of an entry.
inline constexpr unsigned short_challenge_bits = 23;
/// The same under a modulus of at most 2^16, whose residues meet the 16-bit kernels.
inline constexpr unsigned tiny_challenge_bits = 12;
inline constexpr std::size_t max_rounds = std::size_t{1} << 24U;
inline constexpr unsigned max_set_bits = 62;
/// No run reports a bound below 2 to minus this, however many rounds it has. The theorems are about ideal
/// draws and a modulus that is truly prime, but a seed has 256 bits, and the primality test errs with chance
/// 2^-128. proofs/README.md shows how this floor takes both into account.
inline constexpr unsigned strongest_error_bits = 128;

/// The fields of Options that decide the challenges.
struct PlanOptions {
  Scheme scheme = Scheme::automatic;
  unsigned error_bits = 64;
  std::optional<std::size_t> rounds{};
  std::optional<unsigned> set_bits{};
};

enum class Draw {
  from_set,    ///< Each entry is uniform on S = {0, ..., set_size - 1}.
  whole_ring,  ///< Each entry is uniform on Z/M.
  signs,       ///< Each entry is -1 or 1.
  powers,      ///< x is uniform on S, and the entries are its powers.
};

/// How one round is drawn, and how often it can miss.
struct Round {
  Draw draw = Draw::from_set;
  /// |S|. Unused for whole_ring.
  std::uint64_t set_size = 2;
  /// Compares (u^T A)(B r) with u^T (C r), where u is drawn like r; otherwise A (B r) with C r.
  bool two_sided = false;
  /// Over Z, the prime modulo which the powers are taken.
  std::uint64_t powers_prime = 0;
  /// It misses with chance at most misses / outcomes. Without `outcomes` that is misses / M.
  std::uint64_t misses = 1;
  std::optional<std::uint64_t> outcomes = 2;
};

/// A kind of round, how often to repeat it, and the bound of the whole run.
struct Plan : Round {
  std::size_t rounds = 0;
  /// Rounded up, and at least -strongest_error_bits. Empty where no wrong product can pass.
  std::optional<double> log2_error_bound{};
};

/// The plan for a C of rows x columns. It never depends on the entries, their storage, the CPU or the
/// threads. Throws std::invalid_argument, with the reason, where the scheme is unsound in the ring.
Plan make_plan(const Ring& ring, std::size_t rows, std::size_t columns, const PlanOptions& options);

/// As many of the round as the options ask for, which make_plan() must have accepted.
Plan repeat(const Ring& ring, const Round& round, const PlanOptions& options);

/// A lower bound on log2(outcomes / misses), exact where that is an integer. Its product with a number of
/// rounds is still a lower bound: the slack is thousands of times the rounding of all the operations.
double bits_per_round(const Ring& ring, const Round& round);

/// One-sided rounds with short challenges, which any one wrong row passes with chance at most 2^-error_bits.
Plan make_search_plan(const Ring& ring, unsigned error_bits);

/// A key keeps the error that was asked for during 2 to this power of checks.
/// With the default of 64 bits that makes 92, which four rounds of short challenges give exactly.
inline constexpr unsigned key_headroom_bits = 28;

/// The rounds of a key, which are one-sided and serve all its checks.
struct KeyPlan : Round {
  std::size_t rounds = 0;
  /// A wrong product that was fixed beforehand passes them all with chance at most 2 to minus this.
  double bits = 0;
};

/// It does not depend on any shape. Throws like make_plan, and on the powers scheme.
KeyPlan make_key_plan(const Ring& ring, const PlanOptions& options);

/// Bounds the chance that any wrong product passes in a key's first `checks` checks, even if each was chosen
/// after seeing the answers so far. Rounded up, and between -strongest_error_bits and 0. Needs checks >= 1.
double log2_key_error_bound(const KeyPlan& plan, std::uint64_t checks);

}  // namespace freivalds::detail
