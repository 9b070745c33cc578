// Shows a subject the errors that were forged for one seed, and expects the verdict that the rounds imply.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "challenge/planted_entropy.hpp"
#include "challenge/reported.hpp"
#include "effort.hpp"
#include "verify/forged/forger.hpp"
#include "verify/forged/subjects.hpp"

namespace freivalds::testing {

struct ForgedSetting {
  Ring ring;
  /// It is enlarged where forging needs more columns, or rows, than there are rounds.
  lab::Shape shape;
  Options options{};
  /// Whether each error that fails runs on every instruction set, or on one in turn.
  /// The errors that pass always run on all.
  bool everywhere = false;
  /// The most errors that fail one round. Unless there are fewer than rounds, every round has one.
  std::size_t most_failing = 200;
  /// An error that passes touches lines this far apart. A wide spacing leaves a sparse claim mostly empty.
  std::size_t spacing = 1;
};

/// The rows in which a comparison is most likely to be skipped: the ends, those beside a power of two, and
/// those where the share of a thread ends. A short C gives all its rows.
inline std::vector<std::size_t> awkward_rows(std::size_t rows, lab::Random& random) {
  std::set<std::size_t> boundaries;
  for (std::size_t row = 1; row < rows; row = rows <= 72 ? row + 1 : 2 * row) boundaries.insert(row);
  for (const std::size_t threads : {2U, 3U, 4U})
    boundaries.insert({rows / threads, rows * (threads - 1) / threads});
  std::set<std::size_t> beside;
  for (const std::size_t row : boundaries) beside.insert({row, std::max<std::size_t>(row, 1) - 1});
  const std::vector<std::size_t> sorted(beside.begin(), beside.end());
  std::vector<std::size_t> order{rows - 1, 0};
  for (const std::size_t index : random.distinct(sorted.size(), sorted.size()))
    order.push_back(sorted[index]);
  return order;
}

template <class Subject>
class ForgedRun {
 public:
  /// Runs every check. Returns false, having run none, if the options are refused in the ring and shape.
  static bool check(ForgedSetting setting, const EntryPoint& entry = entry_point("product")) {
    std::optional<specified::Plan> plan;
    // More columns can mean more rounds, so it may take several steps to make room.
    for (lab::Shape last; last != setting.shape;) {
      last = setting.shape;
      plan = entry.plan(setting.ring, last.rows, last.columns, setting.options);
      if (!plan) return false;
      setting.options.seed = Seed{0};
      const std::size_t room =
          plan->rounds + entry.earlier_rounds(*plan, setting.options).size() + spare_lines;
      setting.shape.columns = std::max(last.columns, room);
      if (plan->two_sided) setting.shape.rows = std::max(last.rows, room);
    }
    const std::string label = describe(setting, *plan);
    SCOPED_TRACE(label);
    if (!::testing::Test::HasFailure()) ForgedRun{setting, entry, *plan, Seed::parse(label)}.check_all();
    return true;
  }

 private:
  /// Lines beyond one for each round. They leave room for errors that pass all rounds.
  static constexpr std::size_t spare_lines = 10;

  ForgedRun(const ForgedSetting& setting, const EntryPoint& entry, specified::Plan plan, const Seed& seed)
      : setting_(setting),
        entry_(entry),
        plan_(std::move(plan)),
        random_(seed),
        subject_(setting.ring, setting.shape, random_) {}

  static std::string describe(const ForgedSetting& setting, const specified::Plan& plan) {
    return setting.ring.name() + ", " + std::string{name(plan.scheme)} + ", " + std::to_string(plan.rows) +
           " x " + std::to_string(setting.shape.inner) + " x " + std::to_string(plan.columns) + ", " +
           std::to_string(plan.rounds) + " rounds of draws below " + plan.set_size.str();
  }

  void check_all() {
    const Forger forger = choose_seed();
    for (const specified::Error& error : forger.errors_that_pass(random_, setting_.spacing)) {
      SCOPED_TRACE("an error that passes every round");
      ASSERT_FALSE(error.empty());
      ASSERT_EQ(specified::failing_rounds(plan_.modulus, rounds_, error), std::vector<std::size_t>{});
      for (std::size_t way = 0; way < ways(); ++way) {
        // Setting the error again gives a small subject other storages.
        if (way == 0 || plan_.rows * plan_.columns <= 4096) subject_.set_error(error, random_);
        expect_accepted(judge(way));
      }
    }

    // The last round and the last row come first, so that they are there however few errors are tried.
    const std::vector<std::size_t> rows = awkward_rows(plan_.rows, random_);
    std::vector<std::size_t> order = random_.distinct(plan_.rounds - 1, plan_.rounds - 1);
    order.insert(order.begin(), plan_.rounds - 1);
    const std::size_t errors = std::min(std::max(order.size(), rows.size()), setting_.most_failing);
    for (std::size_t i = 0; i < with_effort(errors); ++i) {
      expect_rejected(forger, rows[i % rows.size()], 0, {{first_round_ + order[i % order.size()], 1}});
    }

    // A comparison that adds or XORs the differences of rows or rounds would let two of them cancel.
    for (const int sign : {1, -1}) {
      const std::size_t round = first_round_ + order.back();
      if (plan_.rows > 1) expect_rejected(forger, rows.back(), sign, {{round, 1}});
      const std::size_t distance = sign == 1 ? plan_.rounds / 2 : 1;
      const std::size_t partner = first_round_ + (order.back() + distance) % plan_.rounds;
      if (partner != round) expect_rejected(forger, rows.back(), 0, {{round, 1}, {partner, sign}});
    }
  }

