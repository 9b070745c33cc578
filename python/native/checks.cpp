// verify, check, repair and keys: their keywords, the release of the GIL, and their answers.
#include <unistd.h>

#include <chrono>
#include <set>
#include <tuple>

#include "bindings.hpp"
#include "freivalds/io/syntax/identity.hpp"
#include "freivalds/verify/key.hpp"
#include "freivalds/verify/repair.hpp"

namespace freivalds::python {
namespace {

using Clock = std::chrono::steady_clock;

/// Lets other Python threads run for as long as it lives.
class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { take_gil(); }

  /// Throws after Ctrl-C. A busy thread may keep the GIL for 5 ms, so most calls do not ask for it.
  void poll_signals() {
    if (Clock::now() - last_poll_ < std::chrono::milliseconds{100}) return;
    last_poll_ = Clock::now();
    take_gil();
    const bool has_raised = PyErr_CheckSignals() != 0;
    const std::exception_ptr error = has_raised ? std::make_exception_ptr(nb::python_error{}) : nullptr;
    thread_ = PyEval_SaveThread();
    if (error) std::rethrow_exception(error);
  }

 private:
  void take_gil() {
    try {
      PyEval_RestoreThread(thread_);
    } catch (...) {
      // Python is ending, and unwinds the stack of this daemon thread. Through a destructor that would abort
      // the process, so the thread waits for the end instead.
      for (;;) ::pause();
    }
  }

  Clock::time_point last_poll_ = Clock::now();
  PyThreadState* thread_ = PyEval_SaveThread();
};

/// The keywords of a call, apart from those that name its ring.
struct Settings {
  Options options;
  Floats floats;

  explicit Settings(const nb::dict& keywords) {
    for (const auto& [keyword, value] : keywords) {
      if (!value.is_none()) set(nb::cast<std::string>(keyword), value);
    }
  }

