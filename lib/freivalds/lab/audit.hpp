// Tests a verifier, or a sampler of challenges, against the bound that is claimed for it.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "freivalds/lab/fault.hpp"
#include "freivalds/lab/instance.hpp"
#include "freivalds/lab/statistics.hpp"

namespace freivalds::lab {

/// Returns whether it accepts "AB = C". The audit can be replayed if it draws from `Random` alone.
using Verifier = std::function<bool(const Instance&, Random&)>;
/// Returns a challenge r with that many entries, for the check A (B r) = C r.
using Sampler = std::function<std::vector<Integer>(std::size_t length, Random&)>;

/// Set fields by name, as in {.ring = PrimeField{7}, .bound = 1.0 / 7}.
struct AuditOptions {
  Ring ring{};
  /// The claimed chance that one call accepts a wrong product.
  double bound = 0.5;
  /// For each cell: one wrong product of each fault and shape.
  std::uint64_t trials = 1'000'000;
  std::vector<Fault> faults = standard_faults();
  std::vector<Shape> shapes{{5, 5, 5}};
  /// The size of the entries of A and B over Z, before a fault changes them.
  unsigned entry_bits = 16;
  /// The library's scheme that is most like the one audited; the fault "worst-case" aims at it.
  Scheme scheme = Scheme::binary;
  /// As in Claim.
  std::optional<double> margin{};
  double false_alarm_rate = default_false_alarm_rate;
  Seed seed{0};
  /// Zero means OpenMP's default. With more than one, what is audited must be safe to call side by side.
  unsigned threads = 1;
};

struct AuditCell {
  std::string fault;
  /// The wrong product, for replaying an alarm.
  Instance instance;
  Assessment assessment;
};

struct Audit {
  std::vector<AuditCell> cells;
  /// Each fault that has no member in the ring and a shape, with the reason.
  std::vector<std::string> skipped;
  /// Fresh right products are tried too, since rejecting everything would meet any bound.
  std::uint64_t right_products = 0;
  std::uint64_t false_rejections = 0;

  /// No cell raised an alarm and no right product was rejected.
  [[nodiscard]] bool passed() const;
  /// It passed, and every cell had the trials to come within the margin.
  [[nodiscard]] bool confirmed() const;
};

/// A line for each cell, and a conclusion.
std::ostream& operator<<(std::ostream& out, const Audit& audit);

/// Both throw std::invalid_argument, before any trial, on bad options or if no fault applies. They pass on
/// whatever the function under audit throws.
[[nodiscard]] Audit audit_verifier(const Verifier& verifier, const AuditOptions& options);
[[nodiscard]] Audit audit_sampler(const Sampler& sampler, const AuditOptions& options);

}  // namespace freivalds::lab
