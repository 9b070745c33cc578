#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace freivalds::experiments {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Shows on standard error how far a run is and the time left: in place on a terminal, and as a line every
/// ten seconds in a log.
class Progress {
 public:
  /// The costs of the cells, in any unit; zero for one that will not be run.
  Progress(std::string name, const std::vector<double>& costs);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// The cells before this one are done, and that fraction of it.
  void reach(std::size_t cell, double fraction);

 private:
  std::string name_;
  std::vector<double> cost_before_{0};
  bool on_terminal_;
  Stopwatch clock_;
  double last_shown_ = 0;
};

/// As in "4:07".
std::string minutes_and_seconds(double seconds);

}  // namespace freivalds::experiments
