// Each scheme's bound is a theorem in proofs/; the table in proofs/README.md names it.
#include "freivalds/challenge/plan.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>

namespace freivalds::detail {
namespace {

[[noreturn]] void refuse(Scheme scheme, const Ring& ring, const std::string& reason) {
  throw std::invalid_argument("the " + std::string{name(scheme)} + " scheme cannot be used in " +
                              ring.name() + ": " + reason);
}

std::uint64_t two_to(unsigned bits) { return std::uint64_t{1} << bits; }

/// The size of S, in bits, for a round that misses with chance 2^lost_bits / |S|. With the rounds given it is
/// the longest allowed; with an error given, the shortest that needs no more rounds than the longest.
unsigned choose_set_bits(const PlanOptions& options, unsigned longest, unsigned lost_bits) {
  if (options.set_bits) return *options.set_bits;
  if (options.rounds) return longest;
  const std::uint64_t rounds = ceil_div(options.error_bits, longest - lost_bits);
  return static_cast<unsigned>(ceil_div(options.error_bits, rounds)) + lost_bits;
}

/// A (B r) against C r, for r in S^n.
/// Its bound of 1/|S| needs that no difference of two elements of S is a zero divisor.
Round one_sided_round(std::uint64_t set_size) { return {.set_size = set_size, .outcomes = set_size}; }

Round sign_round(const Ring& ring) {
  if (ring.least_factor_bound() == 2) {
    refuse(Scheme::sign, ring, "under an even modulus M it always misses two errors of M/2 in a row");
  }
  return {.draw = Draw::signs};
}

Round uniform_round(const Ring& ring, const PlanOptions& options) {
  if (ring.is_integers()) return one_sided_round(two_to(choose_set_bits(options, short_challenge_bits, 0)));
  if (ring.is_field() && ring.modulus() > UINT64_MAX)
    return {.draw = Draw::whole_ring, .outcomes = std::nullopt};
  return {.draw = Draw::whole_ring, .outcomes = ring.least_factor_bound()};
}

Round powers_round(const Ring& ring, std::size_t columns, const PlanOptions& options) {
  if (!ring.is_integers() && !ring.is_field())
    refuse(Scheme::powers, ring, "the modulus is not known to be prime");
  if (ring.least_factor_bound() <= columns) {
    refuse(Scheme::powers, ring,
           "it needs a field with more elements than C has columns (" + std::to_string(columns) + ")");
  }
  // With the rounds given, S is Kimbrel and Sinha's, of about 2 n values.
  // With an error given, a larger S reaches it with fewer random bits in all.
  const unsigned lost_bits = ceil_log2(columns);
  const unsigned bits = choose_set_bits(options, options.rounds ? lost_bits + 1 : max_set_bits, lost_bits);
  const std::uint64_t size = std::min(two_to(bits), ring.least_factor_bound());
  if (size < columns) refuse(Scheme::powers, ring, "set_bits gives fewer values of x than C has columns");
  std::uint64_t prime = ring.is_integers() ? size : 0;
  while (ring.is_integers() && !is_prime(prime)) ++prime;
  return {.draw = Draw::powers,
          .set_size = size,
          .powers_prime = prime,
          .misses = std::max<std::size_t>(columns, 1) - 1,
          .outcomes = size};
}

Round automatic_round(const Ring& ring, const PlanOptions& options) {
  const std::uint64_t least_factor = ring.least_factor_bound();
  const auto modulus_at_most = [&](unsigned bits) {
    return !ring.is_integers() && ring.modulus() <= two_to(bits);
  };
  // A second side doubles the bound of every round.
  // That is too much where S is tiny, and buys no speed where the entries of B r are short anyway.
  constexpr std::uint64_t least_two_sided_set = 16;
  if (!options.set_bits && (least_factor < least_two_sided_set || modulus_at_most(tiny_challenge_bits))) {
    return one_sided_round(least_factor);
  }
  const unsigned sound_bits = bit_length(least_factor) - 1;
  const unsigned longest =
      std::min(sound_bits, modulus_at_most(16) ? tiny_challenge_bits : short_challenge_bits);
  const unsigned bits = choose_set_bits(options, longest, 1);
  if (bits < 2)
    refuse(Scheme::automatic, ring, "set_bits must be at least 2, since a round's bound is 2/|S|");
  if (bits > sound_bits)
    refuse(Scheme::automatic, ring, "2^set_bits may exceed a prime factor of the modulus");
  return {.set_size = two_to(bits), .two_sided = true, .misses = 2, .outcomes = two_to(bits)};
}

Round choose_round(const Ring& ring, std::size_t columns, const PlanOptions& options) {
  switch (options.scheme) {
    case Scheme::automatic:
      return automatic_round(ring, options);
    case Scheme::binary:
      return one_sided_round(2);
    case Scheme::sign:
      return sign_round(ring);
    case Scheme::uniform:
      return uniform_round(ring, options);
    case Scheme::powers:
      return powers_round(ring, columns, options);
  }
  throw std::invalid_argument("the scheme is none of freivalds::all_schemes");
}

/// A second side would have to be drawn anew for each check, so a key's rounds have one.
Round key_round(const Ring& ring, const PlanOptions& options) {
  if (options.scheme == Scheme::powers) {
    throw std::invalid_argument(
        "a key cannot use the powers scheme: that saves only random bits, and a key draws those once");
  }
  if (options.scheme != Scheme::automatic) return choose_round(ring, /*columns=*/0, options);
  const bool is_small = !ring.is_integers() && ring.modulus() <= two_to(16);
  const unsigned longest = is_small ? tiny_challenge_bits : short_challenge_bits;
  const std::uint64_t sound_size = ring.least_factor_bound();
  if (!options.set_bits && sound_size <= two_to(longest)) return one_sided_round(sound_size);
  const std::uint64_t size = two_to(choose_set_bits(options, longest, 0));
  if (size > sound_size) refuse(options.scheme, ring, "2^set_bits may exceed a prime factor of the modulus");
  return one_sided_round(size);
}

void check(const Ring& ring, const PlanOptions& options) {
  if (options.rounds && (*options.rounds == 0 || *options.rounds > max_rounds)) {
    throw std::invalid_argument("the number of rounds must be between 1 and " + std::to_string(max_rounds));
  }
  if (!options.rounds && options.error_bits == 0)
    throw std::invalid_argument("the error bits must be at least 1");
  if (!options.set_bits) return;
  if (*options.set_bits == 0 || *options.set_bits > max_set_bits) {
    throw std::invalid_argument("set_bits must be between 1 and " + std::to_string(max_set_bits));
  }
  if (options.scheme == Scheme::binary || options.scheme == Scheme::sign ||
      (options.scheme == Scheme::uniform && !ring.is_integers())) {
    refuse(options.scheme, ring, "its challenge set is fixed, so it takes no set_bits");
  }
}

/// The rounds that the options ask for, if each gains that many bits.
std::size_t rounds_for(const Ring& ring, const PlanOptions& options, double gain) {
  if (options.rounds) return *options.rounds;
  double rounds = std::ceil(options.error_bits / gain);
  if (rounds * gain < options.error_bits) ++rounds;
  if (rounds > max_rounds) {
    refuse(options.scheme, ring, "that error would take more than " + std::to_string(max_rounds) + " rounds");
  }
  return static_cast<std::size_t>(rounds);
}

}  // namespace

Plan repeat(const Ring& ring, const Round& round, const PlanOptions& options) {
  const double gain = bits_per_round(ring, round);
  const std::size_t rounds = rounds_for(ring, options, gain);
  return {round, rounds, -std::min<double>(gain * static_cast<double>(rounds), strongest_error_bits)};
}

double bits_per_round(const Ring& ring, const Round& round) {
  constexpr double slack = 1 - 0x1p-40;
  if (!round.outcomes) {
    long exponent = 0;
    const double truncated = mpz_get_d_2exp(&exponent, ring.modulus().backend().data());
    return (static_cast<double>(exponent) + std::log2(truncated / static_cast<double>(round.misses))) * slack;
  }
  const std::uint64_t outcomes = *round.outcomes;
  if (std::has_single_bit(outcomes) && std::has_single_bit(round.misses)) {
    return std::countr_zero(outcomes) - std::countr_zero(round.misses);
  }
  // log1p keeps its relative accuracy when the ratio is close to 1.
  const double excess = static_cast<double>(outcomes - round.misses) / static_cast<double>(round.misses);
  return std::log1p(excess) / std::numbers::ln2 * slack;
}

Plan make_plan(const Ring& ring, std::size_t rows, std::size_t columns, const PlanOptions& options) {
  check(ring, options);
  const Round round = choose_round(ring, columns, options);
  const bool certain = rows == 0 || columns == 0 || round.misses == 0;
  return certain ? Plan{round, options.rounds.value_or(1), std::nullopt} : repeat(ring, round, options);
}

Plan make_search_plan(const Ring& ring, unsigned error_bits) {
  const std::uint64_t size = std::min(ring.least_factor_bound(), two_to(short_challenge_bits));
  return repeat(ring, one_sided_round(size), {.error_bits = error_bits});
}

KeyPlan make_key_plan(const Ring& ring, const PlanOptions& options) {
  check(ring, options);
  PlanOptions padded = options;
  padded.error_bits = std::min(options.error_bits, UINT_MAX - key_headroom_bits) + key_headroom_bits;
  const Round round = key_round(ring, padded);
  const double gain = bits_per_round(ring, round);
  const std::size_t rounds = rounds_for(ring, padded, gain);
  return KeyPlan{round, rounds, gain * static_cast<double>(rounds)};
}

double log2_key_error_bound(const KeyPlan& plan, std::uint64_t checks) {
  // By key_soundness, each check adds at most the bound of one.
  // The margin is far above the rounding of the logarithm and of the difference.
  constexpr double margin = 0x1p-40;
  const double lost_bits = std::has_single_bit(checks) ? std::countr_zero(checks)
                                                       : std::log2(static_cast<double>(checks)) + margin;
  return std::clamp<double>(lost_bits - plan.bits, -double{strongest_error_bits}, 0);
}

}  // namespace freivalds::detail
