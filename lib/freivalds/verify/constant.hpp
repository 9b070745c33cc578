// Checks for static_assert. Nothing here is random, so every answer is certain.
// The ring is Integers, IntegersMod<M> or PrimeField<P>; the matrices are C arrays or nested std::arrays.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "freivalds/algebra/ring.hpp"
#include "freivalds/challenge/scheme.hpp"
#include "freivalds/verify/textbook.hpp"

namespace freivalds::constant {

/// Of `challenges` equally likely challenges, `passes` pass.
struct PassCount {
  std::uint64_t passes = 0;
  std::uint64_t challenges = 0;

  friend constexpr bool operator==(const PassCount&, const PassCount&) = default;
};

}  // namespace freivalds::constant

namespace freivalds::detail {

/// Calls visit(v) for each v in {0, ..., largest}^Length.
template <std::size_t Length, class Visit>
constexpr void for_each_vector(std::uint64_t largest, const Visit& visit) {
  std::array<std::uint64_t, Length> vector{};
  for (;;) {
    visit(vector);
    std::size_t place = 0;
    for (; place != Length && vector[place] == largest; ++place) vector[place] = 0;
    if (place == Length) return;
    ++vector[place];
  }
}

/// Calls visit(r) for each challenge that the scheme can draw for Columns columns. Modulus 0 is Z.
template <Scheme Kind, Uint128 Modulus, std::size_t Columns, class Visit>
constexpr void for_each_challenge(const Visit& visit) {
  if constexpr (Kind == Scheme::binary) {
    for_each_vector<Columns>(1, visit);
  } else if constexpr (Kind == Scheme::sign) {
    static_assert(Modulus == 0 || Modulus % 2 == 1,
                  "freivalds: the sign scheme is unsound under an even modulus; use Scheme::binary");
    for_each_vector<Columns>(1, [&](const auto& bits) {
      std::array<int, Columns> r{};
      for (std::size_t j = 0; j != Columns; ++j) r[j] = bits[j] == 0 ? 1 : -1;
      visit(r);
    });
  } else if constexpr (Kind == Scheme::uniform) {
    static_assert(Modulus != 0, "freivalds: counting the uniform scheme's challenges needs a modulus");
    for_each_vector<Columns>(low_word(Modulus - 1), visit);
  } else {
    static_assert(Kind == Scheme::powers, "freivalds: name a scheme other than Scheme::automatic");
    static_assert(Kind != Scheme::powers || (is_prime(low_word(Modulus)) && Modulus > Columns),
                  "freivalds: the powers scheme needs a prime field with more elements than C has columns");
    for (std::uint64_t x = 0; x != Modulus; ++x) {
      std::array<std::uint64_t, Columns> r{};
      for (std::size_t j = 0; j != Columns; ++j) r[j] = power_mod(x, j, low_word(Modulus));
      visit(r);
    }
  }
}

}  // namespace freivalds::detail

namespace freivalds::constant {

/// Whether AB = C. The challenges are the n unit vectors, which costs about three multiplications: a compiler
/// has no secret randomness, and a fixed seed would give no bound.
template <detail::StaticRing R, detail::StaticMatrix A, detail::StaticMatrix B, detail::StaticMatrix C>
[[nodiscard]] constexpr bool is_product(const R& ring, const A& a, const B& b, const C& c) {
  std::array<int, detail::StaticShape<C>::columns> unit{};
  for (int& entry : unit) {
    entry = 1;
    if (!textbook::passes(ring, a, b, c, unit)) return false;
    entry = 0;
  }
  return true;
}

/// Runs one round with every challenge of the scheme: 2^n for binary and sign, M^n for uniform, and one for
/// each x of the field for powers. A scheme that is unsound in the ring does not compile.
template <Scheme Kind, detail::StaticRing R, detail::StaticMatrix A, detail::StaticMatrix B,
          detail::StaticMatrix C>
[[nodiscard]] constexpr PassCount count_passes(const R& ring, const A& a, const B& b, const C& c) {
  PassCount count;
  detail::for_each_challenge<Kind, R::static_modulus, detail::StaticShape<C>::columns>([&](const auto& r) {
    ++count.challenges;
    if (textbook::passes(ring, a, b, c, r)) ++count.passes;
  });
  return count;
}

}  // namespace freivalds::constant
