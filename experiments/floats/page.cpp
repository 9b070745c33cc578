// The page on floats: false alarms, what each check detects, and the bound on max_error.
#include "report/cells.hpp"

namespace freivalds::experiments::floats {
namespace {

/// A check that objects to right products shows nothing by objecting to wrong ones.
bool has_false_alarms(const Table& right, const Row& row) {
  return right.where(row.select({"type", "inputs", "check"})).sum("objections") != 0;
}

/// For each type and check, the least added error from which it objected in nearly every trial.
Table least_detected_errors(const Table& added, const Table& right) {
  const auto least = [&](const Table& sizes) {
    if (has_false_alarms(right, first(sizes))) return Row{{"least", "false alarms"}};
    std::string found = "none";
    for (auto row = sizes.rows().rbegin(); row != sizes.rows().rend() && row->number("rate") >= 0.95; ++row)
      found = count_text(row->number("size"));
    return Row{{"least", found}};
  };
  return pivot(each_group(added, {"type", "check"}, least), {"type"}, "check", "least");
}

void flipped_bits_figure(Report& report, const Table& flips, const Table& right) {
  const std::string type = first(flips)["type"];
  Figure figure{"flipped bit of a " + type + ", from the lowest to the sign",
                "rate of objections",
                {"set yrange [-0.05:1.05]", "set key maxcols 3"}};
  for (const Table& check : flips.grouped_by({"check"})) {
    const bool is_left_out = has_false_alarms(right, first(check));
    // A series without points is not drawn, but keeps its colour from the others.
    figure.series.push_back({first(check)["check"] == "ours" ? "auto" : first(check)["check"],
                             Mark::joined_points, points(is_left_out ? Table{} : check, "size", "rate"),
                             first(check)["check"]});
  }
  report.figure("floats-bits-" + type, figure,
                "How often each check objects to one flipped bit in a " + type +
                    " product of normal matrices. A check with false alarms is left out.");
}

}  // namespace

void write_page(Report& report) {
  const Table data = report.read("floats");
  const Table bound = report.read("floats-bound");
  const Table right = data.where({{"fault", "none"}});
  const Table ours = right.where({{"check", "ours"}});
  const std::string size =
      fmt::format("at n = {}, of {} in each cell", first(data)["n"], first(data)["trials"]);
  const std::string result = fmt::format("Our check rejected {} of {} right products.",
                                         report.macro("FloatFalseAlarms", sum_text(ours, "objections")),
                                         report.macro("FloatRightProducts", sum_text(ours, "trials")));
  report.begin_page("floats", "Floats", "Does a rounded product pass, and which faults are found?",
                    result + " The tables compare what it finds with what a fixed threshold does.");
  report.claim("A right product of floats is never rejected.",
               fmt::format("Four types and three kinds of input, at n = {}.", first(data)["n"]), result);
  report.claim("Each round divides the chance that max_error is too small by 16.",
               sum_text(bound, "trials") + " trials of 1 and 2 rounds, on the worst case.",
               outcome_text(bound));
  report.paragraph(
      "Ours is the default check, which objects by rejecting. The others compare A(Br) with Cr, in doubles. "
      "Allclose uses NumPy's default "
      "tolerances on ten 0/1 vectors. The calibrated checks use ten 0/1 vectors, one Gaussian vector, or the "
      "vector of "
      "ones, and their threshold is twice the largest residual of eight right products of normal matrices.");
  report.paragraph(
      "The inputs are normal, or their absolute values, or normal with rows and columns that are scaled by "
      "2^-6 to "
      "1. Where a check objects to right products too, the tables on faults say only that.");
  report.table("floats-false-alarms", pivot(right, {"type", "inputs"}, "check", "objections"),
               "The right products that were objected to, " + size + '.');
  report.table(
      "floats-errors", least_detected_errors(data.where({{"fault", "added-error"}}), right),
      "The least error in one entry that drew an objection in 95% of the trials, on normal inputs. It is "
      "counted in units in the last place of a typical entry, and the powers of 4 up to 65,536 were tried.");
  const Table flips = data.where({{"fault", "flipped-bit"}});
  const Table signs = each_group(flips, {"type", "inputs", "check"}, [&](const Table& bits) {
    const Row& sign = row_with_most(bits, "size");
    return Row{{"found", has_false_alarms(right, sign) ? "false alarms" : sign["objections"]}};
  });
  report.table("floats-signs", pivot(signs, {"type", "inputs"}, "check", "found"),
               "The flipped signs that were objected to, " + size + '.');
  for (const Table& type : flips.where({{"inputs", "normal"}}).grouped_by({"type"}))
    flipped_bits_figure(report, type, right);
  const auto columns = [](const Row& row) {
    return row.select({"type", "rounds"}) + Row{{"too small", count_text(row.number("misses"))},
                                                {"interval", interval_text(row)},
                                                {"bound", rate_text(row, "bound")},
                                                {"verdict", row["verdict"]}};
  };
  report.table(
      "floats-bound", each_row(bound, columns),
      fmt::format("How often max_error was below the largest error, in {} trials on two opposite errors.",
                  count_text(first(bound).number("trials"))));
}

}  // namespace freivalds::experiments::floats
