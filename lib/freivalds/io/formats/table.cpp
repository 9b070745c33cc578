// Plain rows, CSV and TSV: one row a line, perhaps after a label.
#include <fmt/format.h>

#include <array>
#include <string>

#include "freivalds/io/bytes/output.hpp"
#include "freivalds/io/formats/codec.hpp"
#include "freivalds/io/text/displays.hpp"
#include "freivalds/io/text/heading.hpp"
#include "freivalds/io/text/number.hpp"

namespace freivalds::detail {
namespace {

/// Finds numbers whose point or comma could be a decimal mark as well as a thousands separator.
/// 1.000 is one or a thousand, depending on the country. Other numbers in the file may settle which.
class ThousandsSeparatorCheck {
 public:
  void record(std::string_view cell) {
    std::string_view rest = cell;
    take_while(rest, [](char c) { return c == '+' || c == '-'; });
    const std::string_view whole = take_while(rest, is_digit);
    if (rest.empty() || (rest[0] != '.' && rest[0] != ',')) return;
    Mark& mark = rest[0] == '.' ? point_ : comma_;
    ++mark.uses;
    if (whole.empty() || whole.size() > 3 || whole[0] == '0' || rest.size() != 4 ||
        !is_digits(rest.substr(1))) {
      mark.is_decimal = true;
    } else if (mark.doubtful.empty()) {
      mark.doubtful = cell;
    }
  }

  void refuse_if_ambiguous(const Source& source, char separator, std::size_t entries) const {
    // Between tabs, a program that prints three decimals prints them on every entry.
    const bool point_may_group = separator == ';' || (separator == '\t' && point_.uses != entries);
    for (const Mark& mark : {comma_, point_may_group ? point_ : Mark{}}) {
      if (mark.doubtful.empty() || mark.is_decimal) continue;
      source.refuse(
          mark.doubtful.data(),
          fmt::format("{} has either three decimals or a thousands separator; save the file without them",
                      excerpt(mark.doubtful)));
    }
  }

 private:
  struct Mark {
    std::string_view doubtful;
    std::size_t uses = 0;
    bool is_decimal = false;
  };

  Mark point_;
  Mark comma_;
};

/// Whether a cell is several numbers with spaces between them, and not one number such as "12 345".
bool is_several_numbers(std::string_view cell) {
  if (cell.find(' ') == std::string_view::npos) return false;
  take_word(cell);
  while (!cell.empty()) {
    std::string_view word = take_word(cell);
    if (take_while(word, is_digit).size() != 3) return true;
  }
  return false;
}

class TableReader {
 public:
  TableReader(Source& source, const Heading& heading)
      : source_(&source), heading_(&heading), numbers_(source, heading.separator != blanks) {}

  Matrix read() && {
    const Heading& heading = *heading_;
    // As many entries as if every line were like the first, and a little more.
    const std::size_t lines_like_first = heading.body.size() / (heading.first.line.size() + 1) + 1;
    builder_.reserve(std::min(lines_like_first * heading.first.cells / 8 * 9, heading.body.size() / 2));
    Lines lines{heading.body};
    while (const auto line = lines.next_or_comment()) {
      source_->reached(line->data());
      if (is_digit(line->front()) || !is_no_row(*line)) read_row(*line);
    }
    if (rows_ == 0) source_->refuse(heading.first.line.data(), "the table holds no entries");
    thousands_.refuse_if_ambiguous(*source_, heading.separator, builder_.size());
    source_->require_dimensions(rows_, columns_);
    explain_layout();
    const bool mixes_truth_values =
        numbers_.truth_values() != 0 && numbers_.truth_values() != builder_.size();
    Matrix table = std::move(builder_).finish(rows_, columns_);
    if (source_->options().labels == Labels::automatic) {
      if (mixes_truth_values)
        source_->note(
            nullptr,
            "True and False are read as 1 and 0 among the numbers; if they are labels, use --labels");
      note_possible_labels(*source_, *heading_, table);
    }
    return table;
  }

