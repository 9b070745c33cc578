// Where a run executes: its kernels and its threads.
#pragma once

#include <cstddef>
#include <functional>

#include "freivalds/kernels/dispatch.hpp"
#include "freivalds/verify/options.hpp"

namespace freivalds::detail {

/// Part `index` of a job: the items from `begin` up to `end`.
struct Share {
  std::size_t index;
  std::size_t begin;
  std::size_t end;
};

class Execution {
 public:
  explicit Execution(const Options& options)
      : isa_(options.isa.value_or(usable_isas().back())),
        kernels_(kernels_for(isa_)),
        threads_(options.threads) {}

  [[nodiscard]] Isa isa() const { return isa_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

  /// How many threads repay their start on a job that costs as much as reading `bytes` bytes.
  [[nodiscard]] std::size_t threads_for(std::size_t items, std::size_t bytes) const;

 private:
  Isa isa_;
  Kernels kernels_;
  unsigned threads_;
};

/// Runs `shares` even parts of `items` items, a thread each, and passes on the first exception.
void in_parallel(std::size_t shares, std::size_t items, const std::function<void(Share)>& work);

}  // namespace freivalds::detail
