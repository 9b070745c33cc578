// The cases of the speed benchmark, and the tables that they fill.
// Google Benchmark lists, runs and reports the cases. Within a case, the lab's timer samples the rivals in turn.
#pragma once

#include <benchmark/benchmark.h>

#include <set>

#include "catalogue.hpp"
#include "freivalds/lab/table.hpp"
#include "speed/calls.hpp"

namespace freivalds::bench {

class Recorder;

struct Suite {
  std::set<std::string> workloads;
  std::set<std::string> measures;
  /// Matrices have 256 times fewer entries, and few samples are taken: a test of the benchmark, not of speed.
  bool quick = false;
  Options options{.threads = 1};
  /// The rows of speed.csv and of speed_details.csv.
  lab::Table headlines{};
  lab::Table details{};

  /// Registers the case "measure/workload/variant", if that measure and workload are wanted.
  void add(const char* measure, const Workload& workload, const std::string& variant,
           const std::function<void(Recorder&)>& run);

  /// About how long each rival is sampled.
  [[nodiscard]] double budget_seconds() const { return quick ? 0 : 0.3; }
  /// The side of a square matrix, and the length of a thin or sparse one, as a quick run shrinks them.
  [[nodiscard]] std::size_t side(std::size_t full) const { return quick ? full / 16 : full; }
  [[nodiscard]] std::size_t length(std::size_t full) const { return side(side(full)); }
};

/// What a running case is given.
class Recorder {
 public:
  Recorder(Suite& whole, const char* measure_name, const Workload& chosen, benchmark::State& state)
      : suite(whole), measure(measure_name), workload(chosen), state_(state) {}

  [[nodiscard]] std::vector<Timed> time(const std::vector<Call>& calls) const {
    return timed(calls, suite.budget_seconds());
  }
  /// Adds a row to the details. Google Benchmark reports the case's first time, and every value as a counter.
  void record(const Timed& ours, const Timed& baseline, const std::string& quantity, double value);
  void slowdown(const Timed& ours, const Timed& other) {
    record(ours, other, "slowdown", ours.ms / other.ms);
  }
  void speedup(const Timed& ours, const Timed& other) { record(ours, other, "speedup", other.ms / ours.ms); }

  Suite& suite;
  /// A case that serves several measures changes this as it goes.
  const char* measure;
  const Workload& workload;
  const Domain domain{mpz_class{workload.modulus}, workload.bits};
  const std::size_t n = suite.side(workload.n);

 private:
  benchmark::State& state_;
};

/// Call it first. It forks, and a child's peak includes what it inherits from earlier cases.
void add_memory_cases(Suite& suite, const Workload& workload);
void add_big_integer_cases(Suite& suite, const Workload& workload);
void add_dense_cases(Suite& suite, const Workload& workload);
void add_stack_cases(Suite& suite, const Workload& workload);
void add_float_cases(Suite& suite);
void add_polynomial_cases(Suite& suite);
void add_sparse_cases(Suite& suite, const Workload& workload);

}  // namespace freivalds::bench