  void set(const std::string& keyword, nb::handle value) {
    const auto count = [&] { return keyword_as<unsigned>(keyword, value, "an integer from 0 to 2**32 - 1"); };
    const auto real = [&] { return keyword_as<double>(keyword, value, "a number"); };
    const auto text = [&] { return keyword_as<std::string>(keyword, value, "a string"); };
    if (keyword == "error_bits") options.error_bits = count();
    if (keyword == "rounds") options.rounds = count();
    if (keyword == "threads") options.threads = count();
    if (keyword == "seed") options.seed = to_seed(value);
    if (keyword == "scheme") options.scheme = parse_scheme(text());
    if (keyword == "isa") options.isa = parse_isa(text());
    if (keyword == "precision") floats.precision = parse_precision(text());
    if (keyword == "atol") floats.atol = real();
    if (keyword == "rtol") floats.rtol = real();
  }
};

/// A polynomial becomes the tuple of its coefficients.
nb::object entry_to_python(const std::vector<Integer>& polynomial) {
  nb::list coefficients;
  for (const Integer& coefficient : polynomial) coefficients.append(to_python(coefficient));
  return nb::tuple{coefficients};
}
nb::object entry_to_python(const auto& number) { return to_python(number); }

/// The fields of the Python class Witness.
nb::tuple witness_fields(const auto& witness, const std::vector<std::size_t>& batch = {}) {
  const nb::tuple place{nb::cast(batch)};
  if constexpr (requires { witness.tolerance; }) {
    return nb::make_tuple(witness.row, witness.column, witness.expected, witness.found, place,
                          witness.tolerance);
  } else {
    return nb::make_tuple(witness.row, witness.column, entry_to_python(witness.expected),
                          entry_to_python(witness.found), place);
  }
}

/// The fields of the Python class Verdict, with the witness first.
nb::tuple verdict_fields(const NamedNumbers& numbers, const Verdict& verdict) {
  const auto& floats = detail::outcome_of(verdict).floats;
  nb::object witness = nb::none();
  if (!verdict && numbers.has_coefficient_axis()) {
    witness = witness_fields(verdict.polynomial_witness(), verdict.batch());
  } else if (!verdict) {
    witness = floats ? witness_fields(verdict.float_witness(), verdict.batch())
                     : witness_fields(verdict.rational_witness(), verdict.batch());
  }
  const auto measured = [&](auto measure) {
    return floats && verdict ? nb::cast((verdict.*measure)()) : nb::none();
  };
  return nb::make_tuple(witness, numbers.name, verdict.log2_error_bound(), verdict.seed().text(),
                        name(verdict.scheme()), verdict.rounds(), verdict.random_bits(), name(verdict.isa()),
                        measured(&Verdict::max_error), measured(&Verdict::typical_error),
                        measured(&Verdict::recomputed),
                        floats ? nb::cast(name(floats->precision)) : nb::none(), floats ? floats->note : "");
}

Verdict decide(const Numbers& numbers, const Identity& identity, const Settings& settings) {
  WithoutGil released;
  if (!std::holds_alternative<Floats>(numbers)) {
    return std::visit([&](const auto& ring) { return verify(ring, identity, settings.options); }, numbers);
  }
  Floats floats = settings.floats;
  floats.progress = [&](double /*done*/) { released.poll_signals(); };
  return verify(floats, identity, settings.options);
}

Verdict decide_product(const Numbers& numbers, const Operand& a, const Operand& b, const Operand& c,
                       const Settings& settings) {
  const Ring* const ring = std::get_if<Ring>(&numbers);
  if (ring == nullptr || a.integers() == nullptr || b.integers() == nullptr || c.integers() == nullptr) {
    return decide(numbers, a.expression("A") * b.expression("B") == c.expression("C"), settings);
  }
  const WithoutGil released;
  return verify(*ring, *a.integers(), *b.integers(), *c.integers(), settings.options);
}

nb::tuple verify_product(const NamedNumbers& numbers, const Operand& a, const Operand& b, const Operand& c,
                         const nb::dict& keywords) {
  return verdict_fields(numbers, decide_product(numbers.numbers, a, b, c, Settings{keywords}));
}

nb::tuple check_identity(const NamedNumbers& numbers, const std::string& text, const nb::dict& operands,
                         const nb::dict& keywords) {
  std::set<std::string> unused;
  for (const auto& [name, operand] : operands) unused.insert(nb::cast<std::string>(name));
  const Identity identity = detail::parse_identity(text, [&](const std::string& name) {
    unused.erase(name);
    if (operands.contains(name.c_str())) {
      return std::optional{nb::cast<const Operand&>(operands[name.c_str()]).expression(name)};
    }
    if (name == "I" || name == "J") return std::optional<Expression>{};
    throw nb::type_error(("the identity needs a matrix " + name + ": pass it as " + name + "=...").c_str());
  });
  if (!unused.empty()) {
    throw nb::type_error((*unused.begin() + " is neither an option nor a name in the identity").c_str());
  }
  return verdict_fields(numbers, decide(numbers.numbers, identity, Settings{keywords}));
}

const MatrixView& one_matrix(const Operand& operand, const std::string& user) {
  if (const MatrixView* matrix = operand.integers()) return *matrix;
  throw std::invalid_argument(user + " takes single matrices and not stacks: pass them one at a time");
}

/// The fields of every change, and of the verdict.
nb::tuple repair_product(const NamedNumbers& numbers, const Operand& a, const Operand& b, const Operand& c,
                         const nb::dict& keywords) {
  const Ring& ring = numbers.ring_for("repair");
  const Repair repaired = [&, settings = Settings{keywords}] {
    const WithoutGil released;
    return repair(ring, one_matrix(a, "repair"), one_matrix(b, "repair"), one_matrix(c, "repair"),
                  settings.options);
  }();
  nb::list changes;
  for (const Witness& change : repaired.changes) changes.append(witness_fields(change));
  return nb::make_tuple(changes, verdict_fields(numbers, repaired.verdict));
}

Key make_key(const NamedNumbers& numbers, const Operand& fixed, bool is_a, const nb::dict& keywords) {
  const Ring& ring = numbers.ring_for("a key");
  const Settings settings{keywords};
  const WithoutGil released;
  return (is_a ? Key::for_a : Key::for_b)(ring, one_matrix(fixed, "a key"), settings.options);
}

nb::tuple verify_with_key(const Key& key, const Operand& other, const Operand& c) {
  const KeyVerdict verdict = [&] {
    const WithoutGil released;
    return key.verify(one_matrix(other, "a key"), one_matrix(c, "a key"));
  }();
  return nb::make_tuple(verdict.equal(), verdict.log2_error_bound());
}

/// The mean seconds of the library's own call, which benchmarks/overhead.py compares with the call from Python.
double time_in_cpp(const NamedNumbers& numbers, const Operand& a, const Operand& b, const Operand& c,
                   const nb::dict& keywords, unsigned calls) {
  const Settings settings{keywords};
  const Ring* const ring = std::get_if<Ring>(&numbers.numbers);
  const auto floats = [](const Operand& x) -> auto& { return std::get<Stack<FloatView>>(x.stack).first; };
  const auto start = Clock::now();
  for (unsigned call = 0; call < calls; ++call) {
    std::ignore = ring != nullptr
                      ? verify(*ring, *a.integers(), *b.integers(), *c.integers(), settings.options)
                      : verify(Floats{}, floats(a), floats(b), floats(c), settings.options);
  }
  return std::chrono::duration<double>{Clock::now() - start}.count() / calls;
}

}  // namespace

void bind_checks(nb::module_& module) {
  module.def("verify", verify_product);
  module.def("check", check_identity);
  module.def("repair", repair_product);
  module.def("make_key", make_key);
  nb::class_<Key>(module, "Key").def("verify", verify_with_key).def("checks", &Key::checks);
  module.def("time_in_cpp", time_in_cpp);
}

}  // namespace freivalds::python
