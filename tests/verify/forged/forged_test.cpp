// Tests the 2^-64 exactly. The specification gives a seed's challenges, so errors can be made to measure.
// One that passes every round must be accepted, which shows that the challenges are the specified ones.
// One that fails a single round must be rejected, which shows that this round is really compared.
#include <gtest/gtest.h>

#include <array>
#include <vector>

#include "freivalds/lab/edge_cases.hpp"
#include "verify/forged/forged_run.hpp"

namespace freivalds::testing {
namespace {

Ring modulo(unsigned exponent, int offset) { return IntegersMod{Integer{(Integer{1} << exponent) + offset}}; }
Ring modulo(const Integer& modulus) { return IntegersMod{modulus}; }

/// The first four take the four arithmetics of the verifier. With the rest, every kind of set is there too.
std::vector<Ring> rings_of_every_family() {
  return {Integers{},    modulo(2),       modulo(31, -1), modulo(255, -19), modulo(3),  modulo(251),
          modulo(65521), modulo(64, -59), modulo(64, 0),  modulo(128, 0),   modulo(15), modulo(4099 * 4111)};
}

/// For settings that each take long. With less than the usual effort, it runs a share of them.
template <class Subject>
void check_each(const std::vector<ForgedSetting>& settings, const std::string& entry = "product") {
  lab::Random random{Seed{settings.size()}};
  const std::size_t count = std::min(with_effort(settings.size()), settings.size());
  for (const std::size_t index : random.distinct(count, settings.size())) {
    EXPECT_TRUE(ForgedRun<Subject>::check(settings[index], entry_point(entry)))
        << "setting " << index << " was refused";
  }
}

/// Runs the setting under each scheme that its ring allows. Every ring allows auto, binary and uniform.
template <class Subject>
void check_every_scheme(ForgedSetting setting, const std::string& entry = "product") {
  std::size_t allowed = 0;
  for (const Scheme scheme : all_schemes) {
    setting.options.scheme = scheme;
    allowed += ForgedRun<Subject>::check(setting, entry_point(entry)) ? 1U : 0U;
  }
  EXPECT_GE(allowed, setting.ring.is_integers() ? 5U : 3U) << setting.ring.name();
}

TEST(ForgedRounds, EachCountsInTheLastCheckOfARepair) {
  const lab::Shape shape{18, 17, 18};
  std::vector<ForgedSetting> settings{{modulo(2), shape},
                                      {modulo(64, 0), shape},
                                      {modulo(65521), shape, {.rounds = 9}},
                                      {modulo(255, -19), shape, {.error_bits = 128}},
                                      {modulo(31, -1), {130, 20, 300}}};
  for (const Scheme scheme : all_schemes) settings.push_back({Integers{}, shape, {.scheme = scheme}});
  check_each<RepairedProduct>(settings, "repair");
}

TEST(ForgedRounds, EachCountsInEveryRingSchemeAndInstructionSet) {
  std::vector<Ring> rings = rings_of_every_family();
  if (with_effort(rings.size()) < rings.size()) rings.resize(4);
  for (const Ring& ring : rings) {
    check_every_scheme<DenseProduct>({.ring = ring, .shape = {18, 17, 37}, .everywhere = true});
  }
}

TEST(ForgedRounds, EachCountsInAnIdentity) {
  for (const Ring& ring : rings_of_every_family()) {
    check_every_scheme<DenseProduct>({.ring = ring, .shape = {18, 17, 20}}, "identity");
  }
}

TEST(ForgedRounds, EachCountsInAStack) {
  std::vector<ForgedSetting> settings{{modulo(2), {3, 3, 8}, {.error_bits = 100}, false, 20},
                                      {modulo(31, -1), {3, 3, 8}, {.rounds = 66}, false, 8}};
  for (const Ring& ring : rings_of_every_family()) settings.push_back({ring, {8, 8, 8}, {}, false, 16});
  check_each<DenseProduct>(settings, "stack");

  // The one-sided rounds of `auto` meet W X[b] = Y[b] as its transpose.
  const auto shared_on_the_left = [](const ClaimedProduct& x, const Options& options) -> Answer {
    return verify(x.ring,
                  transposed(x.b) * transposed(after_zeros(x.a, 3)) == transposed(after_zeros(x.c, 3)),
                  options);
  };
  for (const Ring& ring : {modulo(2), modulo(64, 0)})
    EXPECT_TRUE(ForgedRun<DenseProduct>::check({ring, {3, 4, 8}},
                                               {"turned", shared_on_the_left, EntryPoint::Kind::stack}));
}

TEST(ForgedRounds, EachCountsInAKey) {
  std::vector<ForgedSetting> everywhere;
  std::vector<ForgedSetting> in_turn;
  for (const Ring& ring : rings_of_every_family()) {
    everywhere.push_back({.ring = ring, .shape = {18, 17, 37}, .everywhere = true});
    in_turn.push_back({ring, {18, 17, 20}, {.scheme = Scheme::uniform, .error_bits = 1}});
  }
  in_turn.insert(in_turn.end(), {{Integers{}, {1, 300, 300}},
                                 {modulo(31, -1), {2, 3, 8}, {.error_bits = 100}},
                                 {modulo(2), {18, 17, 20}, {.rounds = 129}},
                                 {modulo(65521), {18, 17, 20}, {.rounds = 5, .set_bits = 15}},
                                 {Integers{}, {18, 17, 20}, {.scheme = Scheme::binary, .error_bits = 1}},
                                 {modulo(15), {18, 17, 20}, {.scheme = Scheme::sign, .error_bits = 1}}});
  check_each<DenseProduct>(everywhere, "key_for_b");
  check_each<DenseProduct>(in_turn, "key_for_a");
}

TEST(ForgedRounds, EachCountsInTinyMatrices) {
  std::vector<Ring> rings = rings_of_every_family();
  rings.push_back(modulo(1279, -1));
  std::vector<ForgedSetting> settings;
  for (const Ring& ring : rings) {
    for (const Scheme scheme : {Scheme::automatic, Scheme::binary, Scheme::uniform}) {
      settings.push_back({ring, {2, 3, 8}, {.scheme = scheme}});
    }
  }
  check_each<DenseProduct>(settings);
  check_each<ZeroProduct>(settings);
}

// A pass over the matrices holds 64 rounds at most.
TEST(ForgedRounds, EachCountsAcrossSeveralPasses) {
  const lab::Shape shape{18, 17, 18};
  check_each<DenseProduct>(
      {{modulo(2), shape, {.error_bits = 200}, true},
       {modulo(2), shape, {.scheme = Scheme::binary, .error_bits = 128}},
       {modulo(2), shape, {.scheme = Scheme::uniform, .rounds = 65}},
       {Integers{}, shape, {.scheme = Scheme::binary, .error_bits = 80}},
       {Integers{}, shape, {.error_bits = 66, .set_bits = 2}},
       {modulo(3), shape, {.scheme = Scheme::sign, .error_bits = 130}},
       {modulo(64, 0), shape, {.error_bits = 128}},
       {modulo(128, 0), shape, {.scheme = Scheme::uniform, .error_bits = 70}},
       {modulo(17 * 257), shape, {.error_bits = 200}},
       {modulo(31, -1), shape, {.rounds = 130}},
       {modulo(127, -1), shape, {.rounds = 66}},
       {modulo(65521), shape, {.scheme = Scheme::powers, .rounds = 70, .set_bits = 15}}});
}

// These are large enough for several threads, tiles and strips, and to fill the kernels' accumulators.
TEST(ForgedRounds, CountInLargeMatrices) {
  const auto large = [](const Ring& ring, const lab::Shape& shape, Scheme scheme) {
    return ForgedSetting{ring, shape, {.scheme = scheme}, false, /*most_failing=*/12};
  };
  check_each<DenseProduct>(
      {large(modulo(31, -1), {1030, 300, 1030}, Scheme::automatic),
       large(modulo(2), {1100, 1030, 130}, Scheme::automatic),
       large(modulo(2), {17, 17, 8300}, Scheme::binary), large(Integers{}, {17, 17, 8300}, Scheme::automatic),
       large(Integers{}, {8300, 17, 17}, Scheme::automatic),
       large(Integers{}, {1100, 70, 70}, Scheme::binary), large(Integers{}, {17, 17, 4200}, Scheme::powers),
       large(modulo(65521), {17, 8300, 17}, Scheme::automatic),
       large(modulo(61, -1), {4200, 17, 17}, Scheme::uniform),
       large(modulo(251), {17, 17, 1100}, Scheme::sign),
       large(modulo(64, 0), {260, 260, 260}, Scheme::automatic),
       large(modulo(255, -19), {270, 130, 270}, Scheme::automatic)});
}

// Each dimension in turn is so long that it is taken in bands, and that threads share those out.
TEST(ForgedRounds, CountInTheBandsOfAThinProduct) {
  std::vector<ForgedSetting> settings;
  for (const lab::Shape shape : {lab::Shape{4099, 5, 9}, {9, 4099, 9}, {9, 5, 4099}}) {
    for (const Ring& ring : {Ring{}, modulo(61, -1), modulo(65521), modulo(255, -19)})
      settings.push_back({ring, shape, {}, false, /*most_failing=*/8});
  }
  settings.push_back({modulo(31, -1), {20'000, 9, 9}, {}, false, 8});
  settings.push_back({modulo(31, -1), {9, 3, 20'000}, {}, false, 8});
  settings.push_back({modulo(31, -1), {4097, 3, 9}, {.rounds = 66}, false, 3});
  check_each<DenseProduct>(settings);
}

TEST(ForgedRounds, CountInMatricesOfMoreThanSixteenMillionEntries) {
  const auto vast = [](const Ring& ring, const lab::Shape& shape) {
    return ForgedSetting{ring, shape, {}, false, /*most_failing=*/3};
  };
  check_each<ConstantProduct>({vast(Integers{}, {4200, 17, 4200}), vast(modulo(61, -1), {4200, 4200, 17}),
                               vast(modulo(2), {17, 4201, 4200})});
}

TEST(ForgedRounds, EachCountsWhereSparseMatricesTakeRoundsSideBySide) {
  for (const Ring& ring : {Ring{Integers{}}, modulo(3), modulo(61, -1), modulo(64, 0)}) {
    check_every_scheme<CrowdedProduct>({.ring = ring, .shape = {300, 90, 90}});
  }
}

// Past 2^16 rows, terms and columns in all, a pass holds fewer than 64 rounds.
TEST(ForgedRounds, CountInHugeSparseMatrices) {
  const auto huge = [](const Ring& ring, const lab::Shape& shape, Scheme scheme, std::size_t most_failing) {
    return ForgedSetting{ring, shape, {.scheme = scheme}, false, most_failing};
  };
  check_each<SparseProduct>({huge(modulo(31, -1), {1'100'000, 1000, 1'100'000}, Scheme::automatic, 3),
                             huge(Integers{}, {70'000, 1000, 70'000}, Scheme::automatic, 3),
                             huge(Integers{}, {70'000, 1000, 70'000}, Scheme::uniform, 12),
                             huge(modulo(61, -1), {4, 1000, 70'000}, Scheme::powers, 3),
                             huge(modulo(2), {70'000, 70'000, 17'000}, Scheme::automatic, 64),
                             huge(modulo(64, 0), {66'000, 1000, 1100}, Scheme::automatic, 64)});
}

TEST(ForgedRounds, CountAtRandomSizesAndOptionsInEveryEdgeRing) {
  lab::Random random{Seed{1}};
  for (const Ring& ring : lab::edge_rings()) {
    for (const Scheme scheme : all_schemes) {
      if (random.below(100) >= with_effort(100)) continue;
      // One dimension is long. In a small field, `powers` would then need more rounds than can be forged.
      std::array<std::size_t, 3> lengths{17 + random.below(16), 17 + random.below(16), 17 + random.below(16)};
      const bool stays_short = scheme == Scheme::powers && !ring.is_integers() && ring.modulus() < 4000;
      const std::size_t extra = random.below(std::uint64_t{32} << random.below(5));
      if (!stays_short) lengths[random.below(3)] += extra;
      Options options{.scheme = scheme};
      if (random.below(3) == 0) options.error_bits = 1 + static_cast<unsigned>(random.below(64));
      if (random.below(4) == 0) options.rounds = 1 + random.below(9);
      const bool is_allowed = ForgedRun<DenseProduct>::check(
          {ring, {lengths[0], lengths[1], lengths[2]}, options, false, /*most_failing=*/3});
      EXPECT_TRUE(is_allowed || scheme == Scheme::sign || scheme == Scheme::powers);
    }
  }
}

}  // namespace
}  // namespace freivalds::testing