 private:
  /// Whether the line is no row: a comment, Excel's "sep=;", or the size that pandas prints under a table.
  bool is_no_row(std::string_view line) {
    if (is_comment(line)) return !is_labelled_row(line);
    if (line.starts_with('[')) return line == fmt::format("[{} rows x {} columns]", rows_, columns_);
    return rows_ == 0 && names_separator(line);
  }

  /// Says once how it took a comment that has the shape of a row.
  bool is_labelled_row(std::string_view comment) {
    if (declares_type(comment) || marks_partial_display(comment)) {
      source_->refuse(comment.data(),
                      fmt::format("the comment {} shows that these rows are not the whole matrix as it is",
                                  excerpt(trimmed(comment))));
    }
    const MarkedLine kind = classify_marked_line(comment, *heading_);
    const bool is_row = kind == MarkedLine::row;
    if (kind != MarkedLine::comment && !std::exchange(is_row ? noted_marked_row_ : noted_comment_, true)) {
      source_->note(
          comment.data(),
          fmt::format("{} could be a comment or a labelled row; like any such line after it, it is {}",
                      excerpt(trimmed(comment)), is_row ? "read as a row" : "skipped"));
    }
    return is_row;
  }

  void read_row(std::string_view line) {
    const std::array<char, 3> padding{heading_->separator, ' ', '\t'};
    if (line.find_first_not_of(padding.data(), 0, padding.size()) == std::string_view::npos) return;
    std::string_view rest = line;
    std::string_view label = take_printed_label(rest, heading_->label_width);
    Cells cells{rest, heading_->separator};
    for (std::size_t column = 0; column < heading_->margin; ++column) {
      if (const auto cell = cells.next(); cell && !cell->text.empty()) {
        source_->refuse(heading_->first.line.data(),
                        fmt::format("a cell at the start of this row is empty, but line {} fills it",
                                    source_->line_of(line.data())));
      }
    }
    for (std::size_t column = 0; heading_->label_width == 0 && column < heading_->label_cells; ++column) {
      const std::string_view cell = cells.next().value_or(TableCell{}).text;
      if (label.empty()) label = cell;
    }
    const std::size_t count = read_entries(cells, line);
    if (count == 0 && label.empty()) return;
    if (heading_->row_labels != RowLabels::none) check_label(label, line);
    if (rows_++ == 0) {
      columns_ = count;
      first_label_ = label;
      first_row_ = line.data();
    }
    if (count == 0) source_->refuse(line.data(), fmt::format("the row {} has no entries", excerpt(label)));
    if (count != columns_) {
      const bool may_follow_labels = rows_ == 2 && count == columns_ + 1 && !heading_->has_column_labels;
      source_->refuse(
          line.data(),
          fmt::format(
              "this row has {}, but the first row (line {}) has {}{}", count_of_entries(count),
              source_->line_of(first_row_), columns_,
              may_follow_labels ? "; if that line and the first column are labels, use --labels both" : ""));
    }
  }

  /// Empty cells at the end of a row are not counted.
  std::size_t read_entries(Cells& cells, std::string_view line) {
    const char* const limit = end_of(source_->text());
    const std::size_t before = builder_.size();
    for (;;) {
      if (!source_->reads_floats()) cells.append_words(builder_, limit);
      auto cell = cells.next();
      if (!cell) break;
      if (!cell->text.empty()) {
        read_cell(cell->text);
        continue;
      }
      while (cell && cell->text.empty()) cell = cells.next();
      if (!cell) break;
      refuse_empty_entry(line, builder_.size() - before + 1);
    }
    return builder_.size() - before;
  }

  [[noreturn]] void refuse_empty_entry(std::string_view line, std::size_t entry) const {
    const bool is_corner = rows_ == 0 && entry == 1 && !heading_->header;
    const char* const hint = is_corner
                                 ? "; if the row and the column at this corner are labels, use --labels both"
                             : heading_->separator == '\t' ? "; if the tabs only align, use --format rows"
                                                           : "";
    source_->refuse(line.data(), fmt::format("entry {} of this row is empty{}", entry, hint));
  }

