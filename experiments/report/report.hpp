// Turns the CSV files of a folder into a paper's tables, macros and figures, and a report that shows them.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "harness/manifest.hpp"
#include "output/figure.hpp"
#include "output/table.hpp"

namespace freivalds::experiments {

/// Each part goes into README.md and into report.tex. Text is plain, as in output/typeset.hpp.
class Report {
 public:
  /// Throws std::runtime_error unless the folder's manifest lists an experiment.
  explicit Report(std::filesystem::path folder);

  [[nodiscard]] bool has(const std::string& experiment) const;
  /// NAME.csv. Throws std::runtime_error unless it is the file that the manifest describes.
  [[nodiscard]] Table read(const std::string& name) const;

  void heading(std::string_view title, std::string_view experiment);
  void paragraph(std::string_view text);
  /// Writes tables/NAME.tex. Like a figure without points, a table without rows is left out with its caption.
  void table(const std::string& name, const Table& table, std::string_view caption);
  /// The same for a table of many pages, which README.md leaves to the CSV file.
  void long_table(const std::string& name, const Table& table);
  /// Writes figures/NAME.gp, .svg and .pdf.
  void figure(const std::string& name, const Figure& figure, std::string_view caption);
  /// Defines \FreivaldsNAME in macros.tex, and returns the value.
  std::string macro(std::string_view name, std::string value);

  /// Writes the documents, and adds the checksums of all that was written to the manifest.
  void finish();

 private:
  void exhibit(std::string_view caption, std::string_view in_markdown, std::string_view in_latex);
  void write(const std::string& file, std::string_view contents);

  std::filesystem::path folder_;
  Manifest manifest_;
  std::string markdown_;
  std::string latex_;
  std::string macros_;
  std::vector<std::string> written_;
};

}  // namespace freivalds::experiments
