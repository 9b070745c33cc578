// The lab's audits, on functions that are written in Python. They keep the GIL, since every trial needs it.
#include <sstream>

#include "bindings.hpp"
#include "freivalds/lab/audit.hpp"

namespace freivalds::python {
namespace {

lab::AuditOptions audit_options(const NamedNumbers& numbers, const nb::dict& keywords) {
  const auto read = [&]<class T>(const char* keyword, T& field, const char* wanted) {
    if (keywords.contains(keyword)) field = keyword_as<T>(keyword, keywords[keyword], wanted);
  };
  lab::AuditOptions options{.ring = numbers.ring_for("an audit")};
  if (keywords.contains("seed")) options.seed = to_seed(keywords["seed"]);
  read("bound", options.bound, "a number");
  read("trials", options.trials, "a positive integer");
  // GMP ends the process if it runs out of memory, so the entries are kept small.
  auto entry_bits = static_cast<std::uint16_t>(options.entry_bits);
  read("entry_bits", entry_bits, "a positive integer below 65536");
  options.entry_bits = entry_bits;
  read("margin", options.margin, "a number");
  read("false_alarm_rate", options.false_alarm_rate, "a number");
  read("search", options.search, "True or False");
  std::string scheme{name(options.scheme)};
  read("scheme", scheme, "a string");
  options.scheme = parse_scheme(scheme);

  std::optional<std::vector<std::string>> faults;
  read("faults", faults, "a list of names");
  if (faults) {
    options.faults.clear();
    for (const std::string& fault : *faults) options.faults.push_back(lab::parse_fault(fault));
  }
  // Sixteen bits keep a count of entries far from overflow, and are more than an audit could ever multiply.
  std::vector<std::array<std::uint16_t, 3>> shapes;
  read("shapes", shapes, "a list of (rows, inner, columns), each below 65536");
  if (keywords.contains("shapes")) options.shapes.clear();
  for (const auto& [rows, inner, columns] : shapes) options.shapes.push_back({rows, inner, columns});
  return options;
}

/// The fields of the Python class Audit.
nb::tuple audit_fields(const lab::Audit& audit) {
  std::ostringstream report;
  report << audit;
  return nb::make_tuple(audit.passed(), audit.confirmed(), report.str(), audit.csv(),
                        audit.table().markdown(), audit.latex());
}

/// The entries of a matrix in row-major order, and its shape.
nb::tuple matrix_fields(const lab::IntegerMatrix& matrix) {
  nb::list entries;
  for (const Integer& entry : detail::all_entries(matrix)) entries.append(to_python(entry));
  return nb::make_tuple(entries, nb::make_tuple(matrix.rows(), matrix.columns()));
}

/// Calls verifier(seed, a, b, c), where the seed is a number for the verifier's generator.
nb::tuple run_verifier_audit(const nb::callable& verifier, const NamedNumbers& numbers,
                             const nb::dict& keywords) {
  const auto call = [&](const lab::Instance& x, lab::Random& random) {
    raise_on_signal();
    return nb::cast<bool>(
        verifier(random.bits(64), matrix_fields(x.a), matrix_fields(x.b), matrix_fields(x.c)));
  };
  return audit_fields(lab::audit_verifier(call, audit_options(numbers, keywords)));
}

/// Calls sampler(seed, length).
nb::tuple run_sampler_audit(const nb::callable& sampler, const NamedNumbers& numbers,
                            const nb::dict& keywords) {
  const auto call = [&](std::size_t length, lab::Random& random) {
    raise_on_signal();
    std::vector<Integer> challenge;
    const nb::object entries = sampler(random.bits(64), length);
    for (const nb::handle entry : entries) challenge.push_back(to_integer(entry));
    return challenge;
  };
  return audit_fields(lab::audit_sampler(call, audit_options(numbers, keywords)));
}

}  // namespace

void bind_lab(nb::module_& module) {
  module.def("audit_verifier", run_verifier_audit);
  module.def("audit_sampler", run_sampler_audit);
}

}  // namespace freivalds::python
