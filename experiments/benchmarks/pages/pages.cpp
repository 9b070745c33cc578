#include "pages/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <span>
#include <sstream>

#include "catalogue.hpp"
#include "freivalds/io/atomic_file.hpp"
#include "freivalds/lab/table.hpp"
#include "freivalds/lab/text.hpp"
#include "output/figure.hpp"

namespace freivalds::bench {
namespace {

using experiments::Figure;
using experiments::Mark;
using lab::Row;
using lab::Table;

constexpr const char* summary_page = R"(# Speed

How long does `verify` take to check AB = C? We compare it with just reading the three matrices, and with checking or multiplying
in other libraries, the *peers*. Every check here misses a wrong product with chance at most 2<sup>-64</sup>.
[The details](speed_details.md) have every measurement and the method.

{claims}{workloads}{sizes}
## Terms and conditions

- **Our verifier** is one whole call of `verify`, with its default scheme `auto`, on a right product in memory.
  **The command** is `freivalds verify`, from its start to its verdict.
- **A plain read** loads every byte of A, B and C once, and does nothing else. A check of every entry cannot do with less.
- **The peers** are FLINT, FFLAS-FFPACK and M4RI. A **peer check** is Freivalds' algorithm built from a peer's routines. This
  page shows the fastest of those that we built, and the fastest **multiplication** of any peer.
- **Times** are medians, on one thread unless stated. On a shared machine a ratio can move by a third between runs, and a time
  by a factor of two, so measure with `./run bench` before you quote one.
- **The machine.** {machine}
)";

constexpr const char* details_page = R"(# Speed: every measurement

This page holds the rows of [speed_details.csv](speed_details.csv) and of files.csv. [The summary](speed.md) explains the terms
and names the machine. Times are in milliseconds, and [the method](#method) comes last.
{tables}
## Method

- **Times** are wall-clock medians of 3 to 41 samples, and the samples of rivals are interleaved. Short calls are warmed before each
  sample, and a call longer than 2 s is timed once. Ours includes its fresh seed, its challenges and its allocations.
- **The matrices** lie in `std::vector`s, in the narrowest type that holds their entries. The primes are 65521, 2<sup>31</sup> - 1,
  2<sup>61</sup> - 1 and that of BN254's scalar field. Integers have the stated bits, with their sign, in A and B.
- **The answers are checked.** Every check must reject C with one entry changed before it is timed, and must accept C in every timed
  call. Where the peers multiply, A and B are uniformly random. Elsewhere A may repeat a few random rows, and B a few columns.
- **The plain read** uses the CPU's widest vectors, with the number of streams and the prefetch distance that a trial finds fastest.
- **Peer checks** either call a peer's checker or matrix-vector product in each round, or put all rounds into one pass. The peers get their
  matrices ready in their own storage. FFLAS-FFPACK and the code around FLINT are compiled for the CPU, and the libraries run as installed.
  Under a modulus with a small factor only the one-pass checks are timed, and no peer has words modulo 2<sup>64</sup>.
- **Multiplications** are timed one peer at a time. From n = 4096, a peer is left out if it takes over twice as long as another at a
  quarter of that size.
- **Polynomials** have checks built on ISA-L and M4RIE over GF(2<sup>8</sup>), and otherwise on FLINT, with the same rounds as ours.
- **A sparse claim** is A I = A, against one product of each matrix with a ready vector, in compressed rows with wrapping 64-bit sums.
  Its peak memory is that of a whole process, code included.
- **Files** are in the page cache, and the time is that of the whole `freivalds verify` command, in 15 runs for .npy and 5 for text.
)";

std::string three_digits(double x) { return detail::compact(x, 3); }

/// A file that is not there counts as an empty table.
Table stored_table(const std::filesystem::path& file) {
  if (!exists(file)) return {};
  std::ostringstream text;
  text << std::ifstream{file}.rdbuf();
  return Table::parse_csv(text.str());
}

/// The words for a code. One that this release does not know stands for itself.
template <class List>
std::string title_in(const List& list, const std::string& name) {
  const auto found = std::ranges::find_if(list, [&](const auto& item) { return name == item.name; });
  return found == std::end(list) ? name : found->title;
}

/// The rows of one value after another, in the order of the list, and then those that it does not name.
template <class List>
std::vector<Table> in_order_of(const List& list, const Table& table, const std::string& column) {
  std::vector<Table> groups = table.grouped_by({column});
  std::ranges::sort(groups, {}, [&](const Table& group) {
    const std::string& name = group.rows()[0][column];
    return std::pair{std::ranges::find_if(list, [&](const auto& item) { return name == item.name; }), name};
  });
  return groups;
}

/// The times of speed.csv. A partial run leaves that file alone, so its rows count only if the details have them too.
Table headline_times(const Table& headlines, const Table& details) {
  Table times;
  for (const Table& workload : in_order_of(all_workloads, headlines, "workload")) {
    const Row& row = workload.rows()[0];
    if (details.where(Row{{"measure", "multiply"}} + row.select({"workload", "ours_ms"})).empty()) continue;
    const bool is_blocked = row.number("blocked_check_ms") < row.number("peer_check_ms");
    times.add({{"entries", title_in(all_workloads, row["workload"])},
               {"n", row["n"]},
               {"plain read", row["read_ms"]},
               {"our verifier", row["ours_ms"]},
               {"peer check", row[is_blocked ? "blocked_check_ms" : "peer_check_ms"]},
               {"multiplication", row["peer_multiply_ms"]}});
  }
  return times;
}

/// For each prime, the first size from which no peer check was faster.
std::vector<double> first_leading_sizes(const Table& details) {
  std::vector<double> sizes;
  for (const Table& prime :
       details.where({{"measure", "sizes"}, {"quantity", "speedup"}}).grouped_by({"workload"})) {
    const auto lost = std::find_if(prime.rows().rbegin(), prime.rows().rend(),
                                   [](const Row& row) { return row.number("value") <= 1; });
    if (lost == prime.rows().rbegin()) return {};
    sizes.push_back(std::stod((*lost.base())["case"].substr(std::string_view{"n = "}.size())));
  }
  return sizes;
}

Table claims_table(const Table& times, const Table& details, const Table& files) {
  Table claims;
  // In the evidence {} stands for the number of values, and in the result for their range.
  const auto add = [&](const char* claim, const char* evidence, const char* result,
                       const std::vector<double>& values) {
    if (values.empty()) return;
    const auto [least, most] = std::ranges::minmax(values);
    const std::string range = three_digits(least) + (least == most ? "" : " to " + three_digits(most));
    claims.add({{"Claim", claim},
                {"Evidence", fmt::format(fmt::runtime(evidence), values.size())},
                {"Result", fmt::format(fmt::runtime(result), range)}});
  };
  const auto values = [](const Table& table, const char* column = "value", const char* divisor = nullptr) {
    std::vector<double> found;
    for (const Row& row : table.rows())
      found.push_back(row.number(column) / (divisor == nullptr ? 1 : row.number(divisor)));
    return found;
  };
  add("Verifying costs a few plain reads.", "Large matrices with {} kinds of entry", "{} reads",
      values(times, "our verifier", "plain read"));
  add("It is faster than a peer check.", "The same", "{} times as fast",
      values(times, "peer check", "our verifier"));
  add("It is far faster than multiplying.", "The same", "{} times as fast",
      values(times, "multiplication", "our verifier"));
  add("A second thread helps.", "Two threads against one, for {} kinds of entry", "{} times as fast",
      values(details.where({{"measure", "threads"}, {"quantity", "speedup"}})));
  add("Only on tiny matrices is a peer check faster.", "Sizes from n = 4, under {} primes",
      "Ours takes over at n = {}", first_leading_sizes(details));
  add("Only on small ones is multiplying faster.", "Sizes from n = 1, for {} kinds of entry",
      "Ours takes over at n = {}", values(details.where({{"measure", "crossover"}})));
  add("Text files are verified sooner than NumPy loads them.",
      "The command against numpy.loadtxt, on {} kinds of file", "{} times as fast",
      values(files.where({{"baseline", "numpy.loadtxt"}})));
  add("On .npy files, the command takes longer than cat.", "The command against cat, on {} kinds of file",
      "{} times as long", values(files.where({{"baseline", "cat"}})));
  return claims;
}

Figure workloads_figure(const Table& times) {
  const auto count = static_cast<double>(times.rows().size());
  Figure figure{
      .x_label = "time, as a multiple of one plain read",
      .y_label = "",
      .settings = {"set logscale x", "set xrange [0.7:]", fmt::format("set yrange [{}:-0.5]", count - 0.5),
                   "set ytics scale 0 " + experiments::named_tics(times.distinct("entries")),
                   "set pointsize 1.2", "set key maxcols 2"},
      .series = {{"", Mark::line, {{1, -0.5}, {1, count - 0.5}}, "plain read"},
                 {"auto", Mark::points, {}, "auto (our verifier)"},
                 {"peer check"},
                 {"multiplication"}}};
  for (experiments::Series& series : std::span{figure.series}.subspan(1)) {
    const std::string column = series.name == "auto" ? "our verifier" : series.name;
    for (const Row& row : times.rows())
      series.points.push_back(
          {row.number(column) / row.number("plain read"), static_cast<double>(series.points.size())});
  }
  return figure;
}

Figure sizes_figure(const Table& sizes) {
  Figure figure{.x_label = "n",
                .y_label = "seconds",
                .settings = {"set logscale x 2", "set logscale y", "set format y '10^{%T}'", "set xtics 4, 4",
                             "set xrange [3.4:4800]"},
                .series = {{"", Mark::line, {}, "plain read"},
                           {"auto", Mark::joined_points, {}, "auto (our verifier)"},
                           {"peer check", Mark::joined_points}}};
  for (const Row& row : sizes.rows()) {
    const double n = std::stod(row["case"].substr(std::string_view{"n = "}.size()));
    const bool is_read = row["quantity"] == "slowdown";
    figure.series[is_read ? 0 : 2].points.push_back({n, row.number("baseline_ms") / 1000});
    if (is_read) figure.series[1].points.push_back({n, row.number("ours_ms") / 1000});
  }
  return figure;
}

/// Draws the figure, and returns the Markdown that shows it, or nothing if there is no gnuplot.
std::string shown_figure(const std::filesystem::path& folder, const char* name, const Figure& figure,
                         const char* caption) {
  create_directories(folder / "figures");
  if (!write_figure(folder / "figures" / name, figure)) return "";
  return fmt::format("\n![{0}](figures/{1}.svg)\n\n*{0}.*\n", caption, name);
}

std::string workloads_section(const std::filesystem::path& folder, const Table& times) {
  if (times.empty()) return "";
  Table rounded;
  for (const Row& row : times.rows()) {
    Row shown = row.select({"entries", "n"});
    for (const char* column : {"plain read", "our verifier", "peer check", "multiplication"})
      shown.add({column + std::string{" (ms)"}, three_digits(row.number(column))});
    rounded.add(shown);
  }
  create_directories(folder / "tables");
  detail::write_atomically(folder / "tables" / "speed.tex", rounded.latex());
  return "\n## Large matrices\n" +
         shown_figure(folder, "speed", workloads_figure(times),
                      "Each way to decide AB = C, at the sizes of the table below") +
         '\n' + rounded.markdown();
}

/// The last columns of a row of speed_details.csv or files.csv.
Row comparison_columns(const Row& row) {
  const std::string& quantity = row["quantity"];
  const std::string value = three_digits(row.number("value"));
  // The way that the read's trial chose is of no interest here.
  const std::string& baseline = row["baseline"];
  const std::size_t read = baseline.find("read (");
  return {{"ours", three_digits(row.number("ours_ms"))},
          {"against", read == std::string::npos ? baseline : baseline.substr(0, read) + "plain read"},
          {"its time", baseline.empty() ? "" : three_digits(row.number("baseline_ms"))},
          {"result", quantity == "speedup"    ? value + " times as fast"
                     : quantity == "slowdown" ? value + " times as long"
                     : quantity == "n"        ? "from n = " + value
                                              : value + ' ' + quantity}};
}

std::string details_tables(const Table& details, const Table& files) {
  std::string text;
  for (const Table& measure : in_order_of(all_measures, details, "measure")) {
    Table table;
    for (const Table& workload : in_order_of(all_workloads, measure, "workload")) {
      for (const Row& row : workload.rows()) {
        // The digits of a long prime would stretch the table.
        const std::string name = row["case"].size() > 60 ? row["case"].substr(0, 24) + "..." : row["case"];
        table.add(Row{{"entries", title_in(all_workloads, row["workload"])}, {"case", name}} +
                  comparison_columns(row));
      }
    }
    text +=
        fmt::format("\n## {}\n\n{}", title_in(all_measures, measure.rows()[0]["measure"]), table.markdown());
  }
  Table table;
  for (const Row& row : files.rows()) {
    table.add(Row{{"files", title_in(all_file_workloads, row["workload"])}, {"n", row["n"]}} +
              comparison_columns(row));
  }
  return files.empty() ? text : text + "\n## From files to a verdict\n\n" + table.markdown();
}

std::string machine_sentence(const Table& machine) {
  if (machine.empty()) return "It was not recorded.";
  const Row& row = machine.rows()[0];
  return fmt::format(
      "`{}` ran on {} with {} cores. Our code was built by {}, and used the instruction set `{}`. The peers "
      "ran with {}.",
      row["command"], row["processor"], row["cores"], row["compiler"], row["isa"], row["peers"]);
}

}  // namespace