  void read_cell(std::string_view cell) {
    if (heading_->separator == '\t' && is_several_numbers(cell)) {
      while (!cell.empty()) read_number(take_word(cell));
    } else {
      read_number(cell);
    }
  }

  void read_number(std::string_view text) {
    numbers_.read(text).append_to(builder_);
    if (heading_->separator != blanks) thousands_.record(text);
  }

  void check_label(std::string_view label, std::string_view line) {
    last_label_ = label;
    if (is_one_of(label, {"total", "totals", "sum", "grand total"}) || (label == "All" && rows_ > 0)) {
      source_->refuse(line.data(),
                      fmt::format("the row {} looks like a total; delete or rename it", excerpt(label)));
    }
    // Where a printed table is wrapped, the labels of its next columns come as a row without a label.
    if (heading_->label_width != 0 && label.empty()) {
      source_->refuse(line.data(), "this row has no label: is the table wrapped? Save it as CSV instead");
    }
    if (heading_->row_labels == RowLabels::marked) return;
    const CellKind kind = kind_of(label);
    if (kind != CellKind::empty && (kind != CellKind::number || is_letter(label[0]))) return;
    source_->refuse(
        heading_->first.line.data(),
        fmt::format(
            "{} is not a number, and is no row label either, since line {} has none; if the first column "
            "holds labels, use --labels",
            excerpt(heading_->first.first.text), source_->line_of(line.data())));
  }

  /// Notes which cells of each row were skipped, and refuses a skipped column that has a label.
  void explain_layout() {
    const Outline& first = heading_->first;
    const auto& header = heading_->header;
    const char* const place = first.line.data();
    const bool aligned = header && header->cells + header->trailing == first.cells + first.trailing;
    if (aligned &&
        (header->cells > first.cells || (header->leading < heading_->margin && header->labels > 1))) {
      source_->refuse(place, "a column has a label but no entries");
    }
    if (heading_->margin != 0) source_->note(place, "skipped the empty cells at the start of each row");
    if (first.trailing != 0) source_->note(place, "skipped the empty cells at the end of each row");
    if (heading_->row_labels != RowLabels::none && !source_->has_labels()) {
      source_->note(first_row_, fmt::format("skipped the first {}, {} to {}, as row labels",
                                            heading_->label_cells > 1 && heading_->label_width == 0
                                                ? fmt::format("{} columns", heading_->label_cells)
                                                : "column",
                                            excerpt(first_label_), excerpt(last_label_)));
    }
  }

  Source* source_;
  const Heading* heading_;
  NumberReader numbers_;
  ThousandsSeparatorCheck thousands_;
  DenseBuilder builder_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  const char* first_row_ = nullptr;
  std::string_view first_label_;
  std::string_view last_label_;
  bool noted_marked_row_ = false;
  bool noted_comment_ = false;
};

Matrix read_rows_or_csv(Source& source) { return read_table(source, find_heading(source)); }

template <char Separator>
void write_table(Output& output, const MatrixView& matrix) {
  if (matrix.rows() == 0 || matrix.columns() == 0) {
    output.refuse("rows of text cannot show the shape of an empty matrix; use .mtx or .npy");
  }
  for_each_entry(matrix, [&](std::size_t, std::size_t column, const Integer& entry) {
    output.write(entry, column + 1 == matrix.columns() ? '\n' : Separator);
  });
}

}  // namespace

Matrix read_table(Source& source, const Heading& heading) {
  source.result().file.format = heading.separator == blanks ? Format::rows : Format::csv;
  return TableReader{source, heading}.read();
}

constexpr Codec rows_codec{.name = "rows", .read = read_rows_or_csv, .write = write_table<' '>};
constexpr Codec csv_codec{
    .name = "csv", .extension = ".csv", .read = read_rows_or_csv, .write = write_table<','>};

}  // namespace freivalds::detail
