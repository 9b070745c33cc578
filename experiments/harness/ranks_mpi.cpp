#include <mpi.h>

#include <cstdlib>

#include "harness/ranks.hpp"

namespace freivalds::experiments {

Ranks::Ranks() {
  for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_RANK", "PMIX_RANK"}) {
    uses_mpi_ = uses_mpi_ || std::getenv(variable) != nullptr;
  }
  if (!uses_mpi_) return;
  int provided = 0;
  int rank = 0;
  int size = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  rank_ = static_cast<std::uint64_t>(rank);
  size_ = static_cast<std::uint64_t>(size);
}

Ranks::~Ranks() {
  if (uses_mpi_) MPI_Finalize();
}

void Ranks::sum(std::vector<std::uint64_t>& counts) const {
  if (size_ == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, counts.data(), static_cast<int>(counts.size()), MPI_UINT64_T, MPI_SUM,
                MPI_COMM_WORLD);
}

void Ranks::abandon(int status) const {
  if (size_ > 1) MPI_Abort(MPI_COMM_WORLD, status);
}

}  // namespace freivalds::experiments
