#include "freivalds/lab/audit.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "freivalds/lab/trials.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::lab {
namespace {

Sampler uniform_below(std::uint64_t limit, std::uint64_t modulus) {
  return [=](std::size_t length, Random& random) {
    std::vector<Integer> r(length);
    for (Integer& entry : r) entry = random.below(limit) % modulus;
    return r;
  };
}

bool one_binary_round(const Instance& x, Random& random) {
  return verify(x.ring, x.a, x.b, x.c,
                {.scheme = Scheme::binary, .rounds = 1, .seed = random.seed(), .find_witness = false})
      .equal();
}

AuditOptions on_one_entry(std::uint64_t trials) {
  return {.trials = trials, .faults = {parse_fault("one-entry")}};
}

TEST(Trials, CountsDoNotDependOnThreadsOrRanks) {
  const detail::Trial trial = [](std::uint64_t number, Random& random, detail::Counts& counts) {
    counts[0] += number;
    counts[1] += random.bits(32);
  };
  const detail::Counts whole = detail::run_trials(trial, 3001, 2, Seed{1}, {});
  EXPECT_EQ(whole[0], 3001 * 3000 / 2);
  EXPECT_EQ(detail::run_trials(trial, 3001, 2, Seed{1}, {.threads = 3}), whole);
  EXPECT_NE(detail::run_trials(trial, 3001, 2, Seed{2}, {}), whole);
  std::uint64_t sum = 0;
  for (std::uint64_t rank = 0; rank < 5; ++rank) {
    sum += detail::run_trials(trial, 3001, 2, Seed{1}, {.rank = rank, .ranks = 5})[1];
  }
  EXPECT_EQ(sum, whole[1]);
}

TEST(Audit, PassesASoundVerifierOnEveryFault) {
  const Audit audit = audit_verifier(one_binary_round, {.trials = 300});
  EXPECT_TRUE(audit.passed()) << audit;
  EXPECT_FALSE(audit.confirmed());
  EXPECT_EQ(audit.cells.size() + audit.skipped.size(), standard_faults().size());
}

TEST(Audit, ConfirmsOnlyWithinTheMargin) {
  AuditOptions options = on_one_entry(5000);
  options.margin = 0.06;
  EXPECT_TRUE(audit_verifier(one_binary_round, options).confirmed());
}

TEST(Audit, FailsAClaimThatIsTooStrong) {
  AuditOptions options = on_one_entry(1000);
  options.bound = 0.25;
  const Audit audit = audit_verifier(one_binary_round, options);
  EXPECT_FALSE(audit.passed());
  std::ostringstream text;
  text << audit;
  EXPECT_NE(text.str().find("against 0.25: violated"), std::string::npos) << audit;
}

TEST(Audit, FailsAVerifierThatRejectsEverything) {
  const Audit audit = audit_verifier([](const Instance&, Random&) { return false; }, on_one_entry(100));
  EXPECT_EQ(audit.false_rejections, 100);
  EXPECT_FALSE(audit.passed());
}

TEST(Audit, CatchesModuloBiasInASampler) {
  AuditOptions options = on_one_entry(10'000);
  options.ring = PrimeField{5};
  options.bound = 0.2;
  EXPECT_TRUE(audit_sampler(uniform_below(5, 5), options).passed());
  EXPECT_FALSE(audit_sampler(uniform_below(8, 5), options).passed());
}

TEST(Audit, CatchesACoinThatFallsFiftyOneToFortyNine) {
  AuditOptions options = on_one_entry(250'000);
  options.shapes = {{1, 1, 1}};
  const Sampler coin = [](std::size_t, Random& random) {
    return std::vector<Integer>{random.below(100) / 51};
  };
  EXPECT_EQ(audit_sampler(coin, options).cells.at(0).assessment.finding, Finding::violated);
}

TEST(Audit, PassesOnAnExceptionFromAnyThread) {
  AuditOptions options = on_one_entry(1000);
  options.threads = 2;
  const Sampler too_short = [](std::size_t, Random&) { return std::vector<Integer>(1); };
  EXPECT_THROW((void)audit_sampler(too_short, options), std::invalid_argument);
}

TEST(Audit, RefusesOptionsThatTestNothing) {
  EXPECT_THROW((void)audit_verifier(one_binary_round, {.trials = 0}), std::invalid_argument);
  EXPECT_THROW((void)audit_verifier(one_binary_round, {.faults = {}}), std::invalid_argument);
  EXPECT_THROW((void)audit_verifier(one_binary_round, {.faults = {parse_fault("rank-9")}}),
               std::invalid_argument);
}

}  // namespace
}  // namespace freivalds::lab