  /// Takes the first seed whose rounds are independent. In a small ring that may not be the very first.
  Forger choose_seed() {
    for (int attempt = 0; attempt < 1000; ++attempt) {
      const Seed& seed = setting_.options.seed.emplace(random_.seed());
      specified::Challenges challenges = specified::challenges(plan_, seed.bytes());
      random_bits_ = challenges.random_bits;
      rounds_ = entry_.earlier_rounds(plan_, setting_.options);
      first_round_ = rounds_.size();
      for (specified::Round& round : challenges.rounds) rounds_.push_back(std::move(round));
      if (auto forger = Forger::make(plan_.modulus, plan_.rows, rounds_, random_)) return std::move(*forger);
    }
    throw std::logic_error("no seed gave independent rounds");
  }

  /// The ways to call: on each instruction set that matters, and last with nothing chosen, not even the seed.
  static std::size_t ways() { return (Subject::reaches_kernels ? usable_isas().size() : 1) + 1; }

  Answer judge(std::size_t way) {
    Options options = setting_.options;
    std::optional<PlantedEntropy> entropy;
    if (way + 1 < ways()) {
      options.isa = usable_isas()[way];
      options.threads = std::array{1U, 2U, 3U, 4U, 7U}[random_.below(5)];
      options.find_witness = random_.below(4) == 0;
    } else {
      entropy.emplace(options.seed.value());
      options.seed.reset();
    }
    call_ = options.isa ? std::string{name(*options.isa)} + ", threads " + std::to_string(options.threads)
                        : "the default call";
    return subject_.judge(entry_, options);
  }

  void expect_accepted(const Answer& answer) const {
    SCOPED_TRACE(call_);
    ASSERT_TRUE(answer.equal) << "the challenges are not the specified ones";
    if (!answer.verdict) {
      EXPECT_NEAR(answer.log2_error_bound.value() / plan_.log2_error_bound.value(), 1, 0x1p-46);
      return;
    }
    const Verdict& verdict = *answer.verdict;
    EXPECT_EQ(verdict.seed(), setting_.options.seed);
    if (entry_.kind == EntryPoint::Kind::over_q) {
      EXPECT_EQ(verdict.rounds(), plan_.rounds);
      EXPECT_GT(verdict.log2_error_bound(), plan_.log2_error_bound) << "the primes are not in the bound";
      EXPECT_LE(verdict.log2_error_bound(), -static_cast<double>(setting_.options.error_bits));
    } else {
      expect_reports_plan(verdict, plan_);
      EXPECT_EQ(verdict.random_bits(), random_bits_);
    }
    const auto [rows, inner, columns] = setting_.shape;
    if (Subject::reaches_kernels && entry_.kind != EntryPoint::Kind::stack &&
        std::min({rows * inner, inner * columns, rows * columns}) > 256) {
      EXPECT_EQ(detail::outcome_of(verdict).matrices_on_kernels, 3U);
    }
  }

  /// Forges an error that fails just the rounds that `residuals` names. It lies in `row`, and unless
  /// `next_weight` is zero, that multiple of it lies in the next row.
  void expect_rejected(const Forger& forger, std::size_t row, int next_weight,
                       const specified::SparseVector& residuals) {
    if (::testing::Test::HasFailure()) return;
    std::vector<std::size_t> wanted;
    for (const auto& term : residuals) wanted.push_back(term.first);
    // Under an even modulus every other error is as well hidden as it can be: in the top bit alone.
    const bool top_bit = plan_.modulus != 0 && plan_.modulus % 2 == 0 && random_.bits(1) == 0;
    const Integer weight = top_bit ? Integer{plan_.modulus / 2} : Integer{1};
    specified::Error error;
    // A round whose u is zero in this row cannot see the error, and then the next row takes it.
    for (std::size_t tried = 0; specified::failing_rounds(plan_.modulus, rounds_, error) != wanted; ++tried) {
      ASSERT_LT(tried, plan_.rows) << "no row can hold the error";
      specified::SparseVector weights{{(row + tried) % plan_.rows, weight}};
      if (next_weight != 0) weights[(row + tried + 1) % plan_.rows] = weight * next_weight;
      error = forger.error_with(weights, residuals);
    }
    subject_.set_error(error, random_);
    for (std::size_t calls = setting_.everywhere ? ways() : 1; calls != 0; --calls) {
      ASSERT_FALSE(judge(next_way_++ % ways()).equal)
          << call_ << " accepted an error in row " << error.begin()->first << " that fails round "
          << wanted.front() - first_round_ << (wanted.size() == 1 ? " alone" : " and one other");
    }
  }

  ForgedSetting setting_;
  const EntryPoint& entry_;
  specified::Plan plan_;
  lab::Random random_;
  Subject subject_;
  /// The subject's earlier rounds, and from first_round_ on, those of the verdict.
  std::vector<specified::Round> rounds_;
  std::size_t first_round_ = 0;
  std::uint64_t random_bits_ = 0;
  std::size_t next_way_ = 0;
  /// Describes the last call, for the message of a failure.
  std::string call_;
};

}  // namespace freivalds::testing