void write_pages(const std::filesystem::path& folder) {
  const Table details = stored_table(folder / "speed_details.csv");
  const Table files = stored_table(folder / "files.csv");
  if (details.empty() && files.empty())
    throw std::invalid_argument(folder.string() + " has no speed_details.csv or files.csv");
  const Table times = headline_times(stored_table(folder / "speed.csv"), details);
  const Table sizes = details.where({{"measure", "sizes"}, {"workload", "fp31"}});
  const std::string sizes_section =
      sizes.empty() ? ""
                    : shown_figure(folder, "speed-sizes", sizes_figure(sizes),
                                   "The time of one check of n × n matrices, under the 31-bit prime");
  detail::write_atomically(folder / "speed_details.md",
                           fmt::format(details_page, fmt::arg("tables", details_tables(details, files))));
  detail::write_atomically(
      folder / "speed.md",
      fmt::format(summary_page, fmt::arg("claims", claims_table(times, details, files).markdown()),
                  fmt::arg("workloads", workloads_section(folder, times)),
                  fmt::arg("sizes", sizes_section.empty() ? "" : "\n## Smaller matrices\n" + sizes_section),
                  fmt::arg("machine", machine_sentence(stored_table(folder / "speed_machine.csv")))));
}

}  // namespace freivalds::bench
