// bench-speed: how long verify() takes, against reading its input and against other libraries.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <fstream>

#include "freivalds/io/atomic_file.hpp"
#include "pages/pages.hpp"
#include "peers/peer.hpp"
#include "speed/suite.hpp"

namespace freivalds::bench {
namespace {

std::string processor_name() {
  std::ifstream info{"/proc/cpuinfo"};
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return line.substr(line.find(':') + 2);
  }
  return "an unnamed processor";
}

/// The text of speed_machine.csv.
std::string machine_csv(const CLI::App& app, Isa isa) {
  std::string command = app.count("--quick") != 0 ? "bench-speed --quick" : "bench-speed";
  for (const char* flag : {"--workload", "--measure", "--isa"}) {
    if (app.count(flag) != 0) command += fmt::format(" {} {}", flag, CLI::detail::join(app[flag]->results()));
  }
  lab::Table machine;
  machine.add({{"command", command},
               {"processor", processor_name()},
               {"cores", benchmark::CPUInfo::Get().num_cpus},
               {"isa", name(isa)},
               {"compiler", FREIVALDS_COMPILER},
               {"peers", flint_description() + "; " + blas_description()}});
  return machine.csv();
}

/// An OpenBLAS that is older than the CPU falls back to its slowest kernel, which would flatter us.
void warn_of_slow_blas() {
  const bool has_avx2 = std::ranges::find(usable_isas(), Isa::avx2) != usable_isas().end();
  if (has_avx2 && blas_description().find("Prescott") != std::string::npos) {
    fmt::print(stderr, "bench-speed: OpenBLAS does not know this CPU; set OPENBLAS_CORETYPE to {}\n",
               usable_isas().back() == Isa::avx2 ? "Haswell" : "SkylakeX");
  }
}

int run_command(int argc, char** argv) {
  Suite suite;
  std::string isa{name(usable_isas().back())};
  std::filesystem::path out;
  std::string footer = "Google Benchmark's flags apply too, such as --benchmark_out=FILE.\n\nMeasures:\n";
  for (const Workload& workload : all_workloads) suite.workloads.insert(workload.name);
  for (const Workload& workload : float_workloads) suite.workloads.insert(workload.name);
  for (const Workload& workload : polynomial_workloads) suite.workloads.insert(workload.name);
  for (const Measure& measure : all_measures) {
    suite.measures.insert(measure.name);
    footer += fmt::format("  {:<13}{}\n", measure.name, measure.title);
  }
  CLI::App app{"Times verify() against a plain read of its input, and against FLINT, FFLAS-FFPACK and M4RI."};
  app.footer(footer +
             "\nOnly `multiply` takes minutes. `--measure read` gives the ratios to tune by in seconds.");
  for (const auto& [flag, names] :
       {std::pair{"--workload", &suite.workloads}, {"--measure", &suite.measures}})
    app.add_option(flag, *names, "Only these, separated by commas")
        ->delimiter(',')
        ->check(CLI::IsMember(*names));
  app.add_option("--isa", isa, "Our instruction set, in place of the fastest");
  app.add_flag("--quick", suite.quick, "Small matrices and few samples: tests the benchmark only");
  app.add_option("--out", out, "Write the tables, the figures and speed.md into this folder");
  app.allow_extras();
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  for (const std::string& extra : app.remaining()) {
    if (!extra.starts_with("--benchmark_")) throw std::invalid_argument("there is no flag " + extra);
  }
  benchmark::Initialize(&argc, argv);
  suite.options.isa = parse_isa(isa);
  if (suite.measures.contains("check") || suite.measures.contains("multiply")) suite.measures.insert("read");
  const std::string machine = machine_csv(app, *suite.options.isa);
  if (!out.empty()) {
    // Fails now, and not after minutes of measuring, if the folder cannot be written.
    std::filesystem::create_directories(out);
    const detail::AtomicFile trial{out / "speed.md"};
  }
  warn_of_slow_blas();

  for (const auto add_cases :
       {add_memory_cases, add_dense_cases, add_big_integer_cases, add_stack_cases, add_sparse_cases}) {
    for (const Workload& workload : all_workloads) add_cases(suite, workload);
  }
  add_float_cases(suite);
  add_polynomial_cases(suite);
  if (benchmark::RunSpecifiedBenchmarks() == 0)
    throw std::invalid_argument("those measures do not apply to those workloads");
  if (out.empty() || suite.details.empty()) return 0;
  detail::write_atomically(out / "speed_machine.csv", machine);
  detail::write_atomically(out / "speed_details.csv", suite.details.csv());
  if (!suite.headlines.empty()) detail::write_atomically(out / "speed.csv", suite.headlines.csv());
  write_pages(out);
  return 0;
}

}  // namespace
}  // namespace freivalds::bench

int main(int argc, char** argv) {
  try {
    return freivalds::bench::run_command(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench-speed: %s\n", error.what());
    return 2;
  }
}
