// The processes that share a run. MPI is started only under a launcher such as mpirun or srun.
#pragma once

#include <cstdint>
#include <vector>

namespace freivalds::experiments {

class Ranks {
 public:
  /// Throws std::runtime_error if several processes were launched and this build has no MPI.
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();  // NOLINT(performance-trivially-destructible): with MPI it has work to do

  [[nodiscard]] std::uint64_t rank() const { return rank_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Only the first rank prints, and reads and writes files.
  [[nodiscard]] bool is_first() const { return rank_ == 0; }

  /// Gives every rank the sums over all ranks. All must call it, with as many counts.
  void sum(std::vector<std::uint64_t>& counts) const;
  /// After an error: ends every rank, since the others would wait for this one. A lone process goes on.
  void abandon(int status) const;

 private:
  bool uses_mpi_ = false;
  std::uint64_t rank_ = 0;
  std::uint64_t size_ = 1;
};

}  // namespace freivalds::experiments
