// The page on the enumeration: the worst error of each scheme against its bound.
#include <algorithm>
#include <map>

#include "report/cells.hpp"

namespace freivalds::experiments::exhaustive {
namespace {

std::string rounds_run(const Table& table) {
  double total = 0;
  for (const Row& row : table.rows()) total += row.number("errors") * row.number("challenges");
  return count_text(total);
}

/// Every scheme meets the same errors of a ring and a shape, so each such set counts once.
std::string distinct_errors(const Table& table) {
  std::map<Columns, double> sets;
  for (const Row& row : table.rows()) {
    // Z-256bit is Z again, and has the same errors.
    sets[{row["ring"].starts_with("Z-") ? "Z" : row["ring"], row["rows"], row["n"]}] = row.number("errors");
  }
  double total = 0;
  for (const auto& [set, errors] : sets) total += errors;
  return count_text(total);
}

Row scheme_summary(const Table& group) {
  double worst = 0;
  for (const Row& row : group.rows()) {
    if (row.number("worst_rate") > 0) worst = std::max(worst, row.number("worst_rate") / row.number("bound"));
  }
  return {{"rings", group.distinct("ring").size()},
          {"cells", rows_text(group)},
          {"distinct errors", distinct_errors(group)},
          {"rounds run", rounds_run(group)},
          {"worst rate / bound", decimal(worst, 4, Rounding::up)}};
}

}  // namespace

void write_page(Report& report) {
  const Table data = report.read("exhaustive");
  const Table alarms = alarms_among(data);
  const std::string errors = report.macro("ExhaustiveErrors", distinct_errors(data));
  const std::string result =
      alarms.empty() ? fmt::format("No error exceeds its bound. The worst attains it in {} of {} cells.",
                                   rows_text(data.where({{"verdict", "attained"}})), rows_text(data))
                     : fmt::format("Alarms in {} of {} cells.", rows_text(alarms), rows_text(data));
  report.begin_page("exhaustive", "Every error against every challenge",
                    "Does any error of a tiny product exceed the bound?", result);
  report.claim("The bound holds for every error.",
               errors + " errors of tiny products, each with every challenge.", result);
  report.paragraph(
      fmt::format("Nothing is sampled here. The verifier met {} distinct errors, which over Z have entries "
                  "from -{} to {}. "
                  "Counted once for each scheme and challenge set they make {} cases, and each case ran with "
                  "every challenge, "
                  "in {} rounds in all. Over Z and Z/M the counts must also equal the exact rates.",
                  errors, report.parameter("max-entry", "2"), report.parameter("max-entry", "2"),
                  report.macro("ExhaustiveCases", sum_text(data, "errors")),
                  report.macro("ExhaustiveRounds", rounds_run(data))));
  report.table(
      "exhaustive", each_group(data, {"scheme", "sides"}, scheme_summary),
      fmt::format("The worst miss rate of one round, over every error of a C with {} rows and {} columns.",
                  values_text(data, "rows"), values_text(data, "n")));
}

}  // namespace freivalds::experiments::exhaustive
