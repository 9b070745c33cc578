// Stands in for ranks_mpi.cpp where MPI was not found.
#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "harness/ranks.hpp"

namespace freivalds::experiments {

Ranks::Ranks() {
  for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    const char* size = std::getenv(variable);
    if (size != nullptr && std::string_view{size} != "1") {
      throw std::runtime_error("this build has no MPI, so each process would repeat the whole run");
    }
  }
}

Ranks::~Ranks() = default;
void Ranks::sum(std::vector<std::uint64_t>& /*counts*/) const {}
void Ranks::abandon(int /*status*/) const {}

}  // namespace freivalds::experiments
