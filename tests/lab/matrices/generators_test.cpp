#include "freivalds/lab/generators.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <span>

namespace freivalds::lab {
namespace {

rc::Shrinkable<Instance> generated(const rc::Gen<Instance>& generator, std::uint64_t seed) {
  return generator(rc::Random{seed}, rc::kNominalSize);
}

template <class Predicate>
bool any_entry(const IntegerMatrix& matrix, Predicate holds) {
  return std::ranges::any_of(std::span{matrix.data(), matrix.rows() * matrix.columns()}, holds);
}

/// The least instance that still fails, as RapidCheck would report it. `check` sees every one that is tried.
template <class Fails, class Check>
Instance shrunk(const rc::Shrinkable<Instance>& start, Fails fails, Check check) {
  return rc::shrinkable::findLocalMin(start,
                                      [&](const Instance& x) {
                                        check(x);
                                        return fails(x);
                                      })
      .first;
}

TEST(Generators, ReachTheEdges) {
  const Domain domain{.rings = {Integers{}, PrimeField{998244353}}, .max_terms = 2048};
  std::set<std::string> seen;
  const auto note = [&](const char* edge, bool is_there) {
    if (is_there) seen.insert(edge);
  };
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Instance x = generated(gen::right_product(domain), seed).value();
    const auto [rows, inner, columns] = x.shape();
    ASSERT_LE(rows * inner * columns, domain.max_terms);
    ASSERT_TRUE(wrong_entries(x).empty());
    note("empty", rows * inner * columns == 0);
    note("p - 1 everywhere", rows * inner > 100 && !any_entry(x.a, [](auto& e) { return e != 998244352; }));
    note("least int64", any_entry(x.a, [](auto& e) { return e == INT64_MIN; }));
    note("2^128", any_entry(x.b, [](auto& e) { return e == Integer{1} << 128U; }));
    for (const std::size_t length : {rows, inner, columns}) {
      note("63", length == 63);
      note("513", length == 513);
    }
  }
  EXPECT_EQ(seen, (std::set<std::string>{"empty", "p - 1 everywhere", "least int64", "2^128", "63", "513"}));
}

TEST(Generators, ShrinkAFaultToOneWrongEntryAndNeverToARightProduct) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Instance least = shrunk(
        generated(gen::wrong_product({.unreduced = true, .max_terms = 1000}), seed),
        [](auto&) { return true; }, [](const Instance& x) { ASSERT_FALSE(wrong_entries(x).empty()) << x; });
    EXPECT_EQ(least.shape(), (Shape{1, 0, 1}));
    EXPECT_EQ(abs(error(least)(0, 0)), 1) << least;
  }
}

TEST(Generators, ShrinkARightProductWithinItsDomainToTheCauseOfAFailure) {
  const Domain domain{.rings = {Integers{}}, .entries = EntryRange{-128, 127}, .max_terms = 1000};
  const auto overflows = [](const Instance& x) {
    return any_entry(x.c, [](auto& e) { return e > INT16_MAX; });
  };
  int failures = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const auto start = generated(gen::right_product(domain), seed);
    if (!overflows(start.value())) continue;
    ++failures;
    const Instance least = shrunk(start, overflows, [](const Instance& x) {
      const auto is_outside = [](const Integer& e) { return e < -128 || e > 127; };
      ASSERT_TRUE(wrong_entries(x).empty() && !any_entry(x.a, is_outside) && !any_entry(x.b, is_outside))
          << x;
    });
    EXPECT_EQ(least.c.rows() * least.c.columns(), 1U) << least;
    EXPECT_LE(least.a.columns(), 16U) << least;
  }
  EXPECT_GE(failures, 3);
}

TEST(Generators, RefuseADomainThatHoldsNothing) {
  EXPECT_THROW(gen::right_product({.rings = {}}), std::invalid_argument);
  EXPECT_THROW(gen::right_product({.max_terms = 0}), std::invalid_argument);
  EXPECT_THROW(gen::right_product({.entries = EntryRange{1, 2}}), std::invalid_argument);
  const auto impossible =
      gen::wrong_product({.rings = {Integers{}}, .max_terms = 8}, {parse_fault("top-bit")});
  EXPECT_THROW(generated(impossible, 0).value(), NotApplicable);
}

}  // namespace
}  // namespace freivalds::lab
