// manifest.json says how the files beside it were made. docs/experiments.md describes the format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace freivalds::experiments {

/// Covers the manifest and the columns of every CSV file that it lists.
inline constexpr int manifest_format_version = 1;

/// One run of one experiment.
struct Provenance {
  std::string commit;
  std::string compiler;
  std::string cpu;
  std::string isa;
  std::string seed;
  std::uint64_t threads = 1;
  std::uint64_t ranks = 1;
  std::uint64_t seconds = 0;
  std::map<std::string, std::string> parameters;
  /// Why combinations of the grid have no row.
  std::vector<std::string> skipped;
};

struct Manifest {
  std::map<std::string, Provenance> experiments;
  /// By path from the manifest's folder.
  std::map<std::string, std::string> sha256;
};

/// With the commit, compiler and CPU filled in.
Provenance this_build();

/// Empty if the folder has none. Throws std::runtime_error if it is damaged or of another version.
Manifest read_manifest(const std::filesystem::path& folder);

/// Adds or replaces these entries. Processes that do so at once take turns.
void update_manifest(const std::filesystem::path& folder, const Manifest& changes);

}  // namespace freivalds::experiments
