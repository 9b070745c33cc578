#include "freivalds/lab/audit.hpp"

#include <algorithm>
#include <ostream>
#include <stdexcept>

#include "freivalds/algebra/matrix.hpp"
#include "freivalds/lab/trials.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::lab {
namespace {

/// Binds an instance once, so that its trials need not convert it again. The result says "accepted".
using Binder = std::function<std::function<bool(Random&)>(const Instance&)>;

/// A right product costs a multiplication, and one rejection is proof, so a few are enough.
constexpr std::uint64_t most_right_products = 1000;

std::string shape_text(const Shape& shape) {
  return std::to_string(shape.rows) + 'x' + std::to_string(shape.inner) + 'x' + std::to_string(shape.columns);
}

Seed cell_seed(const AuditOptions& options, const std::string& fault, const Shape& shape) {
  return options.seed.derive(fault).derive(shape_text(shape));
}

Audit with_wrong_products(const AuditOptions& options) {
  Audit audit;
  for (const Shape& shape : options.shapes) {
    for (const Fault& fault : options.faults) {
      Random random{cell_seed(options, fault.name, shape).derive("instance")};
      try {
        Instance right = random_product(options.ring, shape, options.entry_bits, random);
        const Options aim{.scheme = options.scheme, .rounds = 1};
        audit.cells.push_back({fault.name, inject(fault, std::move(right), random, aim), {}});
      } catch (const NotApplicable& reason) {
        audit.skipped.push_back(fault.name + " at " + shape_text(shape) + ": " + reason.what());
      }
    }
  }
  if (audit.cells.empty()) {
    throw std::invalid_argument("there is nothing to audit: " + (audit.skipped.empty()
                                                                     ? "no fault or no shape was given"
                                                                     : audit.skipped.front()));
  }
  return audit;
}

Audit run_audit(const Binder& bind, const AuditOptions& options) {
  const auto assessed = [&](std::uint64_t misses, std::size_t cells) {
    return assess({options.trials, misses}, {.bound = options.bound, .margin = options.margin}, cells,
                  options.false_alarm_rate);
  };
  const auto count = [&](std::uint64_t trials, const Seed& seed,
                         const std::function<bool(Random&)>& happens) {
    const auto trial = [&](std::uint64_t, Random& random, detail::Counts& counts) {
      if (happens(random)) ++counts[0];
    };
    return detail::run_trials(trial, trials, 1, seed, {.threads = options.threads})[0];
  };
  assessed(0, 1);  // Refuses bad options before any work is done.

  Audit audit = with_wrong_products(options);
  for (AuditCell& cell : audit.cells) {
    const Seed seed = cell_seed(options, cell.fault, cell.instance.shape());
    cell.assessment = assessed(count(options.trials, seed, bind(cell.instance)), audit.cells.size());
  }
  for (const Shape& shape : options.shapes) {
    const std::uint64_t products = std::min(options.trials, most_right_products);
    audit.right_products += products;
    audit.false_rejections += count(products, cell_seed(options, "", shape), [&](Random& random) {
      const Instance right = random_product(options.ring, shape, options.entry_bits, random);
      return !bind(right)(random);
    });
  }
  return audit;
}

}  // namespace

bool Audit::passed() const {
  return false_rejections == 0 &&
         std::ranges::none_of(cells, [](const AuditCell& cell) { return cell.assessment.is_alarm(); });
}

bool Audit::confirmed() const {
  return passed() && std::ranges::all_of(cells, [](const AuditCell& cell) {
           return cell.assessment.finding == Finding::confirmed;
         });
}

std::ostream& operator<<(std::ostream& out, const Audit& audit) {
  for (const auto& [fault, instance, found] : audit.cells) {
    out << fault << " at " << shape_text(instance.shape()) << ": " << found.tally.misses << " misses in "
        << found.tally.trials << ", rate in [" << found.interval.low << ", " << found.interval.high
        << "] against " << found.claim.bound << ": " << name(found.finding) << '\n';
  }
  for (const std::string& reason : audit.skipped) out << "skipped " << reason << '\n';
  out << audit.false_rejections << " of " << audit.right_products << " right products were rejected\n";
  if (!audit.passed()) return out << "failed\n";
  return out << (audit.confirmed() ? "confirmed\n" : "passed, with too few trials to confirm the bound\n");
}

Audit audit_verifier(const Verifier& verifier, const AuditOptions& options) {
  return run_audit(
      [&](const Instance& instance) { return [&](Random& random) { return verifier(instance, random); }; },
      options);
}

Audit audit_sampler(const Sampler& sampler, const AuditOptions& options) {
  return run_audit(
      [&](const Instance& instance) {
        return [&, a = Matrix::packed(instance.a), b = Matrix::packed(instance.b),
                c = Matrix::packed(instance.c)](Random& random) -> bool {
          const std::vector<Integer> r = sampler(c.columns(), random);
          if (r.size() != c.columns()) {
            throw std::invalid_argument("the sampler was asked for " + std::to_string(c.columns()) +
                                        " entries and returned " + std::to_string(r.size()));
          }
          return run_rounds(options.ring, a, b, c, MatrixView::row_major(r.data(), r.size(), 1),
                            {.threads = 1})[0];
        };
      },
      options);
}

}  // namespace freivalds::lab
