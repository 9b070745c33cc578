// What the speed benchmark measures on each workload.
#pragma once

#include <functional>
#include <set>
#include <string>

#include "freivalds/kernels/isa.hpp"
#include "speed/results.hpp"

namespace freivalds::bench {

struct Settings {
  std::set<std::string> measures;
  /// Every n is divided by 16, and few samples are taken: a test of the benchmark, not of speed.
  bool quick = false;
  Isa isa = Isa::scalar;
  /// Called with each finding as soon as it is made.
  std::function<void(const Finding&)> announce;
};

/// Adds to the results. Throws std::runtime_error if anything that it times answers wrongly.
void measure(const Workload& workload, const Settings& settings, Results& results);

}  // namespace freivalds::bench
