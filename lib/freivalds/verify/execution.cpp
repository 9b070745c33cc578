#include "freivalds/verify/execution.hpp"

#include <omp.h>

#include <algorithm>
#include <exception>

namespace freivalds::detail {

std::size_t Execution::threads_for(std::size_t items, std::size_t bytes) const {
  constexpr std::size_t least_bytes_per_thread = std::size_t{1} << 19U;
  const std::size_t useful = std::min(items, bytes / least_bytes_per_thread);
  if (useful <= 1) return 1;
  return std::min(useful, threads_ != 0 ? threads_ : static_cast<std::size_t>(omp_get_max_threads()));
}

void in_parallel(std::size_t shares, std::size_t items, const std::function<void(Share)>& work) {
  if (shares == 1) return work({0, 0, items});
  std::exception_ptr failure;
  const int team = std::min(static_cast<int>(shares), omp_get_num_procs());
#pragma omp parallel for num_threads(team) schedule(static) default(none) shared(shares, items, work, failure)
  for (std::size_t index = 0; index < shares; ++index) {
    try {
      work({index, items * index / shares, items * (index + 1) / shares});
    } catch (...) {
#pragma omp critical(freivalds_failure)
      if (!failure) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace freivalds::detail
